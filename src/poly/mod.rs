//! Polynomials over any ring, as slices of coefficients with the constant term first.
//!
//! Nothing here trims high zeros unless it says so, so the length of a result depends only on the
//! lengths of the arguments. Residues must be reduced.

mod blocks;
mod fraction;
mod minimal;
mod power;
mod product;
mod quotient;
mod series;
mod stream;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

pub(crate) use self::fraction::*;
pub(crate) use self::minimal::{
    can_shorten, extend_residues, minimal_rule, search_cost, shortest_rule, shortest_rule_modulo,
    step_cost, subtract_multiple,
};
pub(crate) use self::power::PowerWay;
pub(crate) use self::product::{ProductWay, mul, mul_range, square};
pub(crate) use self::quotient::Quotient;
pub(crate) use self::series::{bounded_series, series_quotient};
use crate::ring::Ring;

/// `a` without its high zero coefficients.
pub(crate) fn trimmed<'a, R: Ring>(ring: &R, a: &'a [R::Elem]) -> &'a [R::Elem] {
    &a[..a.iter().rposition(|c| !ring.is_zero(c)).map_or(0, |top| top + 1)]
}

/// `a + b`.
pub(crate) fn sum<R: Ring>(ring: &R, a: Vec<R::Elem>, b: Vec<R::Elem>) -> Vec<R::Elem> {
    let (mut long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    long.iter_mut().zip(&short).for_each(|(x, y)| *x = ring.add(x, y));
    long
}

/// Whether two lists are the same.
pub(crate) fn equal<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| ring.is_zero(&ring.sub(a, b)))
}

/// `cell.get_or_init(make)`, without a lock while `make` runs. A worker thread that waits inside it
/// can take up a task that needs the same cell.
pub(crate) fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value)
    })
}
