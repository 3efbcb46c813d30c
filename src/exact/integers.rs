//! The ring of integers.

use linrec_runtime::{Error, Int, Rows};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::Ring;
use crate::ring::{Same, View};
use crate::unrolled::Prepared;

/// The integers, as [`BigInt`], with a limit on the size of a result.
///
/// A jump to a term with more bits than the limit gives [`Error::TooLarge`]. A term that is well past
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

    #[inline]
    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        // A macro-made sequence works out its weights at each call, mostly from small constants.
        match (a.to_i32(), b.to_i32()) {
            (Some(a), Some(b)) => (i64::from(a) - i64::from(b)).into(),
            _ => a - b,
        }
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        super::mul(a, b)
    }

    #[inline(always)]
    fn embed(&self, value: Int<'_>) -> BigInt {
        match value.abs().to_u64() {
            Some(word) if value.is_negative() => -BigInt::from(word),
            Some(word) => word.into(),
            None => crate::integer::to_bigint(value),
        }
    }

    #[inline]
    fn combination<'a>(&self, pairs: impl Iterator<Item = (&'a BigInt, &'a BigInt)>) -> BigInt {
        let mut sum = BigInt::ZERO;
        pairs.for_each(|(constant, a)| super::product::add_multiple(&mut sum, constant, a));
        sum
    }

    #[inline]
    fn view(&self) -> View<'_, BigInt> {
        View::Integers(self, Same::PROOF)
    }

    /// The rule that is left to double is often shorter than the one the rows were generated for, so
    /// the same rows are laid out at run time. That also keeps big arithmetic out of users' builds.
    #[inline]
    fn run_rows<F: Rows<D>, const D: usize>(
        &self,
        prepared: Prepared<'_, BigInt, D>,
        steps: Int<'_>,
        out: &mut [BigInt],
    ) -> Result<(), Error> {
        super::jump(self, prepared.coeffs, prepared.base, steps, out)
    }
}
