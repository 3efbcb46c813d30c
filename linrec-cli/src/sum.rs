//! `linrec sum`: the sum of a range of terms, or of all.

use std::io::Write;

use clap::Args;

use crate::arguments::{DIGITS_HELP, FormulaArguments};
use crate::console::Console;
use crate::failure::Failure;
use crate::{formula, number};

#[derive(Args)]
pub struct SumArguments {
    /// Work modulo M
    #[arg(long = "mod", value_name = "M")]
    modulus: Option<String>,
    #[arg(long, value_name = "D", help = DIGITS_HELP, conflicts_with = "modulus")]
    digits: Option<String>,
    /// The index of the first term [default: the first index]
    #[arg(long, value_name = "A")]
    from: Option<String>,
    /// The index of the last term [default: the sum is infinite]
    #[arg(long, value_name = "B")]
    to: Option<String>,
    #[command(flatten)]
    formula: FormulaArguments,
}

pub fn run(arguments: &SumArguments, console: &mut Console) -> Result<(), Failure> {
    let digits = number::digits(arguments.digits.as_deref())?;
    let first = number::index("--from", arguments.from.as_deref())?;
    let last = number::index("--to", arguments.to.as_deref())?;
    let sequence =
        formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?.sequence()?;
    let first = first.unwrap_or(sequence.offset().into());
    console.progress.set(|| "computing the sum".to_owned());
    let text = match digits {
        Some(digits) => sequence.sum_in_digits(&first, last.as_ref(), digits)?,
        None => sequence.sum(&first, last.as_ref())?.to_string(),
    };
    Ok(writeln!(console, "{text}")?)
}
