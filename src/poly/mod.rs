//! Polynomials over any ring, as slices of coefficients with the constant term first.
//!
//! Nothing here trims high zeros unless it says so, so the length of a result depends only on the
//! lengths of the arguments. Residues must be reduced.

mod coefficient;
mod product;
mod quotient;
mod series;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use coefficient::{far_coefficient, far_coefficients, relevant_len};
pub(crate) use product::{diagonal, mul, mul_range, square};
pub(crate) use quotient::Quotient;
pub(crate) use series::series_quotient;

use std::sync::OnceLock;

use crate::Ring;
use crate::ring::View;

/// `a` without its high zero coefficients.
pub(crate) fn trimmed<'a, R: Ring>(ring: &R, a: &'a [R::Elem]) -> &'a [R::Elem] {
    &a[..a.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1)]
}

/// `cell.get_or_init(make)`, without a lock while `make` runs. A worker thread that waits inside it
/// can take up a task that needs the same cell.
pub(crate) fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
    })
}

/// Whether elements grow without bound. An inverse series can then dwarf the quotient that it serves.
fn grows<R: Ring>(ring: &R) -> bool {
    matches!(ring.view(), View::Integers(..))
}

/// 1 − c1·x − … − cd·x^d: the denominator of the generating function.
pub(crate) fn denominator<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> Vec<R::Elem> {
    std::iter::once(ring.one()).chain(coeffs.iter().map(|c| ring.neg(c))).collect()
}
