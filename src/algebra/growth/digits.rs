//! The decimal digits of a term: its first ones, cut off or rounded, and how many it has.
//!
//! A jump with a proved radius gives them, unless the term lies next to a round number, as 10^n − 1 does. The
//! difference from that number is then a sequence of its own, and only its sign is wanted.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;

use linrec_runtime::Error;
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::estimate::{Estimate, Exact, forwards, slowed, ten_to};
use crate::algebra::by_matrix::every;
use crate::algebra::combine::{add, scale, subtract};
use crate::algebra::fraction::{expand, fraction_of, lead};
use crate::algebra::significant::{Decimal, GUARD_BITS, MAX_DIGITS, bits_for, check_digits};
use crate::engine::fractions;
use crate::kernel::to_decimal;
use crate::poly::{self, Quotient};
use crate::ring::{Fraction, Rationals, Ring};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{LONG_DECIMAL_BITS, Result, SHORT_DECIMAL_BITS, with_int};

/// At indices this far apart, the usual roots of unity are 1, and the usual roots of 10 are whole.
const STRIDE: u64 = 60;
const TOO_CLOSE: Error = Error::OverBudget("settling the digits of a term next to a round number");

#[inline]
pub(crate) fn leading_digits(a: &Exact, n: u64, count: usize) -> Result<String> {
    if count > MAX_DIGITS {
        return Err(Error::OverBudget("more than 2^22 leading digits"));
    }
    let mut digits = to_decimal(&decimal(a, &n.into(), count, &have_same_digits, Err)?.digits);
    digits.truncate(count);
    Ok(digits)
}

#[inline]
pub(crate) fn digit_count(a: &Exact, n: u64) -> Result<u64> {
    let term = decimal(a, &n.into(), 1, &have_same_digits, |_| Ok(Ordering::Equal))?;
    let count = (term.place + to_decimal(&term.digits).len()).max(BigInt::one());
    count.try_into().map_err(|_| Error::Overflow { target: "u64" })
}

#[inline]
pub(crate) fn term_in_digits(a: &Exact, n: &BigInt, digits: usize) -> Result<String> {
    check_digits(digits)?;
    let round_alike = |[near, far]: &[Decimal; 2]| near.rounded(digits) == far.rounded(digits);
    Ok(decimal(a, n, digits + 1, &round_alike, Err)?.rounded(digits))
}

#[inline]
fn have_same_digits([near, far]: &[Decimal; 2]) -> bool {
    near.digits == far.digits
}

/// At least `count` digits of a(n), or of an end of its ball if both ends `are_alike`. `undecided` has the
/// last word on a term next to a round number.
#[inline]
fn decimal(
    a: &Exact,
    n: &BigInt,
    count: usize,
    are_alike: &dyn Fn(&[Decimal; 2]) -> bool,
    undecided: fn(Error) -> Result<Ordering>,
) -> Result<Decimal> {
    let ((a, steps), bits) = (forwards(a, n)?, bits_for(count));
    let exact = |limit| Ok(Decimal::exact(&exact_term(&a, &steps, limit)?, count));
    let ends = |a: &Exact, n: &BigInt| {
        let ends = Estimate::new(a, n, bits)?.ends(count);
        Ok((are_alike(&ends), ends))
    };
    exact(bits + SHORT_DECIMAL_BITS).or_else(|_: Error| {
        if let Ok((true, [_, decimal])) = ends(&a, &steps) {
            return Ok(decimal);
        }
        // In a class of indices, the roots that cancel at n are gone.
        let (a, n) = match every(&a, STRIDE, &(&steps % STRIDE)) {
            Ok(class) if lead(&class) == 0 => (class, &steps / STRIDE),
            _ => (a.clone(), steps.clone()),
        };
        let long = |error| exact(LONG_DECIMAL_BITS).map_err(|_: Error| error);
        let round = match ends(&a, &n) {
            Ok((true, [_, decimal])) => return Ok(decimal),
            Ok((false, [_, round])) => round,
            Err(error) => return long(error),
        };
        let positive = scale(&a, &Rationals.integer(if round.is_negative { -1 } else { 1 }));
        let side = match compare(&positive, &n, &round) {
            Ok(side) => side,
            Err(error) => match long(error) {
                Ok(decimal) => return Ok(decimal),
                Err(error) => undecided(error)?,
            },
        };
        Ok(if side.is_lt() {
            round.just_below()
        } else {
            Decimal { is_exact: side.is_eq(), ..round }
        })
    })
}

