//! Statements that give initial values.

use std::ops::Range;

use super::{BodyParser, Statement};
use crate::reduce::{MAX_VALUES, RationalValue, SequenceTable, check_length};
use crate::{Blame, Conflict, Result, Syntax, Token, items, span_of, visible};

const DOTS: &str = "`...` must stand for consecutive terms, as in `a(0) = ... = a(4) = 1`";

/// An index, and the values from there on.
type Run = (i128, Vec<RationalValue>);

/// Adds the values that `statement` gives to the table of each of its left sides.
pub(super) fn read(
    statement: &Statement,
    tables: &mut [SequenceTable],
    offset: Option<i128>,
    parser: &mut BodyParser,
) -> Result<()> {
    parser.scope.variable = statement.head.variable().map(String::from);
    let right = statement.rights[0];
    // The last single term, whether it came right after the one before, and whether `...` followed.
    let (mut previous, mut is_stepwise, mut has_dots) = (None, true, false);
    for target in &statement.lefts {
        if matches!(target, [dots] if dots.text == "...") && previous.is_some() && !has_dots {
            has_dots = true;
            continue;
        }
        let Some((sequence, term)) = parser.scope.lone_term(target) else {
            parser.scope.refuse_foreign(target)?;
            let message = "expected one term, such as `a(0)`, of a sequence that has a rule";
            return Err(Syntax.at(target, message));
        };
        let (start, values) = if let Some(last) = statement.bounds.last {
            let shift = i128::from(parser.shift(&term.index).blame(&target[0])?);
            // It starts at the default offset, or lower if the rules read that far back.
            let inputs = tables.iter().flat_map(|table| &table.rules).flat_map(|rule| &rule.inputs);
            parser.budget.spend(inputs.clone().count(), 1)?;
            let lags = inputs.filter(|input| input.sequence == sequence).map(|input| input.lag);
            let earliest = last + shift + 1 - lags.fold(1, i128::max);
            let start = offset.unwrap_or(earliest.min(parser.default_offset.unwrap_or(0)));
            let first = statement.bounds.first.unwrap_or(start - shift);
            (first + shift, formula(right, first..last + 1, parser).blame(right)?)
        } else if let Some(dots) = term.dots() {
            list(statement, &term.index, dots, parser)?
        } else {
            Syntax.ensure(!term.index.is_empty(), target, "expected an index in the brackets")?;
            let (index, value) = (parser.index(&term.index)?, parser.value(right)?);
            let before = previous.replace((sequence, index));
            let first = match (before, std::mem::take(&mut has_dots)) {
                (_, false) => index,
                (Some((same, last)), true) if same == sequence && last < index && is_stepwise => {
                    last + 1
                }
                _ => return Err(Syntax.at(target, DOTS)),
            };
            is_stepwise = before.is_none_or(|before| before == (sequence, first - 1));
            let count = check_length(index + 1 - first, MAX_VALUES).blame(target)?;
            (first, value.repeat(count, &mut parser.budget).blame(target)?)
        };
        tables[sequence].give(start, values, span_of(statement.tokens));
    }
    Syntax.ensure(!has_dots, statement.tokens, DOTS)
}

/// The values of `tokens` at each index in `at`.
fn formula(
    tokens: &[Token],
    at: Range<i128>,
    parser: &mut BodyParser,
) -> Result<Vec<RationalValue>> {
    let count = check_length((at.end - at.start).max(0), MAX_VALUES)?;
    let form = parser.form(tokens)?;
    if let Some(value) = form.to_value(&mut parser.budget)? {
        return value.repeat(count, &mut parser.budget);
    }
    at.map(|n| parser.calls.evaluate(&form, n, &mut parser.budget)).collect()
}

/// `a(0..3) = 1, 2, 2, 3`. Books include the end of such a range and Rust does not, so both work.
fn list(given: &Statement, range: &[Token], dots: usize, parser: &mut BodyParser) -> Result<Run> {
    let has_ends = dots > 0 && dots + 1 < range.len();
    Syntax.ensure(has_ends, range, "expected a range with both ends, such as `0..=3`")?;
    let (start, end) = (parser.index(&range[..dots])?, parser.index(&range[dots + 1..])?);
    let bracketed = match (given.rights.len(), visible(given.rights[0])) {
        (1, [list]) => list.arguments(),
        _ => None,
    };
    let filled = |list| items(list).filter(|item| !item.is_empty()).collect();
    let items = bracketed.map_or(given.rights.clone(), filled);
    let (wanted, found) = (end - start + 1, items.len() as i128);
    let fits = found == wanted || (found == wanted - 1 && range[dots].text != "..=");
    let message = format!("the range from {start} to {end} does not match {found} value(s)");
    Conflict.ensure(fits, given.tokens, &message)?;
    let values = items.into_iter().map(|item| parser.value(item));
    Ok((start, values.collect::<Result<_>>()?))
}
