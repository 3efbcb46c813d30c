//! The forms that Montgomery's does not cover: powers of two, and very large moduli.

use linrec_runtime::{Arithmetic, WorkingForm, reduced_sums};
use num_bigint::BigUint;

/// The integers modulo 2^128, which serve for all lower powers of two.
pub(super) struct Low128;

impl Arithmetic for Low128 {
    type Elem = u128;
    type Sum = u128;

    fn add(&self, a: &u128, b: &u128) -> u128 {
        a.wrapping_add(*b)
    }

    fn sub(&self, a: &u128, b: &u128) -> u128 {
        a.wrapping_sub(*b)
    }

    fn product(&self, a: &u128, b: &u128) -> u128 {
        a.wrapping_mul(*b)
    }

    reduced_sums!();
}

impl WorkingForm for Low128 {
    type Value = BigUint;

    fn enter(&self, value: &BigUint) -> u128 {
        value.iter_u64_digits().zip([0, 64]).map(|(limb, shift)| u128::from(limb) << shift).sum()
    }

    fn leave(&self, x: u128) -> BigUint {
        x.into()
    }
}

/// Plain residues modulo any m > 1. Their products and divisions are subquadratic.
pub(super) struct WholeProducts {
    modulus: BigUint,
    /// m − 1, if m is a power of two.
    mask: Option<BigUint>,
}

impl WholeProducts {
    pub(super) fn new(modulus: BigUint) -> Self {
        Self { mask: (modulus.count_ones() == 1).then(|| &modulus - 1u8), modulus }
    }
}

impl WorkingForm for WholeProducts {
    type Value = BigUint;
    const IS_COSTLY: bool = true;

    fn enter(&self, value: &BigUint) -> BigUint {
        value % &self.modulus
    }

    fn leave(&self, x: BigUint) -> BigUint {
        x
    }
}

impl Arithmetic for WholeProducts {
    type Elem = BigUint;
    type Sum = BigUint;

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum < self.modulus { sum } else { sum - &self.modulus }
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if a < b { &self.modulus - b + a } else { a - b }
    }

    fn product(&self, a: &BigUint, b: &BigUint) -> BigUint {
        match &self.mask {
            Some(mask) => (a * b) & mask,
            None => a * b % &self.modulus,
        }
    }

    reduced_sums!();
}
