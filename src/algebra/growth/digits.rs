//! The leading decimal digits of a term, and how many it has.
//!
//! A jump with a proved radius gives them, unless the term lies next to a round number, as 10^n − 1 does. The
//! difference from that number is then a sequence of its own, and only its sign is wanted.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;

use linrec_runtime::Error;
use num_bigint::BigInt;
use num_traits::{One, Pow, Signed, Zero};

use crate::algebra::by_matrix::every;
use crate::algebra::combine::{add, scale, tail};
use crate::algebra::fraction::{expand, fraction_of, lead};
use crate::engine::fractions;
use crate::engine::proved::{Goal, PreciseRule, UNPROVED};
use crate::kernel::{FLOAT_DIGIT_BITS, MAX_FLOAT_DIGITS, to_decimal};
use crate::poly::{self, Quotient};
use crate::ring::{Fraction, Precision, Rationals, Ring, WideComplex};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{LONG_DECIMAL_BITS, Result, SHORT_DECIMAL_BITS, with_int};

type Exact = Recurrence<Rationals>;

/// At indices this far apart, the usual roots of unity are 1, and the usual roots of 10 are whole.
const STRIDE: u64 = 60;
/// The bits after the last digit that are computed.
const GUARD_BITS: u64 = 64;
/// The most digits, and the most places between them and a power of ten that the sequence follows.
const MAX_DIGITS: usize = 1 << 22;
const TOO_CLOSE: Error = Error::OverBudget("settling the digits of a term next to a round number");

/// The magnitude of a term is at least `digits`·10^`place`, and less than one unit more.
struct Decimal {
    digits: BigInt,
    place: i128,
}

#[inline]
pub(crate) fn leading_digits(a: &Exact, n: u64, count: usize) -> Result<String> {
    let mut digits = to_decimal(&decimal(a, n, count, Err)?.digits);
    digits.truncate(count);
    Ok(digits)
}

#[inline]
pub(crate) fn digit_count(a: &Exact, n: u64) -> Result<u64> {
    let Decimal { digits, place } = decimal(a, n, 1, |_| Ok(Ordering::Equal))?;
    let count = (place + to_decimal(&digits).len() as i128).max(1);
    count.try_into().map_err(|_| Error::Overflow { target: "u64" })
}

/// At least `count` digits of a(n). `undecided` has the last word on a term next to a round number.
#[inline]
fn decimal(
    a: &Exact,
    n: u64,
    count: usize,
    undecided: fn(Error) -> Result<Ordering>,
) -> Result<Decimal> {
    if count > MAX_DIGITS {
        return Err(Error::OverBudget("more than 2^22 leading digits"));
    }
    let base = i128::from(a.offset()) + lead(a) as i128;
    let Ok(steps) = u128::try_from(i128::from(n) - base) else {
        return Ok(Decimal::exact(&a.try_nth(n)?, count));
    };
    let (a, bits) = (tail(a, &base.into())?, 4 * count as u64 + 2 * GUARD_BITS);
    let exact = |limit| Ok(Decimal::exact(&exact_term(&a, steps, limit)?, count));
    exact(bits + SHORT_DECIMAL_BITS).or_else(|_: Error| {
        if let Ok(term) = estimate(&a, steps, bits)
            && let (decimal, false) = Decimal::near(&term, count, bits)
        {
            return Ok(decimal);
        }
        // In a class of indices, the roots that cancel at n are gone.
        let (a, n) = match every(&a, STRIDE, &(steps % u128::from(STRIDE)).into()) {
            Ok(class) if lead(&class) == 0 => (class, steps / u128::from(STRIDE)),
            _ => (a.clone(), steps),
        };
        let long = |error| exact(LONG_DECIMAL_BITS).map_err(|_: Error| error);
        let term = match estimate(&a, n, bits) {
            Ok(term) => term,
            Err(error) => return long(error),
        };
        let (decimal, is_close) = Decimal::near(&term, count, bits);
        if !is_close {
            return Ok(decimal);
        }
        let positive = scale(&a, &term.mantissa.re.signum().into());
        let side = match compare(&positive, n, &decimal) {
            Ok(side) => side,
            Err(error) => match long(error) {
                Ok(decimal) => return Ok(decimal),
                Err(error) => undecided(error)?,
            },
        };
        Ok(if side == Ordering::Less { decimal.just_below() } else { decimal })
    })
}

impl Decimal {
    /// The digits of a term a little below this round number. They are one more, in case the first
    /// is lost.
    #[inline]
    fn just_below(self) -> Self {
        Self { digits: self.digits * 10 - 1, place: self.place - 1 }
    }

    #[inline]
    fn exact(term: &Fraction, count: usize) -> Self {
        let (numerator, denominator) = (term.numer().abs(), term.denom());
        let whole_digits = (numerator.bits() as f64 - denominator.bits() as f64) * LOG10_2;
        let places = if denominator.is_one() { 0.0 } else { count as f64 + 2.0 - whole_digits };
        let places = places.max(0.0) as u64;
        let digits = numerator * Pow::pow(BigInt::from(10), places) / denominator;
        Self { digits, place: -i128::from(places) }
    }

