//! Statements that give initial values.

use super::expr::Evaluator;
use super::scope::Subscripted;
use super::statement::Statement;
use crate::error::CompileErrorKind::{Conflict, NotInteger, Syntax};
use crate::error::{Blame, Result};
use crate::reduce::{MAX_VALUES, SolvedRule, too_long};
use crate::spec::SpecValue;
use crate::token::{Token, visible};

/// The sequence of `target`, a left side of `statement`, and the values that it gets from an index on.
///
/// `rules` and `offset` decide where `a(n) = 1 for n < 5` starts.
pub(super) fn read(
    statement: &Statement,
    target: &[Token],
    rules: &[SolvedRule],
    offset: Option<i64>,
    evaluator: &mut Evaluator,
) -> Result<(usize, i128, Vec<SpecValue>)> {
    let term = evaluator.scope.term(target).filter(|(_, term)| term.tokens.len() == target.len());
    let Some((sequence, Subscripted { index, .. })) = term else {
        let message = "expected one term, such as `a(0)`, of a sequence that has a rule";
        return Err(Syntax.at(target, message));
    };
    let right = statement.rights[0];
    let (start, values) = if let Some(last) = statement.bounds.last {
        let shift = i128::from(evaluator.shift(&index, &target[0])?);
        // It starts at 0, or lower if the rules read that far back.
        let reach = rules.iter().map(|rule| rule.reach(sequence)).max().unwrap_or(0);
        let start = offset.map_or((last + shift + 1 - reach.max(1)).min(0), i128::from);
        let first = statement.bounds.first.unwrap_or(start - shift);
        (first + shift, formula(right, first..last + 1, evaluator)?)
    } else if let Some(dots) = index.iter().position(|token| token.text.starts_with("..")) {
        list(statement, &index, dots, evaluator)?
    } else if index.is_empty() {
        return Err(Syntax.at(target, "expected an index in the brackets"));
    } else {
        (evaluator.index(&index)?, vec![evaluator.value(right, &right[0])?])
    };
    Ok((sequence, start, values))
}

/// The values of `tokens` at each index.
fn formula(
    tokens: &[Token],
    indices: std::ops::Range<i128>,
    evaluator: &mut Evaluator,
) -> Result<Vec<SpecValue>> {
    let count = (indices.end - indices.start).max(0);
    if count > MAX_VALUES as i128 {
        return Err(too_long()).blame(tokens);
    }
    let form = evaluator.form(tokens, &tokens[0])?;
    if let Some(value) = form.to_value() {
        evaluator.budget.store(&value, count as usize).blame(tokens)?;
        return Ok(vec![value; count as usize]);
    }
    let value_at = |n| {
        let value = form.evaluate(n, &mut evaluator.budget).blame(tokens)?;
        value.ok_or_else(|| {
            NotInteger.at(tokens, format!("this is not an integer at the index {n}"))
        })
    };
    indices.map(value_at).collect()
}

/// `a(0..3) = 1, 2, 2, 3`. Books include the end of such a range and Rust does not, so both work.
fn list(
    statement: &Statement,
    range: &[Token],
    dots: usize,
    evaluator: &mut Evaluator,
) -> Result<(i128, Vec<SpecValue>)> {
    if dots == 0 || dots + 1 == range.len() {
        return Err(Syntax.at(range, "expected a range with both ends, such as `0..=3`"));
    }
    let (start, end) = (evaluator.index(&range[..dots])?, evaluator.index(&range[dots + 1..])?);
    let bracketed = match (statement.rights.len(), visible(statement.rights[0])) {
        (1, [list]) => list.arguments(),
        _ => None,
    };
    let items = bracketed.map_or(statement.rights.clone(), |list| {
        list.split(|token| token.text == ",").filter(|item| !item.is_empty()).collect()
    });
    let (wanted, found) = (end - start + 1, items.len() as i128);
    if found != wanted && (found != wanted - 1 || range[dots].text == "..=") {
        let message = format!("the range from {start} to {end} does not match {found} value(s)");
        return Err(Conflict.at(statement.tokens, message));
    }
    let values = items.into_iter().map(|item| evaluator.value(item, &item[0]));
    Ok((start, values.collect::<Result<_>>()?))
}
