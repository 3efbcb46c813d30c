//! Montgomery arithmetic for sums of products that fit two words.

use linrec_runtime::Arithmetic;
use linrec_runtime::word::{Modulus, Montgomery};

/// [`Montgomery`] without the third word of a sum, so that two sums fit in registers side by side.
pub(super) struct ShortSums(Montgomery);

impl ShortSums {
    /// For sums of up to `terms` products. `None` if those could overflow, or if m is even.
    pub(super) fn new(modulus: Modulus, terms: usize) -> Option<Self> {
        u128::from(modulus.get()).pow(2).checked_mul(terms as u128)?;
        Montgomery::new(modulus).map(Self)
    }

    pub(super) fn enter(&self, residue: u64) -> u64 {
        self.0.enter(residue)
    }
}

impl Arithmetic for ShortSums {
    type Elem = u64;
    type Sum = u128;

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.sub(a, b)
    }

    #[inline(always)]
    fn product(&self, a: &u64, b: &u64) -> u128 {
        u128::from(*a) * u128::from(*b)
    }

    #[inline(always)]
    fn add_product(&self, sum: u128, a: &u64, b: &u64) -> u128 {
        sum + self.product(a, b)
    }

    #[inline(always)]
    fn reduce(&self, sum: u128) -> u64 {
        self.0.redc(self.0.redc(sum).into())
    }
}
