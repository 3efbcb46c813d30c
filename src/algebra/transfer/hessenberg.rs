//! The characteristic polynomial in a field or modulo any number, in a cubic number of products.

use crate::algebra::matrix::Matrix;
use crate::poly::subtract_multiple;
use crate::ring::{Ideals, Ring};
use crate::support::{checkpoint, metered};

/// The cost of [`rule`] for each of size³, in products of a dense matrix.
pub(super) const COST: f64 = 8.0;

/// The rule whose characteristic polynomial is that of the matrix. `None` if the ring cannot divide.
pub(super) fn rule<R: Ring>(ring: &R, matrix: &Matrix<R::Elem>) -> Option<Vec<R::Elem>> {
    let (size, ideals) = (matrix.0.len(), Ideals::new(ring));
    let mut rows = matrix.dense_rows(&ring.zero());
    for pivot in metered(size, 1..size) {
        clear_below(ring, ideals.as_ref(), &mut rows, pivot)?;
    }
    // The polynomial of each leading block, by the expansion along its last column.
    let mut leading = vec![vec![ring.one()]];
    for k in 0..size {
        checkpoint();
        let (mut next, mut chain) = ([&[ring.zero()], &leading[k][..]].concat(), ring.one());
        for i in (0..=k).rev() {
            subtract_multiple(ring, &mut next, 0, &ring.mul(&chain, &rows[i][k]), &leading[i]);
            chain = if i > 0 { ring.mul(&chain, &rows[i][i - 1]) } else { ring.zero() };
            if ring.is_zero(&chain) {
                break;
            }
        }
        leading.push(next);
    }
    Some(leading[size][..size].iter().rev().map(|c| ring.neg(c)).collect())
}

/// Clears the column before `pivot` below that row. Each operation on rows comes with its inverse on columns.
fn clear_below<R: Ring>(
    ring: &R,
    ideals: Option<&Ideals<'_, R>>,
    rows: &mut [Vec<R::Elem>],
    pivot: usize,
) -> Option<()> {
    let column = pivot - 1;
    // Adding other rows makes the pivot divide each entry below it.
    for i in pivot + 1..rows.len() {
        let (own, other) = (&rows[pivot][column], &rows[i][column]);
        let share = match ideals {
            _ if ring.is_zero(other) => continue,
            Some(ideals) if ideals.of(own).bits() > 1 => ideals.join(own, other),
            None if ring.is_zero(own) => ring.one(),
            _ => break,
        };
        let (upper, lower) = rows.split_at_mut(i);
        subtract_multiple(ring, &mut upper[pivot], column, &ring.neg(&share), &lower[0][column..]);
        for row in rows.iter_mut().filter(|_| !ring.is_zero(&share)) {
            row[i] = ring.sub(&row[i], &ring.mul(&share, &row[pivot]));
        }
    }
    let (upper, lower) = rows.split_at_mut(pivot + 1);
    let (source, mut factors) = (&upper[pivot][column..], Vec::new());
    let divisor = ideals.map(|ideals| (ideals, ideals.divisor(source[0].clone())));
    for (i, row) in (pivot + 1..).zip(lower).filter(|(_, row)| !ring.is_zero(&row[column])) {
        checkpoint();
        let factor = match &divisor {
            Some((ideals, divisor)) => ideals.divide(&row[column], divisor)?,
            None => ring.mul(&row[column], &ring.inverse(&source[0])?),
        };
        subtract_multiple(ring, row, column, &factor, source);
        factors.push((i, factor));
    }
    for row in rows {
        row[pivot] = ring.add(&row[pivot], &super::operator::row_times(ring, &factors, row));
    }
    Some(())
}
