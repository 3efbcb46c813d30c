//! Text → a matrix or a vector of fractions.
//!
//! A separator that is misread changes the length of a row, so the test for a square catches it.

mod market;
mod printed;
#[cfg(test)]
mod tests;

use std::str::FromStr;

use num_traits::Zero;

use super::term_list::{Cell, doubt_at, exact_value};
use crate::algebra::{ParseError, TransferMatrix};
use crate::ring::{Fraction, Rationals};
use crate::support::{MemoryWatch, checkpoint};

/// What an entry takes beside its digits, in the list and then in the matrix.
const ENTRY_BITS: u64 = 2048;

/// A rectangle of numbers.
struct Grid {
    rows: usize,
    columns: usize,
    /// Those that are not 0, each with its row and its column.
    entries: Vec<(usize, usize, Fraction)>,
    watch: MemoryWatch,
}

impl Grid {
    fn new(rows: usize, columns: usize) -> Self {
        Self { rows, columns, entries: Vec::new(), watch: MemoryWatch::new(0, 2.0) }
    }

    /// In a vector, the end of a line ends no row.
    fn parse(text: &str, is_vector: bool) -> Result<Self, ParseError> {
        match market::has_banner(text) {
            true => market::read(text),
            false => printed::read(text, is_vector),
        }
    }

    fn add(&mut self, (row, column): (usize, usize), value: Fraction) -> Result<(), ParseError> {
        checkpoint();
        if !value.is_zero() {
            let bits = ENTRY_BITS + value.numer().bits() + value.denom().bits();
            self.watch.admit(bits).map_err(ParseError::new)?;
            self.entries.push((row, column, value));
        }
        Ok(())
    }
}

/// Reads a matrix as a program prints it, or a Matrix Market file. The page on
/// [the command](crate::manual::command#power) has the forms. It needs the feature `front-end`.
///
/// ```
/// use linrec::TransferMatrix;
/// use linrec::prelude::*;
///
/// let chain: TransferMatrix<Rationals> = "[0.9 0.1; 1/2 1/2]".parse()?;
/// assert_eq!(chain.pow(2).unwrap()[0][0].to_string(), "43/50");
/// # Ok::<(), linrec::ParseError>(())
/// ```
impl FromStr for TransferMatrix<Rationals> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let Grid { rows, columns, entries, .. } = Grid::parse(text, false)?;
        if rows != columns {
            return Err(ParseError::new(format!(
                "the matrix is {rows} × {columns}, and not square"
            )));
        }
        Self::sparse(Rationals, rows, entries).map_err(ParseError::new)
    }
}

/// Reads one row or one column of `size` entries.
pub(super) fn vector(text: &str, size: usize) -> Result<Vec<Fraction>, ParseError> {
    let Grid { rows, columns, entries, .. } = Grid::parse(text, true)?;
    let message = match (rows, columns) {
        (1, length) | (length, 1) if length == size => {
            let mut vector = vec![Fraction::zero(); size];
            entries.into_iter().for_each(|(row, column, x)| vector[row + column] += x);
            return Ok(vector);
        }
        (1, length) | (length, 1) => {
            format!("the vector has length {length}, and the matrix is {size} × {size}")
        }
        _ => format!("a vector is one row or one column, and this is {rows} × {columns}"),
    };
    Err(ParseError::at(message, 0..text.trim_end().len()))
}

fn entry(cell: &Cell) -> Result<Fraction, ParseError> {
    if cell.text.contains("..") || cell.text.contains(['…', '⋯', '⋮']) {
        Err(doubt_at(cell, "this leaves entries out; print the whole matrix"))
    } else if ["-", "+", "−"].contains(&cell.text) {
        Err(doubt_at(cell, "a sign must stand right before its number"))
    } else {
        exact_value(cell)
    }
}
