//! `linrec primitive`: whether a polynomial is primitive.

use std::collections::BTreeSet;
use std::io::Write;

use clap::Args;
use linrec::front_end::Formula;
use linrec::prelude::*;

use crate::arguments::FormulaArguments;
use crate::console::Console;
use crate::factors::FactorArguments;
use crate::failure::Failure;
use crate::{formula, number};

#[derive(Args)]
pub struct PrimitiveArguments {
    /// Work modulo the prime P
    #[arg(long = "mod", value_name = "P")]
    modulus: Option<String>,
    #[command(flatten)]
    factors: FactorArguments,
    /// A polynomial, or a formula, whose characteristic polynomial is tested; - for a formula on standard input
    #[arg(value_name = "POLYNOMIAL|FORMULA")]
    text: String,
}

pub fn run(arguments: &PrimitiveArguments, console: &mut Console) -> Result<(), Failure> {
    let (text, modulus) = (arguments.text.trim(), arguments.modulus.as_deref());
    let formula = if let Some(mut formula) = polynomial(text)? {
        formula.modulus = number::modulus(modulus)?;
        formula
    } else {
        let arguments = FormulaArguments { offset: None, text: text.to_owned() };
        let formula = formula::read(&arguments, modulus, console)?;
        refuse_derived_rule(&formula)?;
        formula
    };
    if formula.modulus.is_none() {
        return Err(Failure::WrongCall("give the prime with --mod, as in --mod 2".to_owned()));
    }
    let factors = arguments.factors.read(formula.modulus.as_ref())?;
    console.progress.set(|| "testing the polynomial".to_owned());
    let is_primitive = formula.sequence()?.has_primitive_polynomial(&factors)?;
    Ok(writeln!(console, "{}", if is_primitive { "primitive" } else { "not primitive" })?)
}

/// The rule of a polynomial in any one letter, which may follow a name such as `P(x) =`.
fn polynomial(text: &str) -> Result<Option<Formula>, Failure> {
    let (head, body) = text.split_once('=').unwrap_or(("", text));
    let is_letter = |c: &char| c.is_ascii_alphabetic() || ('α'..='ω').contains(c);
    let letters = BTreeSet::from_iter(body.chars().filter(is_letter));
    let variable = letters.first().copied().unwrap_or('x');
    let head = head.replace(' ', "");
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_head =
        head.is_empty() || head.strip_suffix(&format!("({variable})")).is_some_and(is_name);
    if text == "-" || letters.len() > 1 || !is_head || body.contains([',', '=']) {
        return Ok(None);
    }
    let in_x = body.trim().replace(variable, "x");
    match Formula::parse_polynomial(&in_x) {
        Err(error) if variable == 'x' => Err(Failure::in_text(&error, &in_x)),
        // `3^n` is a formula.
        formula => Ok(formula.ok()),
    }
}

/// Refuses a formula whose characteristic polynomial is hardly the one that was meant.
fn refuse_derived_rule(formula: &Formula) -> Result<(), Failure> {
    let (c, order) = (formula.exact.characteristic_polynomial(), formula.exact.order());
    let is_binomial =
        |i: usize| &c[i + 1] * BigInt::from(i + 1) == -&c[i] * BigInt::from(order - i);
    let cause = if formula.text.contains("coeffs") {
        return Ok(());
    } else if order > 1 && (0..order).all(is_binomial) {
        "the terms of this formula are the values of a polynomial"
    } else if *c[0].numer() == BigInt::ZERO {
        "the rule of this formula ends in a coefficient of 0"
    } else {
        return Ok(());
    };
    let advice = "write the polynomial to test alone and with the leading coefficient 1";
    Err(Failure::NoAnswer(format!("{cause}; {advice}, as in x^4 + x + 1")))
}
