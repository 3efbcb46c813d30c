//! `linrec emit`: one C function that computes a term modulo a word.

use std::io::Write;

use linrec::front_end::c_function;
use linrec::{Error, Sequence};

use crate::arguments::{EmitArguments, Language};
use crate::console::Console;
use crate::failure::Failure;
use crate::formula;

pub fn run(arguments: &EmitArguments, console: &mut Console) -> Result<(), Failure> {
    let Language::C = arguments.lang;
    let formula = formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    let function = c_function(&arguments.name, &formula).map_err(|error| match error {
        Error::OrderTooLarge { limit } => Failure::NoAnswer(format!(
            "the function takes an order up to {limit}, and this rule has order {}",
            formula.exact.order(),
        )),
        Error::InvalidArgument(cause) if formula.modulus.is_none() => {
            Failure::NoAnswer(format!("{cause}; give it with --mod"))
        }
        error => error.into(),
    })?;
    Ok(write!(console, "{function}")?)
}
