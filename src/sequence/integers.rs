//! What only a sequence of integers or fractions can do: move to another ring.

use linrec_runtime::Error;
use num_traits::PrimInt;

use super::{Sequence, primitive};
use crate::ring::{Modulo, Ring};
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

    /// The term at each index, modulo the modulus beside it. Moduli up to about 2^45 run on SIMD lanes,
    /// and on threads with the feature `parallel`.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let perrin = recurrence!(coeffs = [0, 1, 1], init = [3, 0, 2]);
    /// assert_eq!(perrin.nth_mod_many(&[(13, 13), (14, 14), (271_441, 271_441)]), [0, 9, 0]);
    /// ```
    ///
    /// # Panics
    /// Where [`try_nth_mod_many`](Self::try_nth_mod_many) fails.
    #[cfg(feature = "std")]
    #[track_caller]
    fn nth_mod_many(&self, pairs: &[(u64, u64)]) -> Vec<u64> {
        or_panic(self.try_nth_mod_many(pairs))
    }

    /// The term at each index, modulo the modulus beside it.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1]);
    /// assert_eq!(fib.try_nth_mod_many(&[(10, 7), (10, 0)]), Err(Error::ZeroModulus));
    /// ```
    ///
    /// # Errors
    /// The first error that [`try_nth_mod`](Self::try_nth_mod) gives.
    #[cfg(feature = "std")]
    fn try_nth_mod_many(&self, pairs: &[(u64, u64)]) -> Result<Vec<u64>, Error> {
        use core::borrow::Borrow;

        use crate::engine::{Engine, Method, Problem, Query, plan};
        use crate::ring::Integers;

        // Binding the integers is a waste where not even the shortest rule would take lanes.
        let shortest = Problem::of::<Integers>(1, true);
        let may_pay = plan(shortest, Query::Moduli(pairs.len())) == Method::RowsOnLanes;
        let exact = may_pay.then(|| self.try_over(Integers)).and_then(Result::ok);
        let known = exact.map(|x| x.engine().borrow().jump_many_moduli(pairs));
        let known = known.into_iter().flatten().chain(core::iter::repeat(None));
        let mut terms = Vec::with_capacity(pairs.len());
        for (&(n, modulus), term) in crate::support::metered(pairs.len(), pairs.iter().zip(known)) {
            terms.push(term.map_or_else(|| self.try_nth_mod(n, modulus), Ok)?);
        }
        Ok(terms)
    }

    /// The exact term, as a primitive integer. For a macro-made sequence a small term takes no heap.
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
    /// sequence of fractions, or as [`Sequence::try_nth`]. Without the feature `std` it is
    /// [`Error::OverBudget`] where a term is far smaller than the values on the way to it.
    #[inline]
    fn try_nth_as<T: PrimInt>(&self, index: impl Integer) -> Result<T, Error> {
        primitive::nth(self, &index)
    }
}
