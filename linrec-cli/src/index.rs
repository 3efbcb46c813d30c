//! `linrec index`: where consecutive terms first stand.

use std::io::Write;

use clap::Args;
use linrec::front_end::TermList;
use linrec::{BigInt, Ratio, Sequence};

use crate::arguments::FormulaArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::{formula, number};

#[derive(Args)]
pub struct IndexArguments {
    /// Work modulo M
    #[arg(long = "mod", value_name = "M")]
    modulus: Option<String>,
    #[command(flatten)]
    formula: FormulaArguments,
    /// Consecutive terms, oldest first: integers, fractions or decimals
    #[arg(value_name = "VALUE", required = true)]
    values: Vec<String>,
}

pub fn run(arguments: &IndexArguments, console: &mut Console) -> Result<(), Failure> {
    let values: Vec<_> =
        arguments.values.iter().map(|text| value(text)).collect::<Result<_, _>>()?;
    let formula = formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    console.progress.set(|| "searching for the index".to_owned());
    let Some(index) = formula.sequence()?.index_of_terms(&values)? else {
        let what = if values.len() == 1 { "this value" } else { "this run of terms" };
        let offset = formula.exact.offset();
        return Err(Failure::NoAnswer(format!("{what} stands at no index from {offset} on")));
    };
    Ok(writeln!(console, "{}", linrec::to_decimal(&index))?)
}

/// One number. A comma may follow it, as in a list that is pasted.
fn value(text: &str) -> Result<Ratio<BigInt>, Failure> {
    let text = text.trim().trim_end_matches(',');
    number::integer("the value", text).map(Ratio::from).or_else(|failure| {
        match TermList::parse(text, None) {
            Ok(TermList { mut terms, header: None, offset: None, .. }) if terms.len() == 1 => {
                Ok(terms.remove(0))
            }
            _ => Err(failure),
        }
    })
}
