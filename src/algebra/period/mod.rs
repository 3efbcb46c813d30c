//! The least period of a sequence modulo m.
//!
//! A sequence is a residue modulo its characteristic polynomial, and a step multiplies it by x. So
//! the period is the order of x on that residue, which divides a known product.

mod multiple;

use linrec_runtime::{Budget, Error};
use num_bigint::{BigInt, BigUint};

use super::fraction::{lead, reduced, terms};
use crate::kernel::{factorize, gcd, split};
use crate::poly::{self, Quotient, equal, fraction, search_cost};
use crate::ring::{Ring, modulus};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{Result, budget, polynomial_cost};

const LIFT: &str = "residues are images of integers";

/// When and how a sequence repeats: a(n + `period`) = a(n) for each n ≥ offset + `preperiod`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Period {
    /// The number of terms, from the offset on, before the first cycle. It is the least possible.
    pub preperiod: u64,
    /// The least length of a cycle.
    pub period: BigUint,
}

pub(super) fn period<R: Ring>(sequence: Recurrence<R>) -> Result<Period> {
    let modulus = modulus(sequence.ring()).ok_or(Error::InvalidArgument(
        "a period needs a modulus; bind one first, as with `over(Modulo::new(m)?)`",
    ))?;
    let (bits, order) = ((&modulus - 1u8).bits(), sequence.order());
    let budget =
        &mut budget::new("finding the period: the order, or a number to factor, is too large");
    budget.spend(1, search_cost(2 * order, order, bits))?;
    let sequence = reduced(sequence).with_offset(0);
    let (ring, coeffs, lead) = (sequence.ring(), sequence.coeffs(), lead(&sequence));

    let (primes, lift) = (factorize(modulus, budget)?, R::ABILITIES.lift.expect(LIFT));
    let rule = lift(coeffs);
    let multiples = primes.iter().map(|(p, &e)| multiple::factors::<R>(&rule, (p, e), budget));
    let multiples: Vec<_> = multiples.collect::<Result<_>>()?;
    // If the last coefficient has no inverse, a part of the sequence dies out within d·e steps.
    let is_reversible = ring.inverse(&coeffs[coeffs.len() - 1]).is_some();
    let settled =
        if is_reversible { 0 } else { coeffs.len() * primes.values().max().unwrap_or(&0) };
    let [mut state, _] = fraction(ring, coeffs, &sequence.window((lead + settled) as u64));
    state.reverse();
    let mut residues = MeteredQuotient::new(ring, coeffs, bits, budget);
    let (x, mut known) = ([ring.zero(), ring.one()], BigUint::from(1u8));
    for ((p, &e), factors) in primes.iter().zip(&multiples).filter(|((_, e), _)| **e > 1) {
        known *= residues.lifting_factor(&x, &state, factors, p.pow(e as u32))?;
    }
    let leap = residues.pow(&x, &known)?;
    let period = known * residues.order(&leap, &state, &multiples.concat())?;
    if lead + settled == 0 {
        return Ok(Period { preperiod: 0, period });
    }

    residues.budget.spend(period.bits() + 2 * (settled / coeffs.len()) as u64, residues.cost)?;
    let pairs = terms(&sequence).zip(sequence.try_terms_from(&period)?).take(lead + settled);
    let differing = (1..).zip(pairs).filter(|(_, (a, b))| !ring.is_zero(&ring.sub(a, b)));
    Ok(Period { preperiod: differing.last().map_or(0, |(count, _)| count), period })
}

/// The polynomials modulo a characteristic polynomial. Each product is paid from a budget.
struct MeteredQuotient<'a, R: Ring> {
    ring: &'a R,
    quotient: Quotient<R>,
    cost: u64,
    budget: &'a mut Budget,
}

impl<'a, T: Clone, R: Ring<Elem = T>> MeteredQuotient<'a, R> {
    /// Elements have up to `bits` bits.
    fn new(ring: &'a R, coeffs: &[T], bits: u64, budget: &'a mut Budget) -> Self {
        let cost = polynomial_cost(coeffs.len(), bits).saturating_mul(2);
        Self { ring, quotient: Quotient::new(ring, coeffs), cost, budget }
    }

    fn mul(&mut self, a: &[T], b: &[T]) -> Result<Vec<T>> {
        self.budget.spend(1, self.cost).map(|()| self.quotient.mul(a, b))
    }

    /// `base^exponent`, for an exponent of at least 1.
    fn pow(&mut self, base: &[T], exponent: &BigUint) -> Result<Vec<T>> {
        self.budget.spend(exponent.bits() + exponent.count_ones() - 2, self.cost)?;
        Ok((0..exponent.bits() - 1).rev().fold(base.to_vec(), |power, bit| {
            let square = self.quotient.reduce(poly::square(self.ring, &power));
            if exponent.bit(bit) { self.quotient.mul(&square, base) } else { square }
        }))
    }

    /// The least power of p by which the product of `factors` falls short of a period modulo `power`,
    /// which is p^e. It divides the least period.
    ///
    /// y = x^product is 1 modulo p, and modulo 4 if p is 2. So y^p − 1 is y − 1 times p and a unit, and
    /// each p-th power makes (y − 1)·`state` divisible by exactly one more p.
    fn lifting_factor(
        &mut self,
        x: &[T],
        state: &[T],
        factors: &[BigUint],
        power: BigUint,
    ) -> Result<BigUint> {
        let y = self.pow(x, &factors.iter().product())?;
        let moved = self.mul(&y, state)?;
        let misses: Vec<_> = moved.iter().zip(state).map(|(a, b)| self.ring.sub(a, b)).collect();
        let (misses, power) = (R::ABILITIES.lift.expect(LIFT)(&misses), BigInt::from(power));
        let common = misses.iter().fold(power.clone(), |common, miss| gcd(&common, miss));
        Ok((power / common).into_parts().1)
    }

    /// The least t > 0 with `step`^t · `state` = `state`, given `factors` whose product is one such t.
    ///
    /// A factor is split only when t turns out to need it, so a short period never waits for the
    /// factors of a large number.
    fn order(&mut self, step: &[T], state: &[T], factors: &[BigUint]) -> Result<BigUint> {
        if equal(self.ring, &self.mul(step, state)?, state) {
            return Ok(1u8.into());
        }
        match factors {
            // The product is a period if the modulus was split into true primes.
            [] => Err(Error::CompositeModulus),
            [factor] => match split(factor, self.budget)? {
                Some(factors) => self.order(step, state, &factors),
                None => Ok(factor.clone()),
            },
            _ => {
                // This needs no coprime halves: `outer` is the order over its gcd with the first.
                let (first, second) = factors.split_at(factors.len() / 2);
                let leap = self.pow(step, &first.iter().product())?;
                let outer = self.order(&leap, state, second)?;
                let leap = self.pow(step, &outer)?;
                Ok(outer * self.order(&leap, state, first)?)
            }
        }
    }
}
