//! A rule and its terms as a quotient of two polynomials, and the way back.

use linrec_runtime::Int;

use super::{bounded_series, mul_range, series_quotient};
use crate::ring::{IntegerAccess, Ring};
use crate::support::Result;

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

/// 0, …, 0, 1: the first window of the basis sequence.
pub(crate) fn basis_window<R: Ring>(ring: &R, order: usize) -> Vec<R::Elem> {
    (1..=order).map(|i| if i == order { ring.one() } else { ring.zero() }).collect()
}

/// x^n modulo the characteristic polynomial, from the window of the basis sequence at n. It is the
/// reversed numerator of the generating function from there on.
pub(crate) fn power_from_basis<R: Ring>(
    ring: &R,
    coeffs: &[R::Elem],
    window: &[R::Elem],
) -> Vec<R::Elem> {
    let [mut power, _] = fraction(ring, coeffs, window);
    power.reverse();
    power
}

/// The coefficients whose roots have these sums of first, second, … powers, by Newton's identities.
/// `None` if the ring cannot divide by their number. Integers must be the sums of an integer rule.
pub(crate) fn from_power_sums<R: Ring>(ring: &R, sums: &[R::Elem]) -> Option<Vec<R::Elem>> {
    let mut coeffs = Vec::with_capacity(sums.len());
    for (k, sum) in sums.iter().enumerate() {
        let known = ring.combination(coeffs.iter().zip(sums[..k].iter().rev()));
        let (multiple, lag) = (ring.sub(sum, &known), k as u64 + 1);
        coeffs.push(match R::ABILITIES.integers {
            Some(IntegerAccess { cast, .. }) => (cast.elem)(cast.value(&multiple) / lag),
            None => ring.divide_by_integer(&multiple, Int::from_word(&lag))?,
        });
    }
    Some(coeffs)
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
pub(crate) fn power_sums<R: Ring>(
    ring: &R,
    coeffs: &[R::Elem],
    count: usize,
) -> Result<Vec<R::Elem>> {
    let denominator = denominator(ring, &coeffs[..count.min(coeffs.len())]);
    let weighted = |(lag, q)| ring.scale(&ring.integer(coeffs.len() - lag), q);
    let numerator: Vec<_> = denominator.iter().enumerate().map(weighted).collect();
    bounded_series(ring, &numerator, &denominator, count)
}
