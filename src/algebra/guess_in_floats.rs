//! The shortest rule of a list of floats. A search in floats would fit a rule to their rounding errors.

use linrec_runtime::Error;

use super::fraction::tidy;
use super::guess::spare_terms;
use super::in_balls::rounded;
use crate::engine::proved::KEPT_BITS;
use crate::poly::shortest_rule;
use crate::ring::{Ball, Balls, FloatAccess, Rationals, Ring};
use crate::sequence::{IntegerSequence, Recurrence};
use crate::support::{Result, UpperBound, two_to};

const ROUNDED: Error = Error::InvalidArgument(
    "the rounding errors of these floats would decide the rule; guess from exact terms over `Rationals`",
);
/// A rounded float seldom ends in this many zeros, and is taken to be right but for as many bits.
const DOUBTFUL_BITS: i32 = 8;

/// The rule of the exact values of the terms, and how many of them are spare.
///
/// Unless some are, it is refused if other last bits of the terms could give a shorter rule.
pub(super) fn guess<R: Ring>(
    ring: &R,
    floats: FloatAccess<R::Elem>,
    terms: &[R::Elem],
) -> Result<(Recurrence<R>, Option<usize>)> {
    let not_finite = Error::InvalidArgument("a float is infinite or not a number");
    let (exact, balls) = (floats.read(terms).ok_or(not_finite)?, Balls(KEPT_BITS));
    let found = match exact.iter().map(Ball::to_fraction).collect::<Option<Vec<_>>>() {
        Some(fractions) => shortest_rule(&Rationals, &fractions).and_then(|coeffs| {
            let length = coeffs.len();
            let rule = tidy(&Rationals, coeffs, fractions[..length].to_vec())?;
            Ok((rule.try_over(ring.clone())?, length))
        }),
        None => shortest_rule(&balls, &exact).map_err(|_| ROUNDED).and_then(|coeffs| {
            let length = coeffs.len();
            Ok((rounded(ring, &tidy(&balls, coeffs, exact[..length].to_vec())?)?, length))
        }),
    };
    let found = found.map(|(rule, length)| (rule, spare_terms(terms.len(), length)));
    if let Ok((_, Some(1..))) = found {
        return found;
    }
    let doubted =
        Vec::from_iter(terms.iter().zip(exact).map(|(x, exact)| doubted(floats, x, exact)));
    if doubted.iter().all(Ball::is_exact) || shortest_rule(&balls, &doubted).is_ok() {
        return found;
    }
    // A loop that multiplies by one float shows that float, although it rounds.
    let ratio =
        terms.first().and_then(|first| Some(ring.mul(terms.get(1)?, &ring.inverse(first)?)));
    let follows = |ratio: &_| {
        terms.windows(2).all(|w| ring.is_zero(&ring.sub(&w[1], &ring.mul(ratio, &w[0]))))
    };
    let rule = vec![ratio.filter(follows).ok_or(ROUNDED)?];
    Ok((
        Recurrence::from_elements(ring.clone(), rule, terms[..1].to_vec())?,
        spare_terms(terms.len(), 1),
    ))
}

/// The exact value of `x`, with a radius if it seems to be rounded.
fn doubted<T>(floats: FloatAccess<T>, x: &T, exact: Ball) -> Ball {
    let holds = |part: f64, below: i32| {
        let longer = (floats.parts)(&(floats.from_parts)([part + part * two_to(-below), 0.0]))[0];
        longer - part == part * two_to(-below)
    };
    if (floats.parts)(x).into_iter().all(|part| holds(part, DOUBTFUL_BITS)) {
        return exact;
    }
    let digits = if holds(1.0, 40) { f64::MANTISSA_DIGITS } else { f32::MANTISSA_DIGITS };
    let radius = UpperBound::two_to(exact.size() + i128::from(DOUBTFUL_BITS) - i128::from(digits));
    Ball::new(exact.centre, radius)
}
