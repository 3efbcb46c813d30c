//! `linrec info`: what there is to know about a sequence.

mod approximate;
mod exact_form;
mod surd;

use std::io::Write;

use linrec::prelude::*;

use crate::arguments::InfoArguments;
use crate::console::Console;
use crate::failure::{Failure, cause};
use crate::formula::{Formula, Fraction};
use crate::notation::{grouped, linear_combination, power, shifted, with_sign};

type RationalSequence = Recurrence<Rationals>;

const LABEL_WIDTH: usize = "characteristic polynomial".len();
/// Products of polynomials with fractions take quadratic time, which is about a second at this order.
const MAX_ANALYSED_ORDER: usize = 3000;
/// From a start further out than this, the closed form counts from that start. Its coefficients
/// would otherwise be huge or tiny.
const MAX_PLAIN_START: u128 = 16;

pub fn run(arguments: &InfoArguments, console: &mut Console) -> Result<(), Failure> {
    let formula = Formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    // A modulus that does not suit the formula is refused before anything is printed.
    let sequence = formula.sequence()?;
    describe(&formula.exact, console)?;
    if let Some(modulus) = &formula.modulus {
        show(console, "modulus", || Ok(vec![modulus.to_string()]))?;
        let offset = formula.exact.offset();
        show(console, "period", || Ok(vec![period_text(&sequence.repetition()?, offset)]))?;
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
        Ok(vec![generating_function(short_enough(shortest)?)])
    })?;
    show(console, "characteristic polynomial", || Ok(vec![characteristic_polynomial(sequence)]))?;
    show(console, "roots", || Ok(approximate::roots(&short_enough(sequence)?.approx_roots()?)))?;

    console.progress.set(|| "finding the closed form".to_owned());
    let (shift, renumbered) = near_zero(shortest);
    let form = minimal.clone().and_then(|_| renumbered.approx_closed_form());
    let form = || form.as_ref().map_err(Error::clone);
    show(console, "growth", || Ok(vec![approximate::growth(&form()?.parts())?]))?;
    show(console, "closed form", || closed_form(&renumbered, form()?, shift))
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

/// The powers of x with these coefficients, from the exponent `lowest` up.
fn monomials(coefficients: &[Fraction], lowest: i64) -> Vec<(String, String)> {
    let exponents = i128::from(lowest)..;
    coefficients.iter().zip(exponents).map(|(c, k)| (c.to_string(), power("x", k))).collect()
}

fn generating_function(sequence: &RationalSequence) -> String {
    let GeneratingFunction { numerator, denominator, offset } = sequence.generating_function();
    let numerator = linear_combination(monomials(&numerator, offset));
    match linear_combination(monomials(&denominator, 0)) {
        denominator if denominator == "1" => numerator,
        denominator if numerator.contains('/') => format!("({numerator})/({denominator})"),
        denominator => format!("{}/({denominator})", grouped(&numerator)),
    }
}

fn characteristic_polynomial(sequence: &RationalSequence) -> String {
    linear_combination(monomials(&sequence.characteristic_polynomial(), 0).into_iter().rev())
}

/// A shift s, and the sequence a(n + s), whose rule starts to hold near n = 0.
fn near_zero(sequence: &RationalSequence) -> (i128, RationalSequence) {
    let leading = (sequence.init().len() - sequence.order()) as i64;
    match i128::from(sequence.offset()) + i128::from(leading) {
        start if start.unsigned_abs() <= MAX_PLAIN_START => (0, sequence.clone()),
        start => (start, sequence.clone().with_offset(-leading)),
    }
}

/// One line for each root, or for each pair of complex ones.
fn closed_form(
    sequence: &RationalSequence,
    form: &ClosedForm,
    shift: i128,
) -> Result<Vec<String>, Error> {
    let (relation, summands) = match exact_form::summands(sequence, form) {
        Some(summands) => ('=', summands),
        None => ('≈', approximate::summands(&form.parts())?),
    };
    let head = format!("a({}) {relation}", shifted("n", shift));
    let indent = " ".repeat(head.chars().count() - 1);
    let mut lines = vec![format!("{head} {}", summands.first().map_or("0", String::as_str))];
    lines.extend(summands.iter().skip(1).map(|summand| indent.clone() + &with_sign(summand)));
    if form.first_index() > sequence.offset() {
        lines.push(format!("for n >= {}", form.first_index()));
    }
    Ok(lines)
}

fn period_text(Period { preperiod, period }: &Period, offset: i64) -> String {
    match *preperiod {
        0 => period.to_string(),
        terms => format!("{period}, from n = {} on", i128::from(offset) + i128::from(terms)),
    }
}
