//! A term of fractions to so many proved bits, whatever its size.

use std::f64::consts::LOG10_2;
use std::iter::successors;

use linrec_runtime::Error;
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::roots::with_roots;
use crate::algebra::combine::tail;
use crate::algebra::fraction::{lead, minimal};
use crate::algebra::significant::Decimal;
use crate::engine::fractions::{ScaledSequence, reflected};
use crate::engine::proved::{Goal, PreciseRule, UNPROVED};
use crate::kernel::{FLOAT_DIGIT_BITS, MAX_FLOAT_DIGITS};
use crate::ring::{Ball, Balls, Fraction, Rationals, Ring, lowest_terms};
use crate::sequence::{Recurrence, Sequence};
use crate::support::Result;

pub(super) type Exact = Recurrence<Rationals>;

/// `ball`·10^`tens`.
pub(super) struct Estimate {
    pub(super) ball: Ball,
    pub(super) tens: BigInt,
}

impl Estimate {
    /// a(n) to `bits` bits, for a sequence as [`forwards`] gives it.
    #[inline]
    pub(super) fn new(a: &Exact, n: &BigInt, bits: u64) -> Result<Self> {
        let term = |a: &Exact, bits: u64| {
            let term = enclose(a, n, 1, bits + 2)?.remove(0).shortened(bits + 8).into_owned();
            let is_right = term.is_exact() || term.radius.size() + i128::from(bits) <= term.size();
            is_right.then_some(term).ok_or(UNPROVED)
        };
        match term(a, bits) {
            Ok(ball) => return Ok(Self { ball, tens: BigInt::ZERO }),
            Err(error) if n.bits() <= 64 => return Err(error),
            Err(_) => {}
        }
        // The exponent may be too long for a ball. That of a(n)/rateⁿ is short, with a rate near the
        // largest root. Nothing else relies on how near it is.
        let (a, ring) = (minimal(a)?, Balls(bits + n.bits() + 64));
        let rate = largest_modulus(a.coeffs(), n.bits())?;
        let slow = term(&slowed(&a, &rate)?, bits + 2)?;
        let (rate, mut power, mut tens) = (Ball::from_fraction(&rate), ring.one(), BigInt::ZERO);
        for bit in (0..n.bits()).rev() {
            let square = ring.mul(&power, &power);
            power = if n.bit(bit) { ring.mul(&square, &rate) } else { square };
            let excess = (power.size() as f64 * LOG10_2) as i32;
            power = ring.mul(&power, &Ball::from_fraction(&ten_to(-excess)));
            tens = 2 * tens + excess;
        }
        Ok(Self { ball: ring.mul(&slow, &power), tens })
    }

    /// As [`Decimal::ends`].
    #[inline]
    pub(super) fn ends(&self, count: usize) -> [Decimal; 2] {
        let zero = || [(); 2].map(|()| Decimal::exact(&Fraction::zero(), count));
        let moved = |end: Decimal| Decimal { place: end.place + &self.tens, ..end };
        Decimal::ends(&self.ball, count).map_or_else(zero, |ends| ends.map(moved))
    }
}

/// A sequence from the index 0 with no exceptional terms, and the index from 0 on at which it is a(n).
#[inline]
pub(super) fn forwards(a: &Exact, n: &BigInt) -> Result<(Exact, BigInt)> {
    let (offset, order) = (BigInt::from(a.offset()), a.order());
    let base = &offset + lead(a);
    if *n >= base {
        return Ok((tail(a, &base)?, n - base));
    }
    let (coeffs, init, steps) = if *n >= offset {
        (vec![Fraction::zero()], vec![a.try_nth(n)?], BigInt::ZERO)
    } else {
        // One step tells whether the sequence runs backwards.
        a.try_nth(&offset - 1)?;
        let window = a.init()[..order].iter().rev().cloned().collect();
        (reflected(&Rationals, a.coeffs())?, window, offset + (order - 1) - n)
    };
    Ok((Recurrence::from_elements(Rationals, coeffs, init)?, steps))
}

/// Balls around `count` terms from `steps` after the base window starts. They aim at `bits` bits.
#[inline]
pub(super) fn enclose(a: &Exact, steps: &BigInt, count: usize, bits: u64) -> Result<Vec<Ball>> {
    if bits > MAX_FLOAT_DIGITS as u64 * u64::from(FLOAT_DIGIT_BITS) {
        return Err(Error::OverBudget(
            "so many leading digits of a term that is too long to compute",
        ));
    }
    PreciseRule::from_fractions([a.coeffs(), a.init()]).balls(steps, count, Goal::bits(bits))
}

/// a(n)/`rate`ⁿ.
#[inline]
pub(super) fn slowed(a: &Exact, rate: &Fraction) -> Result<Exact> {
    let inverse = rate.recip();
    let powers = || successors(Some(Fraction::one()), |power| Some(Rationals.mul(power, &inverse)));
    let [coeffs, init] = [(a.coeffs(), 1), (a.init(), 0)].map(|(list, first)| {
        list.iter().zip(powers().skip(first)).map(|(x, power)| Rationals.mul(x, &power)).collect()
    });
    Recurrence::from_elements(Rationals, coeffs, init)
}

#[inline]
pub(super) fn ten_to(exponent: i32) -> Fraction {
    Fraction::from(BigInt::from(10)).pow(exponent)
}

/// The largest modulus of a root, to about `bits` bits.
#[inline]
fn largest_modulus(coeffs: &[Fraction], bits: u64) -> Result<Fraction> {
    let ScaledSequence { coeffs, ratio, .. } = ScaledSequence::new(coeffs, &[])?;
    let roots = with_roots(&coeffs, 2 * bits, |_, roots, _| Ok(Some(roots)))?;
    // The order of the roots rests on doubles, so all are compared.
    let moduli = roots.iter().map(|(z, _)| z.at(-i128::from(bits)).norm_sqr().sqrt());
    Ok(lowest_terms(&moduli.max().ok_or(UNPROVED)?, &(ratio << bits)))
}
