//! The ring of integers.

use linrec_runtime::Int;
use num_bigint::BigInt;
use num_traits::Zero;

use super::{Abilities, IntegerAccess, Ring, TypeEquality};
use crate::kernel::{add_multiple, mul};
use crate::support::to_bigint;

/// The integers, as [`BigInt`], with a limit on the size of a result.
///
/// A jump to a term with more bits than the limit gives [`Error::TooLarge`](crate::Error::TooLarge). A term that is well past
/// the limit is refused before it is computed.
///
/// ```
/// use linrec::prelude::*;
///
/// let fib = Recurrence::new(Integers::with_limit(64), [1, 1], [0, 1])?;
/// assert_eq!(fib.nth(93), 12_200_160_415_121_876_738u64.into());
/// assert_eq!(fib.try_nth(94), Err(Error::TooLarge { limit: 64 }));
/// # Ok::<(), Error>(())
/// ```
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

    /// The most bits that a result may have.
    pub const fn limit(&self) -> u64 {
        self.limit
    }
}

impl Default for Integers {
    fn default() -> Self {
        Integers
    }
}

impl Ring for Integers {
    type Elem = BigInt;

    const IS_EXACT: bool = true;
    const ABILITIES: Abilities<Self> = Abilities {
        lift: Some(|values| values.into()),
        integers: Some(IntegerAccess { ring: |ring| *ring, cast: TypeEquality::PROOF }),
        ..Abilities::NONE
    };

    #[inline]
    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    #[inline]
    fn one(&self) -> BigInt {
        1.into()
    }

    #[inline]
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
        mul(a, b)
    }

    #[inline(always)]
    fn embed(&self, value: Int<'_>) -> BigInt {
        match value.abs().to_u64() {
            Some(word) if value.is_negative() => -BigInt::from(word),
            Some(word) => word.into(),
            None => to_bigint(value),
        }
    }

    #[inline]
    fn combination<'a>(&self, pairs: impl Iterator<Item = (&'a BigInt, &'a BigInt)>) -> BigInt {
        let mut sum = BigInt::ZERO;
        pairs.for_each(|(constant, a)| add_multiple(&mut sum, constant, a));
        sum
    }
}