    /// The digits of a term that is right to `bits` bits, and whether they are those of a round number
    /// so close that the term may lie on either side.
    #[inline]
    fn near(term: &WideComplex, count: usize, bits: u64) -> (Self, bool) {
        let (ring, mut place) = (Precision(bits + 256), 0);
        let scaled = loop {
            let scaled = ring.mul(term, &ring.pow(&ring.integer(10), -place));
            // A double holds only the first digits of a long exponent, so this takes a few rounds.
            match (scaled.log2() * LOG10_2 - count as f64) as i128 {
                0 => break scaled,
                excess => place += excess,
            }
        };
        // It is above 10^(count − 1), unless rounding hid a last step. One more digit covers that.
        let scaled = ring.mul(&scaled, &ring.integer(10));
        let guarded = scaled.at(-i128::from(GUARD_BITS)).re.abs();
        let [below, above] = [&guarded - 2, guarded + 2].map(|x: BigInt| x >> GUARD_BITS);
        let is_close = below != above;
        (Self { digits: above, place: place - 1 }, is_close)
    }
}

/// a(n), if it has at most `limit` bits.
#[inline]
fn exact_term(a: &Exact, n: u128, limit: u64) -> Result<Fraction> {
    let (ring, lists) = (Rationals::with_limit(limit), [a.coeffs(), a.init()]);
    Ok(with_int(&n, |n| fractions::jump(&ring, lists, None, n, 1))?.remove(0))
}

/// a(n), which is not 0, to `bits` bits.
#[inline]
fn estimate(a: &Exact, n: u128, bits: u64) -> Result<WideComplex> {
    if bits > MAX_FLOAT_DIGITS as u64 * u64::from(FLOAT_DIGIT_BITS) {
        return Err(Error::OverBudget(
            "so many leading digits of a term that is too long to compute",
        ));
    }
    let rule = PreciseRule::from_fractions([a.coeffs(), a.init()]);
    let term = rule.balls(&n.into(), 1, Goal::bits(bits + 2))?.remove(0);
    let term = term.shortened(bits + 8);
    let is_right = term.radius.size() + i128::from(bits) <= term.size();
    is_right.then(|| term.centre.clone()).ok_or(UNPROVED)
}

/// How a(n) compares with a round number next to it.
#[inline]
fn compare(a: &Exact, n: u128, round: &Decimal) -> Result<Ordering> {
    // The sequence may grow as 10^(rate·n). Any rate gives the right answer, and that one gives it fast.
    let ten_to = |exponent: i128| match i32::try_from(exponent) {
        Ok(exponent) if exponent.unsigned_abs() as usize <= MAX_DIGITS => {
            Ok(Fraction::from(BigInt::from(10)).pow(exponent))
        }
        _ => Err(TOO_CLOSE),
    };
    let [now, next] = [n, n + 1].map(|n| estimate(a, n, 2));
    let rate = ((next?.size() - now?.size()) as f64 * LOG10_2).round() as i128;
    let target = Rationals.mul(
        &ten_to(round.place.saturating_sub(rate.saturating_mul(n as i128)))?,
        &round.digits.clone().into(),
    );
    let slowed = |(k, x)| Ok(Rationals.mul(x, &ten_to(-rate.saturating_mul(k))?));
    let coeffs = (1..).zip(a.coeffs()).map(slowed).collect::<Result<_>>()?;
    let init = (0..).zip(a.init()).map(slowed).collect::<Result<_>>()?;
    let slow = Recurrence::from_elements(Rationals, coeffs, init)?;

    // Its polynomial part counts with its exact value at n.
    let polynomial = polynomial_part(&slow)?;
    let gap = vec![Rationals.sub(&polynomial.try_nth(n)?, &target)];
    let rest = add(&slow, &scale(&polynomial, &-Fraction::one()))?;
    let difference =
        add(&rest, &Recurrence::from_elements(Rationals, vec![Fraction::one()], gap)?)?;
    let sign = match n.checked_sub(lead(&difference) as u128) {
        None => difference.try_nth(n)?.numer().clone(),
        Some(n) => {
            let regular = tail(&difference, &lead(&difference).into())?;
            match exact_term(&regular, n, SHORT_DECIMAL_BITS) {
                Ok(term) => term.numer().clone(),
                Err(_) => estimate(&regular, n, GUARD_BITS)?.mantissa.re,
            }
        }
    };
    Ok(sign.cmp(&BigInt::ZERO))
}

/// The share of the root 1: with the denominator (1 − x)^k·Q, the numerator over Q modulo (1 − x)^k.
#[inline]
fn polynomial_part(a: &Exact) -> Result<Exact> {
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
