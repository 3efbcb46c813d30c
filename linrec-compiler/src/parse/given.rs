//! Statements that give initial values.

use std::ops::Range;

use super::expr::Evaluator;
use super::scope::Subscripted;
use super::statement::Statement;
use crate::error::CompileErrorKind::{Conflict, NotInteger, Syntax};
use crate::error::{Blame, Result};
use crate::reduce::{MAX_VALUES, SequenceTable, too_long};
use crate::spec::SpecValue;
use crate::token::{Token, span_of, visible};

/// Adds the values that `statement` gives to the table of each of its left sides.
pub(super) fn read(
    statement: &Statement,
    tables: &mut [SequenceTable],
    offset: Option<i64>,
    evaluator: &mut Evaluator,
) -> Result<()> {
    evaluator.scope.variable.clone_from(&statement.variable);
    let right = statement.rights[0];
    for target in &statement.lefts {
        let term = evaluator.scope.term(target).filter(|(_, t)| t.tokens.len() == target.len());
        let Some((sequence, Subscripted { index, .. })) = term else {
            let message = "expected one term, such as `a(0)`, of a sequence that has a rule";
            return Err(Syntax.at(target, message));
        };
        let (start, values) = if let Some(last) = statement.bounds.last {
            let shift = i128::from(evaluator.shift(&index, &target[0])?);
            // It starts at 0, or lower if the rules read that far back.
            let inputs = tables.iter().flat_map(|table| &table.rule.inputs);
            let lags = inputs.filter(|input| input.sequence == sequence).map(|input| input.lag);
            let start =
                offset.map_or((last + shift + 1 - lags.fold(1, i128::max)).min(0), i128::from);
            let first = statement.bounds.first.unwrap_or(start - shift);
            (first + shift, formula(right, first..last + 1, evaluator).blame(right)?)
        } else if let Some(dots) = index.iter().position(|token| token.text.starts_with("..")) {
            list(statement, &index, dots, evaluator)?
        } else if index.is_empty() {
            return Err(Syntax.at(target, "expected an index in the brackets"));
        } else {
            (evaluator.index(&index)?, vec![evaluator.value(right, &right[0])?])
        };
        tables[sequence].give(start, values, span_of(statement.tokens));
    }
    Ok(())
}

/// The values of `tokens` at each index in `at`.
fn formula(tokens: &[Token], at: Range<i128>, evaluator: &mut Evaluator) -> Result<Vec<SpecValue>> {
    let count = (at.end - at.start).max(0);
    if count > MAX_VALUES as i128 {
        return Err(too_long());
    }
    let form = evaluator.form(tokens, &tokens[0])?;
    if let Some(value) = form.to_value() {
        evaluator.budget.store(&value, count as usize)?;
        return Ok(vec![value; count as usize]);
    }
    let value_at = |n| {
        let value = form.evaluate(n, &mut evaluator.budget)?;
        value.ok_or_else(|| NotInteger.error(format!("this is not an integer at the index {n}")))
    };
    at.map(value_at).collect()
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
