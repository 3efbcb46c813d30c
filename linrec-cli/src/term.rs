//! `linrec term`: the term at each index.

use std::fmt::Display;
use std::io::Write;

use linrec::BigInt;

use crate::arguments::TermArguments;
use crate::console::Console;
use crate::failure::{Failure, cause};
use crate::underline::shortened;
use crate::{formula, number};

pub fn run(arguments: &TermArguments, console: &mut Console) -> Result<(), Failure> {
    let indices = arguments.indices.iter().map(|text| index(text));
    let indices: Vec<_> = indices.collect::<Result<_, _>>()?;
    let digits = number::digits(arguments.digits.as_deref())?;
    let formula = formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    let sequence = formula.sequence()?;
    for (position, (index, text)) in (1..).zip(indices.iter().zip(&arguments.indices)) {
        if arguments.explain {
            writeln!(console, "index: {}\n{}", text.trim(), sequence.plan(index))?;
            continue;
        }
        let name = format!("the term at {}", shortened(text.trim(), 24));
        let place = match indices.len() {
            1 => String::new(),
            count => format!(", {position} of {count}"),
        };
        console.progress.set(|| format!("computing {name}{place}"));
        let term = match digits {
            Some(digits) => sequence.term_in_digits(index, digits).map(|text| Box::new(text) as _),
            None => sequence.term(index).map(|term| Box::new(term) as Box<dyn Display>),
        };
        let term = term.map_err(|error| Failure::NoAnswer(format!("{name}: {}", cause(&error))))?;
        console.progress.set(|| format!("printing {name}{place}"));
        writeln!(console, "{term}")?;
        console.flush()?;
    }
    Ok(())
}

fn index(text: &str) -> Result<BigInt, Failure> {
    let advice = match text {
        _ if text.contains("..") => "an index is one number; `linrec terms` prints a range",
        _ if text.contains('=') => "the formula comes first, and the indices follow it",
        _ => return number::integer("the index", text),
    };
    Err(Failure::WrongCall(advice.to_owned()))
}
