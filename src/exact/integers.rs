//! The ring of integers.

use linrec_runtime::Int;
use num_bigint::BigInt;
use num_traits::Zero;

use crate::Ring;
use crate::ring::{Same, View};

/// The integers, as [`BigInt`], with a limit on the size of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Integers {
    limit: u64,
}

/// The integers, with the default size limit of 2^32 bits.
#[allow(non_upper_case_globals, reason = "it reads like a unit struct")]
pub const Integers: Integers = Integers::with_limit(1 << 32);

impl Integers {
    /// The integers, with results of at most `bits` bits.
    pub const fn with_limit(bits: u64) -> Self {
        Self { limit: bits }
    }
}

impl Ring for Integers {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        1.into()
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }

    fn embed(&self, value: Int<'_>) -> BigInt {
        crate::integer::to_bigint(value)
    }

    fn view(&self) -> View<'_, BigInt> {
        View::Integers(self, Same::PROOF)
    }
}
