//! The forms that Montgomery's does not cover: powers of two, and very large moduli.

use num_bigint::BigUint;

use crate::lucas::form::Form;

/// The integers modulo 2^128, which serve for all lower powers of two.
pub(super) struct Low128;

impl Form for Low128 {
    type Value = BigUint;
    type Elem = u128;

    fn enter(&self, value: &BigUint) -> u128 {
        value.iter_u64_digits().zip([0, 64]).map(|(limb, shift)| u128::from(limb) << shift).sum()
    }

    fn leave(&self, x: u128) -> BigUint {
        x.into()
    }

    fn one(&self) -> u128 {
        1
    }

    fn add(&self, a: &u128, b: &u128) -> u128 {
        a.wrapping_add(*b)
    }

    fn sub(&self, a: &u128, b: &u128) -> u128 {
        a.wrapping_sub(*b)
    }

    fn mul(&self, a: &u128, b: &u128) -> u128 {
        a.wrapping_mul(*b)
    }
}

/// Plain residues modulo any m > 1, reduced by whole products, which are subquadratic.
pub(super) struct Barrett {
    modulus: BigUint,
    reduction: Reduction,
}

enum Reduction {
    /// m − 1, for a power of two.
    Mask(BigUint),
    /// ⌊4^k / m⌋, where m has k bits.
    Reciprocal(BigUint),
}

impl Barrett {
    pub(super) fn new(modulus: BigUint) -> Self {
        let reduction = match modulus.count_ones() {
            1 => Reduction::Mask(&modulus - 1u8),
            _ => Reduction::Reciprocal((BigUint::from(1u8) << (2 * modulus.bits())) / &modulus),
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

impl Form for Barrett {
    type Value = BigUint;
    type Elem = BigUint;

    fn enter(&self, value: &BigUint) -> BigUint {
        value % &self.modulus
    }

    fn leave(&self, x: BigUint) -> BigUint {
        x
    }

    fn one(&self) -> BigUint {
        1u8.into()
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        self.trim(a + b)
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if a < b { &self.modulus - b + a } else { a - b }
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let (product, bits) = (a * b, self.modulus.bits());
        match &self.reduction {
            Reduction::Mask(mask) => product & mask,
            Reduction::Reciprocal(reciprocal) => {
                // Each of the three roundings is downwards, and together they lose at most 2.
                let quotient = ((&product >> (bits - 1)) * reciprocal) >> (bits + 1);
                self.trim(product - quotient * &self.modulus)
            }
        }
    }

    fn chain_pays(&self, _: usize) -> bool {
        matches!(self.reduction, Reduction::Reciprocal(_))
    }
}
