//! Formulas as text: in the macro, and through `str::parse`.

mod ambiguous;
mod forms;
mod in_the_macro;
mod limits;
mod other_systems;
mod random;
mod rings;

use linrec::prelude::*;

/// `first index: terms`, or the error with the text that it blames in angle brackets.
fn show(text: &str, count: usize) -> String {
    match text.parse::<Recurrence<Rationals>>() {
        Ok(sequence) => {
            let terms = sequence.try_terms_from(sequence.offset()).unwrap().take(count);
            let terms = Vec::from_iter(terms.map(|term| term.to_string()));
            format!("{}: {}", sequence.offset(), terms.join(" "))
        }
        Err(error) => format!("error <{}> {error}", &text[error.span()]),
    }
}

/// Each line has a text, `=>`, and its first index and terms, or a part of its error after `!`.
#[track_caller]
fn check(table: &str) {
    let fails = |line: &str| {
        let (text, expected) = line.trim().rsplit_once(" => ").unwrap();
        let found = show(text, expected.split(' ').count() - 1);
        let is_right = match expected.strip_prefix('!') {
            Some(part) => found.starts_with("error") && found.contains(part),
            None => found == expected,
        };
        (!is_right).then(|| format!("{:.200}\n    found {found:.300}\n", line.trim()))
    };
    let failures = String::from_iter(table.trim().lines().filter_map(fails));
    assert!(failures.is_empty(), "\n{failures}");
}