/// The term `steps` after the base window starts, if it has at most `limit` bits.
#[inline]
fn exact_term(a: &Exact, steps: &BigInt, limit: u64) -> Result<Fraction> {
    let (ring, lists) = (Rationals::with_limit(limit), [a.coeffs(), a.init()]);
    Ok(with_int(steps, |n| fractions::jump(&ring, lists, None, n, 1))?.remove(0))
}

/// How a(n) compares with the magnitude of a round number next to it.
#[inline]
fn compare(a: &Exact, n: &BigInt, round: &Decimal) -> Result<Ordering> {
    // The sequence may grow as 10^(rate·n). Any rate gives the right answer, and that one gives it fast.
    let [now, next] = [n, &(n + 1)].map(|n| Estimate::new(a, n, 2));
    let (now, next) = (now?, next?);
    let rate = ((next.ball.size() - now.ball.size()) as f64 * LOG10_2).round() as i128;
    let rate = next.tens - now.tens + rate;
    let short = |exponent: &BigInt| {
        exponent.to_i32().filter(|x| x.unsigned_abs() as usize <= MAX_DIGITS).ok_or(TOO_CLOSE)
    };
    short(&(&rate * a.order()))?;
    let unit = ten_to(short(&(&round.place - &rate * n))?);
    let target = Rationals.mul(&unit, &round.digits.clone().into());
    let slow = slowed(a, &ten_to(short(&rate)?))?;

    // Its polynomial part counts with its exact value at n.
    let polynomial = polynomial_part(&slow)?;
    let gap = constant(Rationals.sub(&polynomial.try_nth(n)?, &target));
    let rest = subtract(&slow, &polynomial)?;
    let (difference, n) = forwards(&add(&rest, &gap)?, n)?;
    let sign = match exact_term(&difference, &n, SHORT_DECIMAL_BITS) {
        Ok(term) => term.numer().clone(),
        Err(_) => Estimate::new(&difference, &n, GUARD_BITS)?.ball.centre.mantissa.re,
    };
    Ok(sign.cmp(&BigInt::ZERO))
}

#[inline]
pub(super) fn constant(value: Fraction) -> Exact {
    Recurrence::from_elements(Rationals, vec![Fraction::one()], vec![value])
        .expect("the lengths fit")
}

/// The share of the root 1: with the denominator (1 − x)^k·Q, the numerator over Q modulo (1 − x)^k.
#[inline]
pub(super) fn polynomial_part(a: &Exact) -> Result<Exact> {
    let (ring, [numerator, mut others]) = (&Rationals, fraction_of(a));
    let (step, mut ones) = (poly::denominator(ring, &[ring.one()]), vec![ring.one()]);
    let at_one = |p: &[Fraction]| p.iter().fold(ring.zero(), |sum, c| ring.add(&sum, c));
    while at_one(&others).is_zero() {
        others = poly::series(ring, &others, &step, others.len() - 1);
        ones = poly::mul(ring, &ones, &step);
    }
    if ones.len() == 1 {
        return expand(ring, &[], &ones);
    }
    // Each of Newton's steps doubles the power of 1 − x up to which the inverse is right.
    let quotient = Quotient::new(ring, &poly::coeffs_of(ring, &ones));
    let mut inverse = vec![at_one(&others).recip()];
    for _ in 0..=ones.len().ilog2() {
        let miss = quotient.mul(&others, &inverse).iter().map(|c| ring.neg(c)).collect();
        inverse = quotient.mul(&inverse, &poly::sum(ring, miss, vec![ring.integer(2)]));
    }
    expand(ring, &quotient.mul(&numerator, &inverse), &ones)
}
