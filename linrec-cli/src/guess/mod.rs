//! `linrec guess`: the shortest rule that gives a list of terms.

mod cells;
mod digits;
mod frame;
mod layout;
mod list;
mod table;
#[cfg(test)]
mod tests;
mod value;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::path::Path;

use linrec::prelude::*;

use self::cells::{Cell, cells};
use self::layout::TermList;
use crate::arguments::GuessArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::formula::Fraction;
use crate::notation::counted;
use crate::underline::{shortened, underlined};
use crate::{input, number};

/// The most terms that the library guesses from, each with an index.
const MAX_CELLS: usize = 4 * Recurrence::<Integers>::MAX_ORDER;

const MISSING: &str = "a term is missing before this one; fill the empty cell, or remove it";

/// A place that has no reading, or more than one.
struct Doubt {
    line: usize,
    span: Range<usize>,
    message: String,
}

impl Doubt {
    fn at(cell: &Cell, message: String) -> Self {
        Self::across(&[*cell], message)
    }

    fn across(cells: &[Cell], message: String) -> Self {
        Self { line: cells[0].line, span: cells[0].start..cells[cells.len() - 1].end(), message }
    }
}

/// A rule that fits the terms.
struct FoundRule {
    formula: String,
    /// The number of its initial values. Twice as many terms determine it.
    length: usize,
    /// `None` if other rules as short fit too.
    spare_terms: Option<usize>,
}

pub fn run(arguments: &GuessArguments, console: &mut Console) -> Result<(), Failure> {
    let modulus = number::modulus(arguments.modulus.as_deref())?;
    let offset = number::offset(arguments.offset.as_deref())?;
    let text = source(&arguments.input)?;
    console.progress.set(|| "reading the terms".to_owned());
    let list = read_terms(&text, modulus.as_ref())?;
    if let Some(header) = list.header {
        console.report("note", &format!("ignored \"{}\"", shortened(&text[header], 72)));
    }
    if let Some(line) = list.after_blank_line {
        let note = format!("took the blank line above line {line} for no missing term");
        console.report("note", &note);
    }
    if list.is_string {
        console.report("note", "took each digit for a term");
    }
    if let Some((_, first)) = offset.zip(list.offset).filter(|(flag, first)| flag != first) {
        console.report("note", &format!("ignored --offset, since the indices start at {first}"));
    }
    if list.terms.is_empty() {
        return Err(Failure::no_answer("the input has no terms"));
    }

    let terms = counted(list.terms.len(), "term");
    console.progress.set(|| format!("searching for a rule in {terms}"));
    let offset = list.offset.or(offset).unwrap_or(0);
    let rule = shortest_rule(&list.terms, modulus, offset).map_err(|error| match error {
        Error::OverBudget(_) => Failure::no_answer(
            "the terms follow no short rule, and the search for a long one is over its budget; \
             it reaches further modulo a prime, with --mod",
        ),
        error => error.into(),
    })?;
    let Some(spare) = rule.spare_terms else {
        return Err(Failure::NoAnswer(format!(
            "no rule is determined by {terms}: the shortest that fit have {}, and it takes {} \
             terms to tell them apart; give more, if the sequence has a linear rule at all",
            counted(rule.length, "initial value"),
            2 * rule.length,
        )));
    };
    writeln!(console, "{}", rule.formula)?;
    console.flush()?;
    let confirm = if spare == 1 { "confirms" } else { "confirm" };
    let verdict = format!("{} {confirm} the rule, of {terms} in all", counted(spare, "spare term"));
    match spare {
        0 => console.report("warning", &format!("{verdict}; almost any list fits one this long")),
        _ => console.report("note", &verdict),
    }
    Ok(())
}

/// The text of the terms: the arguments themselves, or the file that a single one names.
fn source(arguments: &[OsString]) -> Result<String, Failure> {
    match arguments {
        [] if io::stdin().is_terminal() => {
            Err(Failure::WrongCall("give the terms, a file, or - for standard input".to_owned()))
        }
        [] => input::read(Path::new("-")),
        [path] if names_a_file(Path::new(path)) => input::read(Path::new(path)),
        _ => {
            let texts: Vec<_> = arguments.iter().map(|text| text.to_string_lossy()).collect();
            // An empty argument is an empty cell.
            let cells = texts.iter().map(|text| Some(text.trim()).filter(|text| !text.is_empty()));
            Ok(Vec::from_iter(cells.map(|cell| cell.unwrap_or("\"\"")))
                .join(" ")
                .replace('\u{feff}', ""))
        }
    }
}

/// A word that is no list counts too, so that a mistyped name is reported as such.
fn names_a_file(path: &Path) -> bool {
    let text = path.to_string_lossy();
    let is_word = text.contains(char::is_alphabetic) && !text.contains([',', ';', '[', '{', '\n']);
    text == "-" || is_word || path.exists()
}

fn read_terms(text: &str, modulus: Option<&BigUint>) -> Result<TermList, Failure> {
    let cells: Vec<_> = cells(text).take(MAX_CELLS + 1).collect();
    if cells.len() > MAX_CELLS {
        return Err(Failure::NoAnswer(format!("the input has more than {MAX_CELLS} numbers")));
    }
    layout::read(cells, modulus).map_err(|Doubt { line, span, message }| {
        Failure::NoAnswer(underlined(&format!("line {line}: {message}"), text, span))
    })
}

fn shortest_rule(
    terms: &[Fraction],
    modulus: Option<BigUint>,
    offset: i64,
) -> Result<FoundRule, Error> {
    let Some(modulus) = modulus else {
        return Ok(found(Recurrence::guess(Rationals, terms.iter().cloned())?, offset));
    };
    Ok(match u64::try_from(&modulus) {
        Ok(word) => found(modulo(Modulo::new(word)?, terms)?, offset),
        Err(_) => found(modulo(BigModulo::new(modulus)?, terms)?, offset),
    })
}

fn modulo<R: Ring<Elem: Integer>>(ring: R, terms: &[Fraction]) -> Result<Guess<R>, Error> {
    let residue = |term: &Fraction| {
        let (numerator, denominator) = (ring.integer(term.numer()), term.denom());
        if term.is_integer() {
            return Ok(numerator);
        }
        let inverse = ring.inverse(&ring.integer(denominator));
        let inverse =
            inverse.ok_or(Error::NoInverse { denominator: denominator.try_into().ok() })?;
        Ok(ring.mul(&numerator, &inverse))
    };
    let residues: Vec<_> = terms.iter().map(residue).collect::<Result<_, Error>>()?;
    Recurrence::guess(ring, residues)
}

fn found<R: Ring<Elem: Display>>(guess: Guess<R>, offset: i64) -> FoundRule {
    let spare_terms = guess.is_determined().then(|| guess.spare_terms());
    let length = guess.init().len();
    FoundRule { formula: guess.with_offset(offset).to_string(), length, spare_terms }
}
