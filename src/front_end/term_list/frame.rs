//! What stands around the terms: a header, a label, brackets and an ellipsis.

use super::cells::{Cell, lines};
use super::doubt::doubt_at;
use super::value::{is_ellipsis, is_placeholder, starts_as_number};
use crate::algebra::ParseError;

/// The cells of the lines of words at the top, and of a label such as `a =` before the list.
pub(super) fn header_length(cells: &[Cell]) -> usize {
    let mut length = 0;
    for line in lines(cells).take_while(|line| !starts_as_data(&line[0])) {
        let is_label = |i: usize| line[i].text.ends_with([':', '=']) && starts_list(&line[i + 1..]);
        match (0..line.len()).position(is_label) {
            Some(label) => return length + label + 1,
            None if line.windows(2).any(starts_list) => break,
            None => length += line.len(),
        }
    }
    length
}

/// Refuses a header that gives a term, as `a(0) = 1` does, or that the list goes on from.
pub(super) fn check_header(header: &[Cell]) -> Result<(), ParseError> {
    let is_term = |cell: &Cell| cell.text.contains(['(', '_']) || cell.text == "]";
    let gives_term = |&i: &usize| {
        let is_named = i > 0
            && header[i - 1].text.ends_with('=')
            && header[i.saturating_sub(2)..i].iter().any(is_term);
        let ends = header.get(i + 1).is_none_or(|next| next.line > header[i].line);
        let goes_on = header[i].gap.is_punctuation();
        starts_as_number(&header[i])
            && header[i].text.chars().skip(1).all(|c| c.is_numeric() || "./".contains(c))
            && (is_named && (ends || goes_on) || i + 1 == header.len() && goes_on)
    };
    let Some(i) = (0..header.len()).find(gives_term) else { return Ok(()) };
    let advice = "start the line with #, or keep only the term";
    Err(doubt_at(&header[i], format!("this may be part of a title, or a term; {advice}")))
}

/// Whether the cell is a number, a bracket or an ellipsis, or has digits and no word.
fn starts_as_data(cell: &Cell) -> bool {
    let has = |test: fn(char) -> bool| cell.text.contains(test);
    starts_as_number(cell)
        || closing_bracket(cell).is_some()
        || is_ellipsis(cell.text)
        || is_placeholder(cell)
        || has(char::is_numeric) && !has(char::is_alphabetic)
}

/// Whether two numbers come first, after any opening brackets, or only such brackets.
fn starts_list(cells: &[Cell]) -> bool {
    let brackets = cells.iter().take_while(|cell| closing_bracket(cell).is_some()).count();
    match &cells[brackets..] {
        [] => brackets > 0,
        [_] => false,
        [first, second, ..] => starts_as_number(first) && starts_as_number(second),
    }
}

fn closing_bracket(cell: &Cell) -> Option<&'static str> {
    [("[", "]"), ("(", ")"), ("{", "}")].iter().find(|pair| pair.0 == cell.text).map(|pair| pair.1)
}

pub(super) fn drop_ellipsis(cells: &mut Vec<Cell>) {
    while cells.pop_if(|cell| is_ellipsis(cell.text)).is_some() {}
    if let Some(last) = cells.last_mut() {
        last.text = last.text.trim_end_matches(['.', '…']);
    }
}

/// Whether brackets stood around everything.
pub(super) fn drop_brackets(cells: &mut Vec<Cell>) -> bool {
    let is_pair = |(open, close): &(&Cell, &Cell)| closing_bracket(open) == Some(close.text);
    let depth =
        cells.iter().zip(cells.iter().rev()).take_while(is_pair).take(cells.len() / 2).count();
    cells.truncate(cells.len() - depth);
    cells.drain(..depth);
    depth > 0
}
