//! The shortest rule of a list of floats. A search in floats would fit a rule to their rounding errors.

use linrec_runtime::Error;

use super::fraction::fitted;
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
        Some(fractions) => fitted(&Rationals, &fractions)
            .and_then(|(rule, spare)| Ok((rule.try_over(ring.clone())?, spare))),
        None => match fitted(&balls, &exact) {
            // A ball near 0 has no inverse.
            Err(Error::InvalidArgument(_)) => Err(ROUNDED),
            found => found.and_then(|(rule, spare)| Ok((rounded(ring, &rule)?, spare))),
        },
    };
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
    let powers = Recurrence::from_elements(ring.clone(), rule, terms[..1].to_vec())?;
    Ok((powers, Some(terms.len() - 2)))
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
