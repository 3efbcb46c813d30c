//! The argument TERMS|FILE.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::Path;

use linrec::BigUint;
use linrec::front_end::TermList;

use crate::console::Console;
use crate::failure::Failure;
use crate::input;
use crate::underline::shortened;

/// Reads at least one term, and reports how. `flag` is the name and the value of an option that gives the
/// first index where the list has none.
pub fn read(
    arguments: &[OsString],
    modulus: Option<&BigUint>,
    (flag, index): (&str, Option<i64>),
    console: &Console,
) -> Result<TermList, Failure> {
    let text = source(arguments)?;
    console.progress.set(|| "reading the terms".to_owned());
    let mut list =
        TermList::parse(&text, modulus).map_err(|error| Failure::in_text(&error, &text))?;
    if let Some(header) = list.header.clone() {
        console.report("note", &format!("ignored \"{}\"", shortened(&text[header], 72)));
    }
    if let Some(line) = list.after_blank_line {
        let note = format!("took the blank line above line {line} for no missing term");
        console.report("note", &note);
    }
    if list.is_string {
        console.report("note", "took each digit for a term");
    }
    if let Some((_, first)) = index.zip(list.offset).filter(|(index, first)| index != first) {
        console.report("note", &format!("ignored {flag}, since the indices start at {first}"));
    }
    if list.terms.is_empty() {
        return Err(Failure::no_answer("the input has no terms"));
    }
    list.offset = list.offset.or(index);
    Ok(list)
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
pub fn names_a_file(path: &Path) -> bool {
    let text = path.to_string_lossy();
    let is_word = text.contains(char::is_alphabetic) && !text.contains([',', ';', '[', '{', '\n']);
    text == "-" || is_word || path.exists()
}

/// `1 term` or `2 terms`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
