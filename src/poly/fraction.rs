//! A rule and its terms as a quotient of two polynomials, and the way back.

use super::{mul_range, series_quotient};
use crate::ring::Ring;

/// 1 − c1·x − … − cd·x^d: the denominator of the generating function.
pub(crate) fn denominator<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> Vec<R::Elem> {
    std::iter::once(ring.one()).chain(coeffs.iter().map(|c| ring.neg(c))).collect()
}

/// P and Q with P/Q = Σ `init[i]`·x^i + …, where Q(0) = 1. P is as long as `init`.
pub(crate) fn fraction<R: Ring>(
    ring: &R,
    coeffs: &[R::Elem],
    init: &[R::Elem],
) -> [Vec<R::Elem>; 2] {
    let denominator = denominator(ring, coeffs);
    [mul_range(ring, init, &denominator, 0..init.len()), denominator]
}

/// c1, …, cd, from the denominator 1 − c1·x − … − cd·x^d.
pub(crate) fn coeffs_of<R: Ring>(ring: &R, denominator: &[R::Elem]) -> Vec<R::Elem> {
    denominator[1..].iter().map(|q| ring.neg(q)).collect()
}

/// The first `len` coefficients of `a/b`, where `b[0]` is 1.
pub(crate) fn series<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], len: usize) -> Vec<R::Elem> {
    series_quotient(ring, a, b, len).expect("the constant term is 1")
}

/// s(0), …, s(`count` − 1), the sums of the powers of the roots. Newton's identities say that their
/// generating function is d − x·Q′/Q.
pub(crate) fn power_sums<R: Ring>(ring: &R, coeffs: &[R::Elem], count: usize) -> Vec<R::Elem> {
    let denominator = denominator(ring, &coeffs[..count.min(coeffs.len())]);
    let weighted = |(lag, q)| ring.scale(&ring.integer(coeffs.len() - lag), q);
    let numerator: Vec<_> = denominator.iter().enumerate().map(weighted).collect();
    series(ring, &numerator, &denominator, count)
}
