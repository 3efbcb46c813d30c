//! What only a sequence of integers or fractions can do: move to another ring.

use linrec_runtime::Error;
#[cfg(feature = "std")]
use num_bigint::BigInt;

#[cfg(feature = "std")]
use crate::ring::Integers;
use crate::ring::{Modulo, Ring};
#[cfg(feature = "std")]
use crate::sequence::Recurrence;
use crate::sequence::Sequence;
#[cfg(feature = "std")]
use crate::support::CHEAP_BITS;
use crate::support::{Integer, or_panic};

/// A recurrence whose coefficients and initial values are integers, or fractions of them: a
/// macro-made sequence without a `modulus` or a `ring`, or a `Recurrence` over `Integers` or
/// `Rationals`.
pub trait IntegerSequence {
    /// The same sequence in the ring `R`.
    type Over<R: Ring>: Sequence<Ring = R, Term = R::Elem>;

    /// Binds a ring, once for any number of terms.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let last_digits = recurrence!(coeffs = [1, 1]).over(Modulo::new(100)?);
    /// assert_eq!([last_digits.nth(12), last_digits.nth(13)], [44, 33]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_over`](Self::try_over) fails, which it never does for integers.
    fn over<R: Ring>(&self, ring: R) -> Self::Over<R>;

    /// Binds a ring that can divide by each denominator.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let halves = Recurrence::guess(Rationals, [4, 2, 1])?;
    /// assert_eq!(halves.try_over(Modulo::new(7)?)?.nth(3), 4);
    /// assert_eq!(halves.try_over(Modulo::new(8)?), Err(Error::NoInverse { denominator: Some(2) }));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoInverse`] if a denominator has no inverse in the ring.
    #[inline]
    fn try_over<R: Ring>(&self, ring: R) -> Result<Self::Over<R>, Error> {
        Ok(self.over(ring))
    }

    /// a(n) mod `modulus`, from 0 to `modulus − 1`.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1]);
    /// assert_eq!(fib.nth_mod(10u64.pow(15), 1_000_000), 546_875);
    /// ```
    ///
    /// # Panics
    /// Where [`try_nth_mod`](Self::try_nth_mod) fails.
    #[inline]
    #[track_caller]
    fn nth_mod(&self, n: u64, modulus: u64) -> u64 {
        or_panic(self.try_nth_mod(n, modulus))
    }

    /// The term at any index, modulo `modulus`.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1]);
    /// assert_eq!(fib.try_nth_mod(-6, 100), Ok(92));
    /// assert_eq!(fib.try_nth_mod(5, 0), Err(Error::ZeroModulus));
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroModulus`], or as [`try_over`](Self::try_over) and [`Sequence::try_nth`].
    #[inline]
    fn try_nth_mod(&self, index: impl Integer, modulus: u64) -> Result<u64, Error> {
        self.try_over(Modulo::new(modulus)?)?.try_nth(index)
    }

    /// The exact term, as a primitive integer.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1]);
    /// assert_eq!(fib.try_nth_as::<u64>(93), Ok(12_200_160_415_121_876_738));
    /// assert_eq!(fib.try_nth_as::<u64>(94), Err(Error::Overflow { target: "u64" }));
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`] exactly when the term does not fit `T`, [`Error::NoInverse`] for a
    /// sequence of fractions, or as [`Sequence::try_nth`].
    #[cfg(feature = "std")]
    fn try_nth_as<T>(&self, index: impl Integer) -> Result<T, Error>
    where
        T: num_traits::PrimInt + TryFrom<BigInt>,
    {
        let overflow = Error::Overflow { target: core::any::type_name::<T>() };
        let exact = match self.try_over(Integers::with_limit(CHEAP_BITS))?.try_nth(&index) {
            Err(Error::TooLarge { .. }) => {
                let (sequence, index) = (self.over(Integers), Integers.integer(index));
                if exceeds_128_bits(&sequence.to_recurrence(), &index) {
                    return Err(overflow);
                }
                sequence.try_nth(&index)
            }
            exact => exact,
        };
        exact?.try_into().map_err(|_| overflow)
    }
}

/// Whether residues prove that the term is at least 2^128 in magnitude.
#[cfg(feature = "std")]
#[inline]
fn exceeds_128_bits(sequence: &Recurrence<Integers>, index: &BigInt) -> bool {
    let residue = &mut |field| sequence.over(field).try_nth(index).ok();
    crate::engine::exact::residues_exceed(128, [sequence.coeffs(), sequence.init()], residue)
}
