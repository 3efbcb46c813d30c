//! `linrec limit`: the number that the terms tend to.

use std::io::Write;

use clap::Args;

use crate::arguments::{DIGITS_HELP, FormulaArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::{formula, number};

#[derive(Args)]
pub struct LimitArguments {
    #[arg(long, value_name = "D", help = DIGITS_HELP)]
    digits: Option<String>,
    #[command(flatten)]
    formula: FormulaArguments,
}

pub fn run(arguments: &LimitArguments, console: &mut Console) -> Result<(), Failure> {
    let digits = number::digits(arguments.digits.as_deref())?;
    let sequence = formula::read(&arguments.formula, None, console)?.sequence()?;
    console.progress.set(|| "finding the limit".to_owned());
    let limit = sequence.limit_at_infinity()?;
    let text = digits.map_or_else(|| Ok(limit.to_string()), |digits| limit.in_digits(digits))?;
    Ok(writeln!(console, "{text}")?)
}
