//! The polynomials of a sequence.

use linrec_runtime::Error;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::fraction::{expand, fraction_of, reduced, tidy};
use super::in_balls::in_balls;
use crate::engine::Engine;
use crate::engine::proved::nearest_floats;
use crate::poly::{self, shortest_rule};
use crate::ring::{IntegerAccess, Integers, IntoElem, Ring, floats, may_round};
use crate::sequence::{Recurrence, Sequence, elements};
use crate::support::budget;

/// The series Σ a(n)·xⁿ, as x^`offset` · `numerator`/`denominator`.
///
/// Both polynomials have the constant term first, and no high zeros.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GeneratingFunction<T> {
    /// Empty if every term is 0.
    pub numerator: Vec<T>,
    /// 1 − c1·x − … − cd·x^d.
    pub denominator: Vec<T>,
    /// The index of the first term.
    pub offset: i64,
}

pub(super) fn generating_function<R: Ring>(a: &Recurrence<R>) -> GeneratingFunction<R::Elem> {
    let in_floats = || {
        let (floats, rule) = floats(a.ring()).zip(a.precise())?;
        let exact = poly::fraction(&rule.ring(), &rule.coeffs, &rule.init);
        Some(exact.map(|polynomial| nearest_floats(floats, &polynomial)))
    };
    let fraction = if const { may_round::<R>() } { in_floats() } else { None };
    let [mut numerator, mut denominator] = fraction.unwrap_or_else(|| fraction_of(a));
    numerator.truncate(poly::trimmed(a.ring(), &numerator).len());
    denominator.truncate(poly::trimmed(a.ring(), &denominator).len().max(1));
    GeneratingFunction { numerator, denominator, offset: a.offset() }
}

pub(super) fn characteristic_polynomial<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> Vec<R::Elem> {
    poly::denominator(ring, coeffs).into_iter().rev().collect()
}

impl<R: Ring> Recurrence<R> {
    /// The coefficients of the series `numerator`/`denominator`. Both polynomials have the constant
    /// term first.
    ///
    /// The offset is 0, unless a power of x in the denominator makes the series start earlier.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let squares = Recurrence::from_generating_function(Integers, [0, 1, 1], [1, -3, 3, -1])?;
    /// assert_eq!(squares.nth(12), 144.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::InvalidArgument`] if the denominator is 0, or if the series would need a division
    ///   by its lowest coefficient that the ring cannot do.
    /// - As [`new`](Self::new), if a polynomial is too long.
    /// - [`Error::OverBudget`] if the exact initial values need more memory than the system grants.
    pub fn from_generating_function<N, D>(
        ring: R,
        numerator: impl IntoIterator<Item: IntoElem<R, N>>,
        denominator: impl IntoIterator<Item: IntoElem<R, D>>,
    ) -> Result<Self, Error> {
        let too_long = || Error::OrderTooLarge { limit: Self::MAX_ORDER };
        let numerator = elements(&ring, numerator, 2 * Self::MAX_ORDER, too_long())?;
        let denominator = elements(&ring, denominator, Self::MAX_ORDER + 1, too_long())?;
        let expansion =
            |ring, []: [_; 0], [p, q]: [Vec<_>; 2]| Recurrence::from_fraction(ring, &p, &q);
        in_balls(&ring, [], [&numerator, &denominator], expansion)
            .unwrap_or_else(|| Self::from_fraction(ring, &numerator, &denominator))
    }

    fn from_fraction(
        ring: R,
        numerator: &[R::Elem],
        denominator: &[R::Elem],
    ) -> Result<Self, Error> {
        let lowest = |p: &[R::Elem]| p.iter().position(|c| !ring.is_zero(c));
        // Modulo 1, even 0 is a unit.
        let unit = || denominator.iter().position(|c| ring.inverse(c).is_some());
        let pole = lowest(denominator).or_else(unit);
        let pole = pole.ok_or(Error::InvalidArgument("the denominator is 0"))?;
        let common = lowest(numerator).map_or(pole, |lowest| lowest.min(pole));
        let (numerator, denominator) =
            (numerator.get(common..).unwrap_or(&[]), &denominator[pole..]);

        let sequence = match (ring.inverse(&denominator[0]), R::ABILITIES.integers) {
            (Some(unit), _) => {
                let [numerator, mut denominator] = [numerator, denominator]
                    .map(|p| p.iter().map(|c| ring.mul(&unit, c)).collect::<Vec<_>>());
                denominator[0] = ring.one();
                reduced(expand(&ring, &numerator, &denominator)?)
            }
            (None, Some(IntegerAccess { cast, .. })) => {
                let [coeffs, init] =
                    whole_series((cast.slice)(numerator), (cast.slice)(denominator))?;
                tidy(&ring, (cast.elems)(coeffs), (cast.elems)(init))?
            }
            (None, _) => return Err(NOT_IN_RING),
        };
        Ok(sequence.with_offset(common as i64 - pole as i64))
    }
}

const NOT_IN_RING: Error = Error::InvalidArgument(
    "the series needs a division by the denominator's lowest coefficient that the ring cannot do",
);

/// The rule and the initial values of a series of integers whose denominator does not start with ±1.
/// By Fatou's lemma, it does once a common factor is cancelled.
fn whole_series(numerator: &[BigInt], denominator: &[BigInt]) -> Result<[Vec<BigInt>; 2], Error> {
    let (mut budget, mut terms) = (budget::new("expanding the generating function"), Vec::new());
    for k in 0..2 * numerator.len().max(denominator.len()) {
        let known = Integers.combination(denominator[1..].iter().zip(terms.iter().rev()));
        budget.spend(denominator.len() + 64, known.bits() / 64 + 1)?;
        let rest = numerator.get(k).unwrap_or(&BigInt::ZERO) - known;
        let (term, remainder) = rest.div_rem(&denominator[0]);
        if !remainder.is_zero() {
            return Err(NOT_IN_RING);
        }
        terms.push(term);
    }
    let fractions = |error| if error == Error::NeedsFractions { NOT_IN_RING } else { error };
    Ok([shortest_rule(&Integers, &terms).map_err(fractions)?, terms])
}
