//! `linrec check`: whether a formula gives a list of terms.

use std::ffi::OsString;
use std::io::Write;

use clap::Args;
use linrec::front_end::TermValue;
use linrec::{BigInt, Sequence};

use crate::arguments::{FormulaArguments, LIST_HELP};
use crate::console::Console;
use crate::failure::Failure;
use crate::list::{self, counted};
use crate::underline::shortened;
use crate::{formula, number};

#[derive(Args)]
pub struct CheckArguments {
    /// Compare modulo M
    #[arg(long = "mod", value_name = "M")]
    modulus: Option<String>,
    /// The index of the first term, where the list has no indices [default: the first index]
    #[arg(long, value_name = "N")]
    from: Option<String>,
    #[command(flatten)]
    formula: FormulaArguments,
    #[arg(value_name = "TERMS|FILE", help = LIST_HELP)]
    input: Vec<OsString>,
}

pub fn run(arguments: &CheckArguments, console: &mut Console) -> Result<(), Failure> {
    if arguments.formula.text == "-" && arguments.input.iter().all(|path| path == "-") {
        let message = "the formula and the terms cannot both come from standard input";
        return Err(Failure::WrongCall(message.to_owned()));
    }
    let from = arguments.from.as_deref();
    let from = from.map(|text| number::within("--from", text, i64::MIN..=i64::MAX)).transpose()?;
    let formula = formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    let list = list::read(&arguments.input, formula.modulus.as_ref(), ("--from", from), console)?;
    let (first, count) = (list.offset.unwrap_or(formula.exact.offset()), list.terms.len());
    let index = |position: usize| BigInt::from(first) + position;

    console.progress.set(|| format!("comparing {}", counted(count, "term")));
    if let Some((position, term)) = formula.sequence()?.first_difference(&index(0), &list.terms)? {
        let listed = TermValue::from(list.terms[position].clone());
        let [term, listed] = [term, listed].map(|value| shortened(&value.to_string(), 200));
        return Err(Failure::NoAnswer(format!(
            "a({}) differs: the formula gives {term}, but the list has {listed}",
            index(position)
        )));
    }
    let terms = counted(count, "term");
    Ok(writeln!(
        console,
        "the formula agrees with {terms}, from a({first}) to a({})",
        index(count - 1)
    )?)
}
