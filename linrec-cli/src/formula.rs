//! The argument FORMULA, with `--mod` and `--offset`.

use std::path::Path;

use linrec::Sequence;
use linrec::front_end::Formula;

use crate::arguments::FormulaArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::underline::shortened;
use crate::{input, number};

/// Parses the formula, and reports the prose that it ignores.
pub fn read(
    arguments: &FormulaArguments,
    modulus: Option<&str>,
    console: &Console,
) -> Result<Formula, Failure> {
    let modulus = number::modulus(modulus)?;
    let offset = number::offset(arguments.offset.as_deref())?;
    let text = match arguments.text.as_str() {
        "-" => input::read(Path::new("-"))?.trim().to_owned(),
        text => text.trim().to_owned(),
    };
    if text.contains(',') && text.chars().all(|c| c.is_ascii_digit() || ", -.".contains(c)) {
        return Err(Failure::no_answer("these are terms; `linrec guess` finds their formula"));
    }
    console.progress.set(|| "reading the formula".to_owned());
    let formula = Formula::parse_modulo(&text, offset, modulus.as_ref())
        .map_err(|error| Failure::in_text(&error, &text))?;
    for prose in formula.ignored.iter().filter_map(|span| text.get(span.clone())) {
        console.report("note", &format!("ignored \"{}\"", shortened(prose, 200)));
    }
    let first = formula.exact.offset();
    if offset.is_some_and(|offset| offset != first) {
        console.report("note", &format!("ignored --offset, since the formula starts at {first}"));
    }
    match (modulus, &formula.modulus) {
        (Some(flag), Some(key)) if flag != *key => {
            Err(Failure::WrongCall(format!("--mod is {flag}, but the formula says {key}")))
        }
        _ => Ok(formula),
    }
}
