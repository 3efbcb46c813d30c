//! `linrec info`: what there is to know about a sequence.

use std::io::Write;

use linrec::front_end::{Expression, Solution};
use linrec::prelude::*;

use crate::arguments::InfoArguments;
use crate::console::Console;
use crate::failure::{Failure, cause};
use crate::formula;

type RationalSequence = Recurrence<Rationals>;

const LABEL_WIDTH: usize = "characteristic polynomial".len();
/// Products of polynomials with fractions take quadratic time, which is about a second at this order.
const MAX_ANALYSED_ORDER: usize = 3000;

pub fn run(arguments: &InfoArguments, console: &mut Console) -> Result<(), Failure> {
    let formula = formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    // A modulus that does not suit the formula is refused before anything is printed.
    let sequence = formula.sequence()?;
    let factors = arguments.factors.read(formula.modulus.as_ref())?;
    describe(&formula.exact, console)?;
    if let Some(modulus) = &formula.modulus {
        show(console, "modulus", || Ok(vec![modulus.to_string()]))?;
        let offset = formula.exact.offset();
        show(console, "period", || {
            Ok(vec![period_text(&sequence.period_with_factors(&factors)?, offset)])
        })?;
    }
    Ok(())
}

fn describe(sequence: &RationalSequence, console: &mut Console) -> Result<(), Failure> {
    show(console, "rule", || Ok(vec![sequence.to_string()]))?;
    show(console, "order", || Ok(vec![sequence.order().to_string()]))?;
    console.progress.set(|| "finding the shortest rule".to_owned());
    let minimal = short_enough(sequence).and_then(Algebra::minimal);
    let shortest = minimal.as_ref().unwrap_or(sequence);
    if shortest.order() < sequence.order() {
        show(console, "shortest rule", || Ok(vec![shortest.to_string()]))?;
    }
    show(console, "generating function", || {
        Ok(vec![Expression::from(&short_enough(shortest)?.generating_function()).to_string()])
    })?;
    show(console, "characteristic polynomial", || Ok(vec![characteristic_polynomial(sequence)]))?;
    show(console, "roots", || {
        Ok(short_enough(sequence)?.approx_roots()?.iter().map(root_text).collect())
    })?;

    console.progress.set(|| "finding the closed form".to_owned());
    let solution = minimal.and_then(|minimal| Solution::new(&minimal));
    let solution = || solution.as_ref().map_err(Error::clone);
    show(console, "growth", || Ok(vec![solution()?.growth()?]))?;
    show(console, "closed form", || closed_form(solution()?))
}

fn short_enough(sequence: &RationalSequence) -> Result<&RationalSequence, Error> {
    let is_short = sequence.order() <= MAX_ANALYSED_ORDER;
    is_short.then_some(sequence).ok_or(Error::OverBudget("the order is too large"))
}

/// Prints one entry. If it cannot be found, the entry says why, and the others still follow.
fn show(
    console: &mut Console,
    label: &str,
    find: impl FnOnce() -> Result<Vec<String>, Error>,
) -> Result<(), Failure> {
    console.progress.set(|| format!("finding the {label}"));
    let lines = find().unwrap_or_else(|error| vec![format!("not found: {}", cause(&error))]);
    for (i, line) in lines.iter().enumerate() {
        writeln!(console, "{:LABEL_WIDTH$}  {line}", if i == 0 { label } else { "" })?;
    }
    Ok(console.flush()?)
}

fn characteristic_polynomial(sequence: &RationalSequence) -> String {
    let coefficients = sequence.characteristic_polynomial();
    Expression::polynomial("x", coefficients.iter().map(Expression::from)).to_string()
}

fn root_text(&Root { value, multiplicity }: &Root) -> String {
    let text = match value.is_finite() {
        true => Expression::from(value).to_string(),
        false => "past the range of floating point".to_owned(),
    };
    if multiplicity == 1 { text } else { format!("{text} (multiplicity {multiplicity})") }
}

/// One line for each root, or for each pair of complex ones.
fn closed_form(solution: &Solution) -> Result<Vec<String>, Error> {
    let relation = if solution.exact.is_some() { '=' } else { '≈' };
    let head = match solution.shift {
        0 => format!("a(n) {relation}"),
        shift => format!("a(n{shift:+}) {relation}"),
    };
    let indent = " ".repeat(head.chars().count() - 1);
    let mut summands = solution.summands()?.into_iter();
    let mut lines = vec![format!("{head} {}", summands.next().unwrap_or(0.into()))];
    lines.extend(summands.map(|summand| format!("{indent}{summand:+}")));
    lines.extend(solution.holds_from.map(|first| format!("for n >= {first}")));
    Ok(lines)
}

fn period_text(Period { preperiod, period }: &Period, offset: i64) -> String {
    match *preperiod {
        0 => period.to_string(),
        terms => format!("{period}, from n = {} on", i128::from(offset) + i128::from(terms)),
    }
}
