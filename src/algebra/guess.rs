//! The shortest recurrence that gives a list of terms.

use std::borrow::Borrow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

use linrec_runtime::Error;

use super::fraction::{fitted, require_prime};
use super::guess_in_floats;
use crate::ring::{IntoElem, Ring, floats, may_round};
use crate::sequence::{IntegerSequence, Recurrence, Sequence, elements};
use crate::support::Integer;

/// The result of [`Recurrence::guess`]: a sequence, and how far the terms vouch for it.
///
/// It is a [`Sequence`] itself, and dereferences to its [`Recurrence`].
#[derive(Clone)]
pub struct Guess<R: Ring> {
    recurrence: Recurrence<R>,
    spare_terms: Option<usize>,
}

impl<R: Ring> Recurrence<R> {
    /// The recurrence with the fewest initial values that gives `terms`, from index 0.
    ///
    /// Leading terms that break the rule become initial values, and do not raise the order. For n
    /// terms modulo a prime this takes O(n log² n) operations. A ring of your own must be an exact
    /// field, as `Ops::field` is for rationals, and takes O(n²).
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let guess = Recurrence::guess(Integers, [0, 1, 1, 2, 3, 5, 8])?;
    /// assert_eq!(guess.to_string(), "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1");
    /// assert!(guess.is_determined());
    /// assert_eq!(guess.nth(12), 144.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// - [`Error::CompositeModulus`] if the ring has a modulus that is not prime.
    /// - [`Error::NeedsFractions`] if no shortest rule for integers has integer coefficients.
    /// - [`Error::OverBudget`] if integers follow no short rule, and are too many or too large.
    /// - [`Error::InvalidArgument`] for more than 2^23 terms, a ring that cannot divide, or floats whose
    ///   rounding errors would decide the rule.
    pub fn guess<Via>(
        ring: R,
        terms: impl IntoIterator<Item: IntoElem<R, Via>>,
    ) -> Result<Guess<R>, Error> {
        require_prime(&ring)?;
        let too_many = Error::InvalidArgument("there are more than 2^23 terms to guess from");
        let terms = elements(&ring, terms, 2 * Self::MAX_ORDER, too_many)?;
        let (recurrence, spare_terms) = match floats(&ring) {
            Some(floats) if const { may_round::<R>() } => {
                guess_in_floats::guess(&ring, floats, &terms)?
            }
            _ => fitted(&ring, &terms)?,
        };
        Ok(Guess { recurrence, spare_terms })
    }
}

impl<R: Ring> Guess<R> {
    /// Whether no other rule as short gives the terms: there were at least twice as many of them as
    /// initial values.
    pub fn is_determined(&self) -> bool {
        self.spare_terms.is_some()
    }

    /// How many terms there were beyond those that determine the rule. Almost any 2·d terms fit
    /// some rule of order d, so only these confirm it.
    pub fn spare_terms(&self) -> usize {
        self.spare_terms.unwrap_or(0)
    }

    /// The same guess, with the first term at index `offset`.
    #[must_use]
    pub fn with_offset(self, offset: i64) -> Self {
        Self { recurrence: self.recurrence.with_offset(offset), ..self }
    }
}

impl<R: Ring> Deref for Guess<R> {
    type Target = Recurrence<R>;

    fn deref(&self) -> &Recurrence<R> {
        &self.recurrence
    }
}

impl<R: Ring> Sequence for Guess<R> {
    type Ring = R;
    type Term = R::Elem;
    type Window = Vec<R::Elem>;
    type Engine = Recurrence<R>;

    fn engine(&self) -> impl Borrow<Recurrence<R>> {
        &self.recurrence
    }
}

impl<R: Ring> IntegerSequence for Guess<R>
where
    Recurrence<R>: IntegerSequence,
{
    type Over<S: Ring> = <Recurrence<R> as IntegerSequence>::Over<S>;

    #[track_caller]
    fn over<S: Ring>(&self, ring: S) -> Self::Over<S> {
        self.recurrence.over(ring)
    }

    fn try_over<S: Ring>(&self, ring: S) -> Result<Self::Over<S>, Error> {
        self.recurrence.try_over(ring)
    }

    fn try_nth_as<T: num_traits::PrimInt>(&self, index: impl Integer) -> Result<T, Error> {
        self.recurrence.try_nth_as(index)
    }
}

impl<R: Ring<Elem: fmt::Debug> + fmt::Debug> fmt::Debug for Guess<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Guess")
            .field("recurrence", &self.recurrence)
            .field("spare_terms", &self.spare_terms)
            .finish()
    }
}

impl<R: Ring<Elem: PartialEq> + PartialEq> PartialEq for Guess<R> {
    fn eq(&self, other: &Self) -> bool {
        (&self.recurrence, self.spare_terms) == (&other.recurrence, other.spare_terms)
    }
}

impl<R: Ring<Elem: Eq> + Eq> Eq for Guess<R> {}

impl<R: Ring<Elem: Hash> + Hash> Hash for Guess<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.recurrence, self.spare_terms).hash(state);
    }
}
