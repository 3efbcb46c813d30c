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

/// Plain residues modulo any m > 1, reduced by whole products, which are subquadratic.
pub(super) struct Barrett {
    modulus: BigUint,
    reduction: BarrettReduction,
}

enum BarrettReduction {
    /// m − 1, for a power of two.
    Mask(BigUint),
    /// ⌊4^k / m⌋, where m has k bits.
    Reciprocal(BigUint),
}

impl Barrett {
    pub(super) fn new(modulus: BigUint) -> Self {
        let reduction = match modulus.count_ones() {
            1 => BarrettReduction::Mask(&modulus - 1u8),
            _ => BarrettReduction::Reciprocal(
                (BigUint::from(1u8) << (2 * modulus.bits())) / &modulus,
            ),
        };
        Self { modulus, reduction }
    }

    fn trim(&self, mut x: BigUint) -> BigUint {
        while x >= self.modulus {
            x -= &self.modulus;
        }
        x
    }
}

impl WorkingForm for Barrett {
    type Value = BigUint;
    const IS_COSTLY: bool = true;

    fn enter(&self, value: &BigUint) -> BigUint {
        value % &self.modulus
    }

    fn leave(&self, x: BigUint) -> BigUint {
        x
    }
}

impl Arithmetic for Barrett {
    type Elem = BigUint;
    type Sum = BigUint;

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        self.trim(a + b)
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if a < b { &self.modulus - b + a } else { a - b }
    }

    fn product(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let (product, bits) = (a * b, self.modulus.bits());
        match &self.reduction {
            BarrettReduction::Mask(mask) => product & mask,
            BarrettReduction::Reciprocal(reciprocal) => {
                // Each of the three roundings is downwards, and together they lose at most 2.
                let quotient = ((&product >> (bits - 1)) * reciprocal) >> (bits + 1);
                self.trim(product - quotient * &self.modulus)
            }
        }
    }

    reduced_sums!();
}
