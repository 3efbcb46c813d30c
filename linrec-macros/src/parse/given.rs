//! Statements that give initial values.

use syn::Result;

use super::explain::Explain;
use super::expr::Evaluator;
use super::scope::Subscripted;
use super::statement::Statement;
use super::token::{Token, error, visible};
use crate::reduce::{self, MAX_VALUES, Rule, Run};
use crate::spec::SpecValue;

/// What decides where `a(n) = 1 for n < 5` starts.
pub(super) struct Context<'a> {
    pub(super) rules: &'a [Rule],
    pub(super) offset: Option<i64>,
}

/// The values that `statement` gives to `target`, one of its left sides, and their sequence.
pub(super) fn read(
    statement: &Statement,
    target: &[Token],
    context: &Context,
    evaluator: &mut Evaluator,
) -> Result<(usize, Run)> {
    let term = evaluator.scope.term(target).filter(|(_, term)| term.tokens.len() == target.len());
    let Some((sequence, Subscripted { index, .. })) = term else {
        return Err(error(
            target,
            "expected one term, such as `a(0)`, of a sequence that has a rule",
        ));
    };
    let right = statement.rights[0];
    let run = if let Some(last) = statement.bounds.last {
        let shift = i128::from(evaluator.shift(&index, &target[0])?);
        // It starts at 0, or lower if the rules read that far back.
        let reach = context.rules.iter().map(|rule| rule.reach(sequence)).max().unwrap_or(0);
        let start = context.offset.map_or((last + shift + 1 - reach.max(1)).min(0), i128::from);
        let first = statement.bounds.first.unwrap_or(start - shift);
        Run { start: first + shift, values: formula(right, first..last + 1, evaluator)? }
    } else if let Some(dots) = index.iter().position(|token| token.text().starts_with("..")) {
        list(statement, &index, dots, evaluator)?
    } else if index.is_empty() {
        return Err(error(target, "expected an index in the brackets"));
    } else {
        Run { start: evaluator.index(&index)?, values: vec![evaluator.value(right, &right[0])?] }
    };
    Ok((sequence, run))
}

/// The values of `tokens` at each index.
fn formula(
    tokens: &[Token],
    indices: std::ops::Range<i128>,
    evaluator: &mut Evaluator,
) -> Result<Vec<SpecValue>> {
    let count = (indices.end - indices.start).max(0);
    if count > MAX_VALUES as i128 {
        return Err(reduce::Error::TooLong).explain(tokens);
    }
    let form = evaluator.form(tokens, &tokens[0])?;
    if let Some(value) = form.to_value() {
        evaluator.budget.store(&value, count as usize).explain(tokens)?;
        return Ok(vec![value; count as usize]);
    }
    let value_at = |n| {
        let value = form.evaluate(n, &mut evaluator.budget).explain(tokens)?;
        value.ok_or_else(|| error(tokens, format!("this is not an integer at the index {n}")))
    };
    indices.map(value_at).collect()
}

/// `a(0..3) = 1, 2, 2, 3`. Books include the end of such a range and Rust does not, so both work.
fn list(
    statement: &Statement,
    range: &[Token],
    dots: usize,
    evaluator: &mut Evaluator,
) -> Result<Run> {
    if dots == 0 || dots + 1 == range.len() {
        return Err(error(range, "expected a range with both ends, such as `0..=3`"));
    }
    let (start, end) = (evaluator.index(&range[..dots])?, evaluator.index(&range[dots + 1..])?);
    let bracketed = match (statement.rights.len(), visible(statement.rights[0])) {
        (1, [list]) => list.arguments(),
        _ => None,
    };
    let items = bracketed.map_or(statement.rights.clone(), |list| {
        list.split(|token| token.text() == ",").filter(|item| !item.is_empty()).collect()
    });
    let (wanted, found) = (end - start + 1, items.len() as i128);
    if found != wanted && (found != wanted - 1 || range[dots].text() == "..=") {
        let message = format!("the range from {start} to {end} does not match {found} value(s)");
        return Err(error(statement.tokens, message));
    }
    let values =
        items.into_iter().map(|item| evaluator.value(item, &item[0])).collect::<Result<_>>()?;
    Ok(Run { start, values })
}
