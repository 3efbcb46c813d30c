//! Stretches of far terms in decimals: one after the other, or summed.

use std::iter::successors;

use linrec_runtime::Error;
use num_bigint::BigInt;
use num_traits::Signed;

use super::digits::{constant, polynomial_part, term_in_digits};
use super::estimate::{Exact, enclose, forwards};
use super::limit::infinite_sum;
use crate::algebra::combine::{running_sums, subtract, tail};
use crate::algebra::fraction::lead;
use crate::algebra::significant::{ball_in_digits, bits_for, check_digits};
use crate::ring::{Balls, Ring};
use crate::sequence::Sequence;
use crate::support::Result;

/// The least number of terms that share one jump.
const BLOCK: usize = 256;
/// The farthest that a sequence is shifted exactly, to make a sum one of its terms.
const MAX_SHIFT: u32 = 1 << 20;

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
        return term_in_digits(&remainders(a, first)?, first, digits);
    };
    let (count, offset) = (last - first + 1u8, a.offset());
    if !count.is_positive() {
        return Ok("0".to_owned());
    }
    // Without their constant part, the sums before two far indices seldom cancel.
    let sums = sums_before(a, first)?;
    let sums = subtract(&sums, &constant(polynomial_part(&sums)?.try_nth(0)?).with_offset(offset))?;
    let ring = Balls(bits_for(digits) + last.bits());
    let ball = |n: &BigInt| {
        let (sums, steps) = forwards(&sums, n).ok()?;
        enclose(&sums, &steps, 1, ring.0).ok()?.pop()
    };
    let difference = || ball_in_digits(&ring.sub(&ball(&(last + 1))?, &ball(first)?), digits);
    if let Some(rounded) = difference() {
        return Ok(rounded);
    }
    let distance = (first - offset).abs();
    match (&distance).min(&count) {
        shift if *shift > MAX_SHIFT.into() => {
            Err(Error::OverBudget("settling the digits of a long sum that starts far out"))
        }
        shift if *shift == distance => {
            term_in_digits(&running_sums(&tail(a, first)?)?, &(count - 1), digits)
        }
        _ => {
            let later = tail(&sums, &(count + offset))?.with_offset(offset);
            term_in_digits(&subtract(&later, &sums)?, first, digits)
        }
    }
}

/// The sequence of a(n) + a(n + 1) + …, if `a` has a term at `first`.
#[inline]
pub(crate) fn remainders(a: &Exact, first: &BigInt) -> Result<Exact> {
    subtract(&constant(infinite_sum(a)?).with_offset(a.offset()), &sums_before(a, first)?)
}

/// The sequence of a(offset) + … + a(n − 1), if `a` has a term at `first`.
#[inline]
fn sums_before(a: &Exact, first: &BigInt) -> Result<Exact> {
    forwards(a, first)?;
    let sums = running_sums(a)?.with_offset(a.offset());
    subtract(&sums, a)
}
