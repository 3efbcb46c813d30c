//! Limits and infinite sums.
//!
//! Terms converge exactly if each root of their shortest rule lies inside the unit circle, except for a
//! simple root 1. The test of Schur and Cohn decides that without finding a root.

use linrec_runtime::{Budget, Error};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::estimate::Exact;
use crate::algebra::fraction::{fraction_of, minimal};
use crate::ring::{Ball, Balls, Fraction, Precision, Rationals, Ring};
use crate::support::{Result, budget};

const UNBOUNDED: Error =
    Error::InvalidArgument("the terms do not converge: they grow without bound");
const OSCILLATING: Error =
    Error::InvalidArgument("the terms do not converge: they oscillate for ever");
const NOT_TO_ZERO: Error =
    Error::InvalidArgument("the sum does not converge: the terms tend to a number that is not 0");

#[inline]
pub(crate) fn limit(a: &Exact) -> Result<Fraction> {
    let [[p, _], [q, slope]] = convergent(a)?;
    Ok(if q.is_zero() { -p / slope } else { Fraction::zero() })
}

/// The generating function at 1.
#[inline]
pub(crate) fn infinite_sum(a: &Exact) -> Result<Fraction> {
    match convergent(a)? {
        [[p, _], [q, _]] if !q.is_zero() => Ok(p / q),
        [[p, above], [_, below]] if p.is_zero() => Ok(above / below),
        _ => Err(NOT_TO_ZERO),
    }
}

/// The values and slopes at 1 of a numerator and a denominator of the generating function, if the terms
/// converge. One of those of the denominator is not 0.
#[inline]
fn convergent(a: &Exact) -> Result<[[Fraction; 2]; 2]> {
    let at_one = |p: &Vec<Fraction>| {
        let value_and_slope = |[value, slope]: [Fraction; 2], c| {
            [Rationals.add(&value, c), Rationals.add(&slope, &value)]
        };
        p.iter().rfold([Fraction::zero(), Fraction::zero()], value_and_slope)
    };
    if is_mean(a.coeffs()) {
        return Ok(fraction_of(a).each_ref().map(at_one));
    }
    let fraction = fraction_of(&minimal(a)?);
    let (values, [_, mut denominator]) = (fraction.each_ref().map(at_one), fraction);
    if values[1].iter().all(Zero::is_zero) {
        return Err(UNBOUNDED);
    }
    if values[1][0].is_zero() {
        // Running sums divide by 1 − x.
        denominator.pop();
        for i in 1..denominator.len() {
            denominator[i] = Rationals.add(&denominator[i], &denominator[i - 1]);
        }
    }
    let (mut ring, budget) = (Balls(128), &mut budget::new("deciding whether the terms converge"));
    while !are_roots_inside(ring, &denominator, budget)? {
        ring.0 *= 2;
    }
    Ok(values)
}

/// Whether each term is a weighted mean of earlier ones and of 0, with no period in its lags. Such terms
/// converge from any start, and a rule of any length shows that at a glance.
#[inline]
fn is_mean(coeffs: &[Fraction]) -> bool {
    let lags = (1usize..).zip(coeffs).filter(|(_, c)| !c.is_zero());
    let (weight, period) = lags.fold((Fraction::zero(), 0), |(weight, period), (lag, c)| {
        (Rationals.add(&weight, &c.abs()), lag.gcd(&period))
    });
    weight < Fraction::one()
        || weight.is_one() && period == 1 && !coeffs.iter().any(Signed::is_negative)
}

/// Proves that the roots of the rule with this denominator lie inside the unit circle, or fails with what
/// the terms do instead. `false` if the ring has too few bits. With enough of them it is exact, so a root
/// on the circle is found too.
#[inline]
fn are_roots_inside(ring: Balls, denominator: &[Fraction], budget: &mut Budget) -> Result<bool> {
    let mut q = Vec::from_iter(denominator.iter().map(|c| ring.fit(Ball::from_fraction(c))));
    let mut is_on_circle = false;
    // `last` is the product of the roots, up to its sign. If it is below 1, a step removes one root
    // inside the circle, and keeps the counts of those on it and outside.
    while let [_, .., last] = &q[..] {
        budget.spend(q.len(), 4 * Precision(ring.0).cost())?;
        let step = |(x, y)| ring.sub(x, &ring.mul(last, y));
        let next = Vec::from_iter(q.iter().zip(q[1..].iter().rev()).map(step));
        let Some(first) = next.iter().find(|c| !ring.is_zero(c)) else {
            // The roots mirror each other in the circle. By Cohn's theorem they are simple and on it
            // exactly if those of the derivative lie inside.
            if std::mem::replace(&mut is_on_circle, true) {
                return Err(UNBOUNDED);
            }
            let degree = q.len() - 1;
            let share =
                |i: usize| Ball::from_fraction(&Fraction::new((degree - i).into(), degree.into()));
            q = (0..degree).map(|i| ring.mul(&q[i], &share(i))).collect();
            continue;
        };
        let Some(unit) = ring.inverse(first).filter(|_| !first.is_blurred()) else {
            return Ok(false);
        };
        if ring.is_zero(&next[0]) || first.centre.mantissa.re.is_negative() {
            return Err(UNBOUNDED);
        }
        q = next.iter().map(|c| ring.mul(c, &unit)).collect();
        q[0] = ring.one();
    }
    if is_on_circle { Err(OSCILLATING) } else { Ok(true) }
}
