//! Matrices and vectors from iterators that may never end.

use linrec_runtime::Error;

use super::plan::MAX_DENSE_ROWS;
use crate::algebra::matrix::{self, Matrix};
use crate::ring::{IntoElem, Ring, check_denominator, floats, may_round};
use crate::sequence::{elements, held_bits};
use crate::support::{MemoryWatch, Result, checkpoint};

/// The most rows and entries of a sparse matrix.
const MAX_SPARSE_ROWS: usize = 1 << 24;
const MAX_ENTRIES: usize = 1 << 25;
/// What an entry takes beside its digits.
const ENTRY_BITS: u64 = 128;

const NOT_SQUARE: Error =
    Error::InvalidArgument("the matrix must be square, and as long as each vector");

/// The list that fixes the size of a dense matrix.
pub(super) fn first_row<R: Ring, Via>(
    ring: &R,
    values: impl IntoIterator<Item: IntoElem<R, Via>>,
) -> Result<Vec<R::Elem>> {
    elements(ring, values, MAX_DENSE_ROWS, Error::OrderTooLarge { limit: MAX_DENSE_ROWS })
}

pub(super) fn vector<R: Ring, Via>(
    ring: &R,
    size: usize,
    values: impl IntoIterator<Item: IntoElem<R, Via>>,
) -> Result<Vec<R::Elem>> {
    Some(elements(ring, values, size, NOT_SQUARE)?).filter(|x| x.len() == size).ok_or(NOT_SQUARE)
}

/// Without a `size`, the first row tells it.
pub(super) fn dense<R: Ring, Via>(
    ring: &R,
    mut size: Option<usize>,
    rows: impl IntoIterator<Item: IntoIterator<Item: IntoElem<R, Via>>>,
) -> Result<Matrix<R::Elem>> {
    let (mut matrix, mut watch) = (Vec::new(), MemoryWatch::new(0, 2.0));
    for row in rows {
        checkpoint();
        let row = match size {
            Some(size) => vector(ring, size, row)?,
            None => first_row(ring, row)?,
        };
        if matrix.len() == *size.get_or_insert(row.len()) {
            return Err(NOT_SQUARE);
        }
        let row = matrix::sparse(ring, row);
        row.iter().try_for_each(|(_, x)| watch.admit(ENTRY_BITS + held_bits::<R>(x)))?;
        matrix.push(row);
    }
    if matrix.len() == size.unwrap_or(0) { Ok(Matrix(matrix)) } else { Err(NOT_SQUARE) }
}

pub(super) fn sparse<R: Ring, Via>(
    ring: &R,
    size: usize,
    entries: impl IntoIterator<Item = (usize, usize, impl IntoElem<R, Via>)>,
) -> Result<Matrix<R::Elem>> {
    const TOO_MANY: Error = Error::InvalidArgument("a sparse matrix has more than 2^25 entries");
    let entries = entries.into_iter();
    match entries.size_hint().0 {
        _ if size > MAX_SPARSE_ROWS => return Err(Error::OrderTooLarge { limit: MAX_SPARSE_ROWS }),
        promised if promised > MAX_ENTRIES => return Err(TOO_MANY),
        _ => {}
    }
    let (mut rows, mut watch) = (vec![Vec::new(); size], MemoryWatch::new(0, 2.0));
    for (count, (row, column, value)) in entries.enumerate() {
        checkpoint();
        if count == MAX_ENTRIES {
            return Err(TOO_MANY);
        } else if row.max(column) >= size {
            return Err(Error::InvalidArgument(
                "an entry lies outside the matrix; places count from 0",
            ));
        }
        let value = value.into_elem(ring);
        check_denominator::<R>(&value)?;
        watch.admit(ENTRY_BITS + held_bits::<R>(&value))?;
        rows[row].push((column, value));
    }
    let mut matrix = Matrix(rows);
    // Floats keep each summand, since their sum would be rounded.
    if !may_round::<R>() || floats(ring).is_none() {
        matrix.add_repeats(|x, y| ring.add(x, y));
    }
    for row in &mut matrix.0 {
        row.sort_by_key(|&(column, _)| column);
        row.retain(|(_, x)| !ring.is_zero(x));
    }
    Ok(matrix)
}
