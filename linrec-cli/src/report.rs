//! The layout of `linrec info`: labelled entries, as a table or as JSON.

use std::io::Write;

use linrec::Error;

use crate::arguments::InfoFormat;
use crate::console::Console;
use crate::failure::{Failure, cause};

const LABEL_WIDTH: usize = "characteristic polynomial".len();
/// A rule with more initial values than this is long, and so is an entry with more lines.
const MAX_ORDINARY: usize = 32;
/// The lines that are kept of an entry that is cut short.
const KEPT_LINES: usize = 3;
/// The characters that are kept at each end of a line that is cut short.
const KEPT_CHARACTERS: usize = 40;

/// One fact, in both layouts.
pub struct Entry {
    pub lines: Vec<String>,
    pub json: String,
}

impl Entry {
    pub fn number(number: impl ToString) -> Self {
        Self { lines: vec![number.to_string()], json: number.to_string() }
    }

    pub fn text(text: impl ToString) -> Self {
        Self::wrapped(vec![text.to_string()])
    }

    /// One text on several lines.
    pub fn wrapped(lines: Vec<String>) -> Self {
        let text = Vec::from_iter(lines.iter().map(|line| line.trim())).join(" ");
        Self { lines, json: quoted(&text) }
    }
}

/// A string of JSON. Rust quotes a text without control characters in the same way.
pub fn quoted(text: &str) -> String {
    format!("{text:?}")
}

pub fn array(values: impl Iterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(values).join(", "))
}

/// Prints each entry as soon as it is found.
pub struct Report<'a> {
    pub console: &'a mut Console,
    format: InfoFormat,
    is_long: bool,
    is_empty: bool,
    is_cut: bool,
}

impl<'a> Report<'a> {
    pub fn new(console: &'a mut Console, format: InfoFormat, initial_values: usize) -> Self {
        Self {
            console,
            format,
            is_long: initial_values > MAX_ORDINARY,
            is_empty: true,
            is_cut: false,
        }
    }

    /// Prints one entry. If it cannot be found, the entry says why, and the others still follow.
    pub fn show(
        &mut self,
        label: &str,
        find: impl FnOnce() -> Result<Entry, Error>,
    ) -> Result<(), Failure> {
        self.console.progress.set(|| format!("finding the {label}"));
        let Entry { mut lines, json } = find().unwrap_or_else(|error| Entry {
            lines: vec![format!("not found: {}", cause(&error))],
            json: format!(r#"{{"not_found": {}}}"#, quoted(&cause(&error))),
        });
        if self.format == InfoFormat::Json {
            let before = if std::mem::take(&mut self.is_empty) { '{' } else { ',' };
            write!(
                self.console,
                "{before}\n  {}: {json}",
                quoted(&label.replace([' ', '-'], "_"))
            )?;
            return Ok(());
        }
        if self.format == InfoFormat::Text && (self.is_long || lines.len() > MAX_ORDINARY + 1) {
            self.is_cut |= cut_short(&mut lines);
        }
        for (i, line) in lines.iter().enumerate() {
            writeln!(self.console, "{:LABEL_WIDTH$}  {line}", if i == 0 { label } else { "" })?;
        }
        Ok(self.console.flush()?)
    }

    /// From here on, long lines stay whole.
    pub fn keep_whole(&mut self) {
        self.is_long = false;
    }

    pub fn finish(self) -> Result<(), Failure> {
        if self.format == InfoFormat::Json {
            writeln!(self.console, "\n}}")?;
        } else if self.is_cut {
            self.console.report("note", "--format full prints the entries whole");
        }
        Ok(())
    }
}

/// Leaves out the middle of an entry and of its lines, and says whether there was any.
fn cut_short(lines: &mut Vec<String>) -> bool {
    let mut is_cut = lines.len() > KEPT_LINES + 1;
    if is_cut {
        // The last line may say from where a form holds.
        let left_out = KEPT_LINES - 1..lines.len() - 1;
        lines.splice(left_out.clone(), [format!("… {} more lines", left_out.len())]);
    }
    for line in lines {
        let characters = Vec::from_iter(line.chars());
        if characters.len() > 3 * KEPT_CHARACTERS {
            // Numbers stay whole where they are short enough.
            let is_break = |c: &char| matches!(c, ' ' | ',' | '*' | '(');
            let (head, tail) =
                (&characters[..KEPT_CHARACTERS], &characters[characters.len() - KEPT_CHARACTERS..]);
            let head = &head[..head.iter().rposition(is_break).map_or(head.len(), |i| i + 1)];
            let tail = &tail[tail.iter().position(is_break).unwrap_or(0)..];
            (*line, is_cut) = (head.iter().chain(&['…']).chain(tail).collect(), true);
        }
    }
    is_cut
}
