//! `linrec term`: the term at each index.

use std::io::Write;

use crate::arguments::TermArguments;
use crate::console::Console;
use crate::failure::{Failure, cause};
use crate::formula::Formula;
use crate::number;
use crate::underline::shortened;

pub fn run(arguments: &TermArguments, console: &mut Console) -> Result<(), Failure> {
    let indices = arguments.indices.iter().map(|text| number::integer("the index", text));
    let indices: Vec<_> = indices.collect::<Result<_, _>>()?;
    let formula = Formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    let sequence = formula.sequence()?;
    for (position, (index, text)) in (1..).zip(indices.iter().zip(&arguments.indices)) {
        let name = format!("the term at {}", shortened(text.trim(), 24));
        let place = match indices.len() {
            1 => String::new(),
            count => format!(", {position} of {count}"),
        };
        console.progress.set(|| format!("computing {name}{place}"));
        let term = sequence.term(index);
        let term = term.map_err(|error| Failure::NoAnswer(format!("{name}: {}", cause(&error))))?;
        console.progress.set(|| format!("printing {name}{place}"));
        writeln!(console, "{term}")?;
        console.flush()?;
    }
    Ok(())
}
