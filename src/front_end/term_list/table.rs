//! Terms in a column, with or without their indices.

use num_bigint::BigInt;

use super::cells::{Above, Cell, Gap, Line, is_continued};
use super::doubt::{MISSING, doubt_across, doubt_at};
use super::value::{are_digit_groups, starts_as_number, value, values};
use crate::algebra::ParseError;
use crate::ring::Fraction;

const KEEP_COLUMNS: &str = "keep only the terms, or the indices and then the terms";

/// Whether the lines are rows, and not parts of one list.
pub(super) fn is_table(lines: &[Line], is_in_brackets: bool) -> bool {
    let has_indices = || counts_up(lines.iter().map(|line| &line[0]));
    match lines {
        [] | [_] => false,
        [[_, _], ..] if is_in_brackets => !is_continued(lines) && has_indices(),
        _ if is_in_brackets => false,
        [[_], ..] => true,
        [[_, _], ..] => !is_continued(lines) || has_indices(),
        _ => lines.len() > 2 && has_indices(),
    }
}

/// The first index, if there is a column of them, and the terms. `names` is the header's last line.
pub(super) fn read(
    lines: &[Line],
    names: Option<Line>,
) -> Result<(Option<i64>, Vec<Fraction>), ParseError> {
    names.map_or(Ok(()), |names| check_names(names, lines[0]))?;
    check_columns(lines)?;
    let terms = values(&Vec::from_iter(lines.iter().map(|line| line[line.len() - 1])))?;
    if lines[0].len() == 1 {
        let is_beside = |cell: &Cell| {
            cell.line > lines[1][0].line && cell.is_indented != lines[1][0].is_indented
        };
        let has_hole = |line: &&Line| line[0].above == Above::EmptyRow || is_beside(&line[0]);
        if let Some(line) = lines.iter().find(has_hole) {
            return Err(doubt_at(&line[0], MISSING));
        }
        return Ok((None, terms));
    }
    let is_grouped = |line: &Line| are_digit_groups(line[0].text, line[1].text);
    let has_tight_commas = lines.iter().all(|line| line[0].gap == Gap::TightComma);
    if has_tight_commas && names.map_or(lines.iter().all(is_grouped), |names| names.len() == 1) {
        let advice = "name both columns in a header, or write the numbers without a comma";
        let message = format!("this may be an index and a term, or one number; {advice}");
        return Err(doubt_across(lines[0], message));
    }
    Ok((Some(first_index(lines)?), terms))
}

/// Refuses a last line of the header that may hold the first term, or that names a missing column.
fn check_names(names: Line, first: Line) -> Result<(), ParseError> {
    let (last, others) = names.split_last().expect("a line has cells");
    let is_delimited =
        |cell: &Cell| matches!(cell.gap, Gap::TightComma | Gap::Semicolon | Gap::Tab);
    let message = if starts_as_number(last) && others.len() <= 2 {
        "this may be a title, or hold the first term; start the line with #, or keep only the term"
            .to_owned()
    } else if names.len() > first.len() && others.iter().all(is_delimited) {
        let found = numbers(first.len());
        format!("this header names {} columns, but line {} has {found}", names.len(), first[0].line)
    } else {
        return Ok(());
    };
    Err(doubt_across(names, message))
}

/// Every line must have one cell, or every line two.
fn check_columns(lines: &[Line]) -> Result<(), ParseError> {
    let (first, width) = (lines[0], lines[0].len());
    if width > 2 {
        let message = format!("this table has {width} columns; {KEEP_COLUMNS}");
        return Err(doubt_across(first, message));
    }
    if width == 2 && !lines.iter().any(|line| line.get(1).is_some_and(starts_as_number)) {
        return Err(doubt_at(&first[1], format!("this column has no numbers; {KEEP_COLUMNS}")));
    }
    let Some(line) = lines.iter().find(|line| line.len() != width) else { return Ok(()) };
    let (found, first) = (numbers(values(line)?.len()), first[0].line);
    let advice = "give each line the same columns, with no separator within a number";
    let message = format!("this line has {found}, but line {first} has {width}; {advice}");
    Err(doubt_across(line, message))
}

fn numbers(count: usize) -> String {
    if count == 1 { "1 number".to_owned() } else { format!("{count} numbers") }
}

fn first_index(lines: &[Line]) -> Result<i64, ParseError> {
    let doubt = |line: Line, problem: String| {
        let rule = "with two numbers on each line, the first must count up by one";
        doubt_at(&line[0], format!("{problem}: {rule}"))
    };
    let Some(offset) = index(&lines[0][0]) else {
        return Err(doubt(lines[0], "this is not an index of 64 bits".to_owned()));
    };
    for (expected, line) in (i128::from(offset)..).zip(lines) {
        if value(&line[0])? != BigInt::from(expected).into() {
            return Err(doubt(line, format!("the index {expected} should come here")));
        }
    }
    Ok(offset)
}

fn index(cell: &Cell) -> Option<i64> {
    value(cell).ok().filter(Fraction::is_integer)?.numer().try_into().ok()
}

/// Whether the cells start as indices do: most are one more than the cell before.
pub(super) fn counts_up<'a>(cells: impl Iterator<Item = &'a Cell<'a>>) -> bool {
    let indices: Vec<_> = cells.take(16).map(|cell| index(cell).map(i128::from)).collect();
    let steps = indices.windows(2).filter(|pair| pair[0].is_some_and(|i| pair[1] == Some(i + 1)));
    2 * steps.count() >= indices.len()
}
