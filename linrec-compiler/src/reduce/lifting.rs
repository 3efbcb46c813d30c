//! Integers from their residues modulo small primes, by Chinese remaindering.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::WorkMeter;
use crate::Result;

/// Primes that are small enough for a product to fit a word.
pub(super) fn primes() -> impl Iterator<Item = u64> {
    (1 << 29..1_u32 << 30).rev().filter(|n| (2..=n.isqrt()).all(|d| n % d != 0)).map(u64::from)
}

pub(super) fn residue(integer: &BigInt, prime: u64) -> u64 {
    integer.mod_floor(&prime.into()).to_u64().unwrap_or(0)
}

pub(super) fn invert(unit: u64, prime: u64) -> u64 {
    (unit as i64).extended_gcd(&(prime as i64)).x.rem_euclid(prime as i64) as u64
}

/// The integers nearest to zero that have the residues seen so far.
pub(super) struct Lifted {
    pub(super) values: Vec<BigInt>,
    /// The product of the primes.
    pub(super) modulus: BigInt,
}

impl Lifted {
    pub(super) fn new(length: usize) -> Self {
        Self { values: vec![BigInt::ZERO; length], modulus: BigInt::ONE }
    }

    /// Takes in the residues modulo one more prime, and tells whether that changed a value.
    pub(super) fn add(
        &mut self,
        residues: impl IntoIterator<Item = u64>,
        prime: u64,
        budget: &mut WorkMeter,
    ) -> Result<bool> {
        budget.spend(self.values.len(), 128 + self.modulus.bits() / 16)?;
        let inverse = invert(residue(&self.modulus, prime), prime);
        let mut has_changed = false;
        for (c, image) in self.values.iter_mut().zip(residues) {
            let digit = (image + prime - residue(c, prime)) * inverse % prime;
            has_changed |= digit != 0;
            *c += &self.modulus * (digit as i64 - if digit > prime / 2 { prime as i64 } else { 0 });
        }
        self.modulus *= prime;
        Ok(has_changed)
    }
}
