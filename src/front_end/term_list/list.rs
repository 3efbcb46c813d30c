//! Terms in a list, on one line or several.

use super::cells::{Cell, Gap, Line, is_continued};
use super::doubt::{MISSING, doubt_across, doubt_at};
use super::table::counts_up;
use super::value::are_digit_groups;
use crate::algebra::ParseError;

const ONE_NUMBER: &str = "these may be two terms or one number; \
    use one kind of separator between terms, and none within a number";
const PAIRS: &str = "these may be two terms, or an index and its term; \
    use one kind of separator, or put each pair on a line of its own";

/// Refuses lines that could as well be the rows of a table, or long numbers in groups of digits.
pub(super) fn check_wrapping(lines: &[Line]) -> Result<(), ParseError> {
    let [first, _, ..] = *lines else { return Ok(()) };
    let is_grid = lines.iter().all(|line| line.len() == first.len())
        && (lines.len() >= first.len() || counts_up(first.iter()));
    let is_grouped = first.windows(2).all(|pair| are_digit_groups(pair[0].text, pair[1].text));
    if is_continued(lines) || !is_grid && !is_grouped {
        return Ok(());
    }
    let other = if is_grouped { "one number each" } else { "a table" };
    let advice = "if they are one list, put it in brackets";
    Err(doubt_across(first, format!("these lines may be one list, or {other}; {advice}")))
}

/// Refuses an empty cell that no two neighbours on a line show: at the start, at a line break, or in
/// quotes. In brackets, a line may start with the comma that the line before it lacks.
pub(super) fn check_holes(cells: &[Cell], is_enclosed: bool) -> Result<(), ParseError> {
    let first = match is_enclosed {
        true => cells.first().filter(|first| first.separators > 0),
        false => cells.iter().find(|cell| cell.is_indented),
    };
    let hole = first.or(cells.iter().skip(1).find(|cell| cell.separators > 1));
    hole.map_or(Ok(()), |cell| Err(doubt_at(cell, MISSING)))
}

/// Refuses a list with a hole, or in which a separator may be part of a number or of a pair.
pub(super) fn check_separators(lines: &[Line]) -> Result<(), ParseError> {
    let pairs = || lines.iter().flat_map(|line| line.windows(2));
    let gaps: Vec<_> = pairs().map(|pair| pair[0].gap).collect();
    let is_mixed = gaps.iter().any(|gap| *gap != gaps[0]);
    // The end of a line may be what separates the terms.
    let mut ends = lines.iter().rev().skip(1).map(|line| line[line.len() - 1].gap);
    let ends_in_semicolons = ends.clone().any(|gap| gap == Gap::Semicolon);
    let has_other_ends = ends.any(|gap| !matches!(gap, Gap::TightComma | Gap::SpacedComma));
    // A number has only one decimal comma.
    let mut threes = lines.iter().flat_map(|line| line.windows(3));
    let may_be_decimal = (is_mixed || has_other_ends)
        && !threes.any(|three| [three[0].gap, three[1].gap] == [Gap::TightComma; 2]);
    let has_hole = gaps.contains(&Gap::EmptyCell);
    let alternates = is_mixed
        && !has_hole
        && gaps.len() > 2
        && gaps.windows(3).all(|three| three[0] == three[2]);
    let doubt = |pair: &[Cell]| {
        let (gap, second) = (pair[0].gap, pair[1].text);
        let is_grouped = matches!(gap, Gap::TightComma | Gap::Spaces | Gap::FineSpace)
            && are_digit_groups(pair[0].text, second)
            && (is_mixed || ends_in_semicolons || second.starts_with('0'));
        let message = match gap {
            Gap::EmptyCell => "a term is missing between these two",
            Gap::TightComma if may_be_decimal => ONE_NUMBER,
            _ if is_grouped => ONE_NUMBER,
            _ if alternates => PAIRS,
            _ => return None,
        };
        Some(doubt_across(pair, message))
    };
    pairs().find_map(doubt).map_or(Ok(()), Err)
}
