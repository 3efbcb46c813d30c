//! `linrec info`: what there is to know about a sequence.

use linrec::front_end::{Expression, FactoredSeries, QuasiPolynomial, Solution};
use linrec::prelude::*;

use crate::arguments::InfoArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::formula;
use crate::report::{Entry, Report, array, quoted};

type RationalSequence = Recurrence<Rationals>;

/// Products of polynomials with fractions take quadratic time, which is about a second at this order.
const MAX_ANALYSED_ORDER: usize = 3000;

pub fn run(arguments: &InfoArguments, console: &mut Console) -> Result<(), Failure> {
    let formula = formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    // A modulus that does not suit the formula is refused before anything is printed.
    let sequence = formula.sequence()?;
    let factors = arguments.factors.read(formula.modulus.as_ref())?;
    let mut report = Report::new(console, arguments.format, formula.exact.init().len());
    report.show("rule", || Ok(Entry::text(&formula.exact)))?;
    report.show("order", || Ok(Entry::number(formula.exact.order())))?;
    if formula.is_modular {
        describe_residues(&formula.exact, &mut report)?;
    } else {
        describe(&formula.exact, &mut report)?;
    }
    if let Some(modulus) = &formula.modulus {
        report.keep_whole();
        report.show("modulus", || Ok(Entry::number(modulus)))?;
        let offset = formula.exact.offset();
        report.show("period", || Ok(period(&sequence.period_with_factors(&factors)?, offset)))?;
    }
    report.finish()
}

/// The entries that stay true if `sequence` stands only for its residues.
fn describe_residues(sequence: &RationalSequence, report: &mut Report<'_>) -> Result<(), Failure> {
    report.show("signature", || Ok(signature(sequence)))?;
    report.show("generating function", || {
        Ok(Entry::text(Expression::from(&short_enough(sequence)?.generating_function())))
    })?;
    report.show("characteristic polynomial", || {
        Ok(Entry::text(polynomial("x", &sequence.characteristic_polynomial())))
    })
}

fn describe(sequence: &RationalSequence, report: &mut Report<'_>) -> Result<(), Failure> {
    report.console.progress.set(|| "finding the shortest rule".to_owned());
    let minimal = short_enough(sequence).and_then(Algebra::minimal);
    let shortest = minimal.as_ref().unwrap_or(sequence);
    if shortest.order() < sequence.order() {
        report.show("shortest rule", || Ok(Entry::text(shortest)))?;
    }
    report.show("signature", || Ok(signature(shortest)))?;
    report.show("generating function", || {
        Ok(Entry::text(Expression::from(&short_enough(shortest)?.generating_function())))
    })?;
    report.show("factored", || Ok(factored(&FactoredSeries::new(short_enough(shortest)?)?)))?;
    report.show("characteristic polynomial", || {
        Ok(Entry::text(polynomial("x", &sequence.characteristic_polynomial())))
    })?;
    report.show("roots", || Ok(roots(&short_enough(sequence)?.approx_roots()?)))?;

    report.console.progress.set(|| "finding the closed form".to_owned());
    let solution = minimal.as_ref().map_err(Error::clone).and_then(Solution::new);
    let solution = || solution.as_ref().map_err(Error::clone);
    report.show("growth", || Ok(Entry::text(solution()?.growth()?)))?;
    report.show("closed form", || closed_form(solution()?).map(Entry::wrapped))?;
    match minimal.ok().and_then(|minimal| QuasiPolynomial::new(&minimal).transpose()) {
        Some(form) => report.show("quasi-polynomial", || Ok(quasi_polynomial(&form?))),
        None => Ok(()),
    }
}

fn short_enough(sequence: &RationalSequence) -> Result<&RationalSequence, Error> {
    let is_short = sequence.order() <= MAX_ANALYSED_ORDER;
    is_short.then_some(sequence).ok_or(Error::OverBudget("the order is too large"))
}

/// The coefficients, as the OEIS writes them.
fn signature(sequence: &RationalSequence) -> Entry {
    let texts = Vec::from_iter(sequence.coeffs().iter().map(|c| Expression::from(c).to_string()));
    let json =
        texts.iter().map(|text| if text.contains('/') { quoted(text) } else { text.clone() });
    Entry { lines: vec![format!("({})", texts.join(","))], json: array(json) }
}

fn factored(series: &FactoredSeries) -> Entry {
    let text = Expression::from(series).to_string();
    let json = format!(r#"{{"text": {}, "is_complete": {}}}"#, quoted(&text), series.is_complete);
    let doubt = (!series.is_complete).then(|| "a long factor may split further".to_owned());
    Entry { lines: [text].into_iter().chain(doubt).collect(), json }
}

fn polynomial(variable: &str, coefficients: &[Ratio<BigInt>]) -> String {
    Expression::polynomial(variable, coefficients.iter().map(Expression::from)).to_string()
}

fn roots(roots: &[Root]) -> Entry {
    let part = |x: f64| if x.is_finite() { format!("{x:?}") } else { "null".to_owned() };
    let json = |Root { value, multiplicity }: &Root| {
        let [re, im] = [value.re, value.im].map(part);
        format!(r#"{{"re": {re}, "im": {im}, "multiplicity": {multiplicity}}}"#)
    };
    Entry { lines: roots.iter().map(root_text).collect(), json: array(roots.iter().map(json)) }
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

/// One line for each remainder of n.
fn quasi_polynomial(form: &QuasiPolynomial) -> Entry {
    let texts = Vec::from_iter(form.polynomials.iter().map(|p| polynomial("n", p)));
    let line = |(remainder, text)| match texts.len() {
        1 => format!("a(n) = {text}"),
        period => format!("a(n) = {text} if n mod {period} = {remainder}"),
    };
    let condition = form.holds_from.map(|first| format!("for n >= {first}"));
    let json = format!(
        r#"{{"polynomials": {}, "holds_from": {}}}"#,
        array(texts.iter().map(|text| quoted(text))),
        form.holds_from.map_or("null".to_owned(), |first| first.to_string()),
    );
    Entry { lines: texts.iter().enumerate().map(line).chain(condition).collect(), json }
}

fn period(Period { preperiod, period }: &Period, offset: i64) -> Entry {
    let text = match *preperiod {
        0 => period.to_string(),
        terms => format!("{period}, from n = {} on", i128::from(offset) + i128::from(terms)),
    };
    Entry {
        lines: vec![text],
        json: format!(r#"{{"length": {period}, "preperiod": {preperiod}}}"#),
    }
}
