//! `linrec guess`: the shortest rule that gives a list of terms.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use linrec::Error;
use linrec::front_end::{AnySequence, TermList};

use crate::arguments::GuessArguments;
use crate::console::Console;
use crate::failure::Failure;
use crate::underline::shortened;
use crate::{input, number};

pub fn run(arguments: &GuessArguments, console: &mut Console) -> Result<(), Failure> {
    let modulus = number::modulus(arguments.modulus.as_deref())?;
    let offset = number::offset(arguments.offset.as_deref())?;
    let text = source(&arguments.input)?;
    console.progress.set(|| "reading the terms".to_owned());
    let list = TermList::parse(&text, modulus.as_ref())
        .map_err(|error| Failure::in_text(&error, &text))?;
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
    let rule = AnySequence::guess(&list.terms, offset, modulus.as_ref());
    let rule = rule.map_err(|error| match error {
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
            counted(rule.initial_values, "initial value"),
            2 * rule.initial_values,
        )));
    };
    writeln!(console, "{}", rule.sequence)?;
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

/// `1 term` or `2 terms`.
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
