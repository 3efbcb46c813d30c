//! Powers and orders of polynomials modulo a characteristic polynomial, within a budget.

use linrec_runtime::{Budget, Error};
use num_bigint::{BigInt, BigUint};

use crate::kernel::{gcd, split};
use crate::poly::{self, Quotient, equal};
use crate::ring::Ring;
use crate::support::{Result, polynomial_cost};

pub(super) const LIFT: &str = "residues are images of integers";

/// The polynomials modulo a characteristic polynomial. Each product is paid from a budget.
pub(super) struct MeteredQuotient<'a, R: Ring> {
    ring: &'a R,
    quotient: Quotient<R>,
    pub(super) cost: u64,
    pub(super) budget: &'a mut Budget,
}

impl<'a, T: Clone, R: Ring<Elem = T>> MeteredQuotient<'a, R> {
    /// Elements have up to `bits` bits.
    pub(super) fn new(ring: &'a R, coeffs: &[T], bits: u64, budget: &'a mut Budget) -> Self {
        let cost = polynomial_cost(coeffs.len(), bits).saturating_mul(2);
        Self { ring, quotient: Quotient::new(ring, coeffs), cost, budget }
    }

    pub(super) fn mul(&mut self, a: &[T], b: &[T]) -> Result<Vec<T>> {
        self.budget.spend(1, self.cost).map(|()| self.quotient.mul(a, b))
    }

    /// `base^exponent`, for an exponent of at least 1.
    pub(super) fn pow(&mut self, base: &[T], exponent: &BigUint) -> Result<Vec<T>> {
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
    pub(super) fn lifting_factor(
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
    pub(super) fn order(
        &mut self,
        step: &[T],
        state: &[T],
        factors: &[BigUint],
    ) -> Result<BigUint> {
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
