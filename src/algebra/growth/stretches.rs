//! Stretches of far terms in decimals: one after the other, or summed.

use std::iter::successors;

use linrec_runtime::Error;
use num_bigint::BigInt;
use num_traits::Signed;

use super::digits::{constant, polynomial_part, term_in_digits};
use super::estimate::{Estimate, Exact, enclose, forwards, ten_to};
use super::limit::infinite_sum;
use crate::algebra::combine::{cauchy_product, running_sums, subtract, tail};
use crate::algebra::fraction::lead;
use crate::algebra::significant::{ball_in_digits, bits_for, check_digits};
use crate::ring::{Ball, Balls, Rationals, Ring};
use crate::sequence::{IntegerSequence, Sequence};
use crate::support::Result;

/// The least number of terms that share one jump.
const BLOCK: usize = 256;
/// The most bits in the initial values of a sequence that starts further out.
const MAX_TAIL_BITS: u64 = 1 << 18;
const UNSETTLED: Error = Error::OverBudget("settling the digits of a long sum that starts far out");

/// The terms from the index `first` on.
#[inline]
pub(crate) fn terms_in_digits(
    a: Exact,
    first: BigInt,
    digits: usize,
) -> impl Iterator<Item = Result<String>> + Send {
    let (block, base) = (BLOCK.max(a.order()), BigInt::from(a.offset()) + lead(&a));
    let mut balls = Vec::new().into_iter();
    successors(Some(first), |n| Some(n + 1)).map(move |n| {
        check_digits(digits)?;
        if balls.len() == 0 && n >= base {
            let found = enclose(&a, &(&n - &base), block, bits_for(digits)).unwrap_or_default();
            balls = Vec::from_iter((0..block).map(|i| found.get(i).cloned())).into_iter();
        }
        let rounded = balls.next().flatten().and_then(|ball| ball_in_digits(&ball, digits));
        rounded.map_or_else(|| term_in_digits(&a, &n, digits), Ok)
    })
}

/// a(`first`) + … + a(`last`), or the infinite sum.
#[inline]
pub(crate) fn sum_in_digits(
    a: &Exact,
    first: &BigInt,
    last: Option<&BigInt>,
    digits: usize,
) -> Result<String> {
    check_digits(digits)?;
    let Some(last) = last else {
        let total = constant(infinite_sum(a)?).with_offset(a.offset());
        return term_in_digits(&subtract(&total, &sums_before(a, first)?)?, first, digits);
    };
    let (count, offset) = (last - first + 1u8, a.offset());
    if !count.is_positive() {
        return Ok("0".to_owned());
    }
    // Without their constant part, the sums before two far indices seldom cancel.
    let sums = sums_before(a, first)?;
    let sums = subtract(&sums, &constant(polynomial_part(&sums)?.try_nth(0)?).with_offset(offset))?;
    let bits = bits_for(digits) + last.bits().max(first.bits());
    let estimate =
        |n: &BigInt| forwards(&sums, n).and_then(|(sums, n)| Estimate::new(&sums, &n, bits));
    if let Ok(before) = estimate(first)
        && let Ok(after) = estimate(&(last + 1))
        && let Some(sum) = difference(Balls(bits), [after, before])
        && let [near, far] = sum.ends(digits + 1).map(|end| end.rounded(digits))
        && near == far
    {
        return Ok(near);
    }
    // A tie, or a sum that cancels, is settled as a term of a sequence of sums.
    let short_tail = |a: &Exact, index: &BigInt| {
        let limited = a.over(Rationals::with_limit(MAX_TAIL_BITS));
        tail(&limited, index).ok().map(|rest| rest.over(Rationals))
    };
    if let Some(rest) = short_tail(a, first) {
        return term_in_digits(&running_sums(&rest)?, &(count - 1), digits);
    }
    let later = short_tail(&sums, &(count + offset)).ok_or(UNSETTLED)?;
    term_in_digits(&subtract(&later.with_offset(offset), &sums)?, first, digits)
}

/// The first less the second, unless not even its first bit is known.
#[inline]
fn difference(ring: Balls, pair: [Estimate; 2]) -> Option<Estimate> {
    let tens = (&pair[0].tens).max(&pair[1].tens).clone();
    let [a, b] = pair.map(|x| match i128::try_from(&tens - x.tens).unwrap_or(i128::MAX) {
        gap @ ..0x1_0000 => ring.mul(&x.ball, &Ball::from_fraction(&ten_to(-gap as i32))),
        // Only its size counts, and 8 is less than 10.
        gap => Ball::new(ring.zero().centre, x.ball.upper_bound().shifted(-3 * gap.min(1 << 102))),
    });
    Some(Estimate { ball: ring.sub(&a, &b), tens }).filter(|sum| !sum.ball.is_blurred())
}

/// The sequence of a(offset) + … + a(n − 1), if `a` has a term at `first`.
#[inline]
fn sums_before(a: &Exact, first: &BigInt) -> Result<Exact> {
    forwards(a, first)?;
    cauchy_product(a, &Exact::new(Rationals, [1], [0, 1])?)
}
