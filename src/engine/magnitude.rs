//! How fast exact terms grow, for work that must know its size before it starts.

use super::exact;
use super::fractions::ScaledSequence;
use crate::ring::{Fraction, FractionAccess, Ring, bits};

/// Growth that adds fewer bits to a whole window matters to no budget, and is not estimated.
const NEGLIGIBLE_BITS: f64 = (1 << 16) as f64;

/// A lower estimate of the bits that `steps` steps add to the terms of a minimal rule. It is 0 in a
/// ring whose elements do not grow.
pub(crate) fn least_bits<R: Ring>(coeffs: &[R::Elem], steps: u64) -> f64 {
    let most_per_step = coeffs.iter().map(bits::<R>).max().unwrap_or(0) + 1;
    if most_per_step as f64 * steps as f64 * (coeffs.len() as f64) < NEGLIGIBLE_BITS {
        return 0.0;
    }
    if const { R::ABILITIES.fractions.is_some() }
        && let Some(FractionAccess { cast, .. }) = R::ABILITIES.fractions
    {
        return least_denominator_bits::<R>(coeffs, steps) + of_values((cast.slice)(coeffs), steps);
    }
    let of_integers = |coeffs| exact::least_bits(coeffs, steps);
    R::ABILITIES.integers.map_or(0.0, |access| of_integers((access.cast.slice)(coeffs)))
}

/// The part of [`least_bits`] that is in the denominators: every j steps multiply them by that of c(j).
pub(crate) fn least_denominator_bits<R: Ring>(coeffs: &[R::Elem], steps: u64) -> f64 {
    let Some(FractionAccess { cast, .. }) = R::ABILITIES.fractions else { return 0.0 };
    let per_step = |(lag, c): (u32, &Fraction)| (c.denom().bits() - 1) as f64 / f64::from(lag);
    (1..).zip((cast.slice)(coeffs)).map(per_step).fold(0.0, f64::max) * steps as f64
}

/// How much faster the numerators grow than the denominators.
#[inline]
fn of_values(coeffs: &[Fraction], steps: u64) -> f64 {
    let values = ScaledSequence::new(coeffs, &[]).map_or(0.0, |scaled| {
        exact::least_bits(&scaled.coeffs, steps) - (scaled.ratio - 1u8).bits() as f64 * steps as f64
    });
    values.max(0.0)
}
