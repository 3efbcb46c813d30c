//! Polynomials modulo a characteristic polynomial.

use linrec_runtime::{Error, Int};

use super::{mul, square};
use crate::Ring;

/// The polynomials modulo g = x^d − c1·x^(d−1) − … − cd, for d ≥ 1. Residues have d coefficients.
pub(crate) struct Quotient<'a, R: Ring> {
    ring: &'a R,
    coeffs: &'a [R::Elem],
    /// Each j with c(j) ≠ 0.
    lags: Vec<usize>,
}

impl<'a, R: Ring> Quotient<'a, R> {
    pub(crate) fn new(ring: &'a R, coeffs: &'a [R::Elem]) -> Self {
        let lags = (1..=coeffs.len()).filter(|j| !ring.is_zero(&coeffs[j - 1])).collect();
        Self { ring, coeffs, lags }
    }

    /// The residue of `a`, which may have any length.
    pub(crate) fn reduce(&self, mut a: Vec<R::Elem>) -> Vec<R::Elem> {
        let (ring, order) = (self.ring, self.coeffs.len());
        while a.len() > order {
            let Some(top) = a.pop().filter(|top| !ring.is_zero(top)) else { continue };
            for &lag in &self.lags {
                let i = a.len() - lag;
                a[i] = ring.add(&a[i], &ring.scale(&self.coeffs[lag - 1], &top));
            }
        }
        a.resize(order, ring.zero());
        a
    }

    /// The residue of `a · b`.
    #[allow(dead_code)]
    pub(crate) fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        self.reduce(mul(self.ring, a, b))
    }

    /// The residue of x^n. A negative `n` needs an invertible cd.
    pub(crate) fn power_of_x(&self, n: Int<'_>) -> Result<Vec<R::Elem>, Error> {
        let ring = self.ring;
        let start = if n.is_negative() { self.inverse_of_x()? } else { vec![ring.one()] };
        Ok(n.ladder_bits(n.bits()).fold(self.reduce(start), |power, bit| {
            let mut next = square(ring, super::trimmed(ring, &power));
            if bit {
                next.insert(0, ring.zero());
            }
            self.reduce(next)
        }))
    }

    /// (x^(d−1) − c1·x^(d−2) − … − c(d−1)) / cd.
    fn inverse_of_x(&self) -> Result<Vec<R::Elem>, Error> {
        let (ring, (others, last)) = (self.ring, self.coeffs.split_at(self.coeffs.len() - 1));
        let unit = ring.inverse(&last[0]).ok_or(Error::NotDivisible)?;
        Ok(super::denominator(ring, others).iter().rev().map(|c| ring.mul(&unit, c)).collect())
    }
}
