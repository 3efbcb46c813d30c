//! Terms before the base window.
//!
//! Over the rationals the rule always runs backwards. Every step to a(−n) divides exactly if and only
//! if the window at −n is whole, since the forward rule keeps integers. If the minimal rule ends in
//! ±1, that always holds. Otherwise some prime divides its last coefficient, and shows in a
//! denominator after a number of steps that the size of the initial values bounds.

use std::collections::VecDeque;

use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::forward::forward;
use super::sequence::{ExactSequence, Request, fill, powers, reflected_rule};
use crate::ring::{Integers, Ring};
use crate::support::{Result, SINGLE_STEPS_BACK, SMALL_ORDER};

/// How many products the single steps of a large order may take.
const MAX_PRODUCTS: u64 = 1 << 25;

/// Writes a(−n), a(−n + 1), ….
pub(super) fn backward(seq: ExactSequence<'_>, request: Request<'_>) -> Result {
    let n = request.n;
    let last = seq.coeffs.last().filter(|c| !c.is_zero()).ok_or(Error::NotDivisible)?;
    if last.magnitude().is_one() {
        return reflected(seq, request);
    }
    let mut done = at_most(n, SINGLE_STEPS_BACK);
    let mut window = step_back(seq, done)?;
    let mut coeffs = seq.coeffs.to_vec();
    if *n != done.into() {
        coeffs = seq.shorter_rule().unwrap_or(coeffs);
        if coeffs.last().is_none_or(|c| c.magnitude().is_one()) {
            return reflected(ExactSequence::new(&coeffs, seq.window), request);
        }
    }
    // Doubling the distance finds the first failure at about the cost of reaching it.
    while let steps @ 1.. = at_most(&(n - done), done) {
        let seq = ExactSequence::new(&coeffs, &window);
        window = if seq.order() <= SMALL_ORDER {
            leap_back(seq, steps)?
        } else if steps * seq.lags().count() as u64 <= MAX_PRODUCTS {
            step_back(seq, steps)?
        } else {
            return Err(Error::OverBudget("single steps backwards at a large order"));
        };
        done += steps;
    }
    fill(request.out, ExactSequence::new(&coeffs, &window).leading(request.out.len()));
    Ok(())
}

fn at_most(n: &BigUint, bound: u64) -> u64 {
    n.to_u64().map_or(bound, |n| n.min(bound))
}

/// The first d values of the sequence that follows the [`reflected_rule`].
fn reflected_window(seq: ExactSequence<'_>, last: &BigInt) -> Vec<BigInt> {
    seq.window.iter().rev().zip(powers(last, 0)).map(|(a, power)| a * power).collect()
}

/// With cd = ±1, the sequence read backwards is an integer sequence too, up to signs.
fn reflected(seq: ExactSequence<'_>, request: Request<'_>) -> Result {
    let Request { n, limit, out } = request;
    let Some(last) = seq.coeffs.last() else {
        out.fill(BigInt::ZERO);
        return Ok(());
    };
    let (coeffs, window) = (reflected_rule(seq.coeffs), reflected_window(seq, last));
    let (order, count) = (seq.order(), seq.order().min(out.len()));
    let first = n + (order - count);
    let terms = &mut out[..count];
    forward(ExactSequence::new(&coeffs, &window), Request { n: &first, limit, out: terms })?;
    terms.iter_mut().zip(powers(last, first.bit(0).into())).for_each(|(term, sign)| *term *= sign);
    terms.reverse();
    if out.len() > order {
        let terms = ExactSequence::new(seq.coeffs, out).leading(out.len());
        fill(out, terms);
    }
    Ok(())
}

/// The window at −`steps`, by one jump.
fn leap_back(seq: ExactSequence<'_>, steps: u64) -> Result<Vec<BigInt>> {
    let last = &seq.coeffs[seq.order() - 1];
    let (coeffs, window) = (reflected_rule(seq.coeffs), reflected_window(seq, last));
    let mut scaled = vec![BigInt::ZERO; seq.order()];
    let request = Request { n: &steps.into(), limit: u64::MAX, out: &mut scaled };
    forward(ExactSequence::new(&coeffs, &window), request)?;
    let terms = scaled.iter().zip(powers(last, steps)).map(|(b, power)| divide(b, &power));
    let mut window = terms.collect::<Result<Vec<_>>>()?;
    window.reverse();
    Ok(window)
}

/// The window at −`steps`, one step at a time.
fn step_back(seq: ExactSequence<'_>, steps: u64) -> Result<Vec<BigInt>> {
    let order = seq.order();
    let lags: Vec<_> = seq.lags().filter(|&lag| lag < order).collect();
    let mut window: VecDeque<_> = seq.window.iter().cloned().collect();
    for _ in 0..steps {
        let pairs = lags.iter().map(|lag| (&seq.coeffs[lag - 1], &window[order - 1 - lag]));
        let multiple = &window[order - 1] - Integers.combination(pairs);
        window.pop_back();
        window.push_front(divide(&multiple, &seq.coeffs[order - 1])?);
    }
    Ok(window.into())
}

fn divide(a: &BigInt, b: &BigInt) -> Result<BigInt> {
    let (quotient, rest) = a.div_rem(b);
    if rest.is_zero() { Ok(quotient) } else { Err(Error::NotDivisible) }
}
