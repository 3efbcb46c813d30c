//! The integers modulo a number.

use num_bigint::BigInt;
use num_integer::Integer;

use super::{RationalValue, WorkMeter, power, too_much_work};
use crate::Result;

/// Metered arithmetic modulo a positive integer.
#[derive(Clone)]
pub(crate) struct ResidueRing(pub(crate) BigInt);

impl ResidueRing {
    pub(super) fn mul(&self, a: &BigInt, b: &BigInt, budget: &mut WorkMeter) -> Result<BigInt> {
        let words = |integer: &BigInt| integer.bits() / 64 + 1;
        budget.spend(1, 64 + 2 * (words(a) + words(b)) * words(&self.0))?;
        Ok((a * b).mod_floor(&self.0))
    }

    pub(super) fn pow(&self, base: &BigInt, e: u128, budget: &mut WorkMeter) -> Result<BigInt> {
        power(BigInt::ONE, base, e, |a, b| self.mul(a, b, budget))
    }

    pub(super) fn invert(
        &self,
        integer: &BigInt,
        budget: &mut WorkMeter,
    ) -> Result<Option<BigInt>> {
        budget.gcd(&self.0, [integer])?;
        Ok(integer.mod_floor(&self.0).modinv(&self.0))
    }

    /// The residue of a fraction, if it has one.
    pub(super) fn of(&self, value: &RationalValue, budget: &mut WorkMeter) -> Result<BigInt> {
        let parts = value.numerator.as_integer().zip(self.invert(&value.denominator, budget)?);
        let (top, inverse) = parts.ok_or_else(too_much_work)?;
        self.mul(top, &inverse, budget)
    }
}
