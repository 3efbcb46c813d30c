//! `linrec primitive`: whether a polynomial is primitive.

use std::io::Write;

use clap::Args;
use linrec::front_end::Formula;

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
    /// A polynomial in x, or a formula, whose characteristic polynomial is tested; - for a formula on standard input
    #[arg(value_name = "POLYNOMIAL|FORMULA")]
    text: String,
}

pub fn run(arguments: &PrimitiveArguments, console: &mut Console) -> Result<(), Failure> {
    let (text, modulus) = (arguments.text.trim(), arguments.modulus.as_deref());
    let is_polynomial =
        text != "-" && text.chars().all(|c| c.is_ascii_digit() || "x+-*^() ".contains(c));
    let formula = if is_polynomial {
        let mut formula =
            Formula::parse_polynomial(text).map_err(|error| Failure::in_text(&error, text))?;
        formula.modulus = number::modulus(modulus)?;
        formula
    } else {
        formula::read(&FormulaArguments { offset: None, text: text.to_owned() }, modulus, console)?
    };
    if formula.modulus.is_none() {
        return Err(Failure::WrongCall("give the prime with --mod, as in --mod 2".to_owned()));
    }
    let factors = arguments.factors.read(formula.modulus.as_ref())?;
    console.progress.set(|| "testing the polynomial".to_owned());
    let is_primitive = formula.sequence()?.has_primitive_polynomial(&factors)?;
    Ok(writeln!(console, "{}", if is_primitive { "primitive" } else { "not primitive" })?)
}
