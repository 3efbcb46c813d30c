//! The errors for places that have no reading, or more than one.

use std::fmt::Display;

use super::cells::Cell;
use crate::algebra::ParseError;

pub(super) const MISSING: &str =
    "a term is missing before this one; fill the empty cell, or remove it";

pub(crate) fn doubt_at(cell: &Cell, message: impl Display) -> ParseError {
    doubt_across(&[*cell], message)
}

pub(super) fn doubt_across(cells: &[Cell], message: impl Display) -> ParseError {
    let span = cells[0].start..cells[cells.len() - 1].end();
    ParseError::at(format!("line {}: {message}", cells[0].line), span)
}
