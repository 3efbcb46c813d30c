//! Sequences, and the methods that they all have.

#[cfg(any(feature = "front-end", feature = "serde"))]
pub(crate) mod decimal;
#[cfg(feature = "std")]
mod explain;
mod integers;
#[cfg(feature = "std")]
mod jump;
pub(crate) mod primitive;
#[cfg(feature = "std")]
mod reading;
#[cfg(feature = "std")]
mod recurrence;
#[cfg(feature = "serde")]
mod stored;
mod terms;
mod unrolled;

use core::borrow::Borrow;

use linrec_runtime::{Error, Int};

#[cfg(feature = "std")]
pub(crate) use self::reading::{elements, held_bits};
#[cfg(feature = "std")]
pub use self::{explain::Plan, jump::Jump, recurrence::Recurrence};
pub use self::{integers::IntegerSequence, terms::Terms, unrolled::Unrolled};
use crate::engine::Engine;
use crate::ring::Ring;
use crate::support::{Integer, difference, or_panic};

/// A linear recurrence over a ring: made by [`recurrence!`](crate::recurrence!), or at run time.
///
/// With order d, a term at index n costs O(d² log n) ring operations or fewer. Each method that takes
/// a `u64` panics exactly where its `try_` twin returns an error, with the same message.
pub trait Sequence {
    /// The ring that the terms lie in.
    type Ring: Ring<Elem = Self::Term>;
    /// A term: an element of the ring.
    type Term: Clone;
    /// d consecutive terms: an array for unrolled rows, and a `Vec` otherwise.
    type Window: AsRef<[Self::Term]> + AsMut<[Self::Term]> + Clone;
    #[doc(hidden)]
    type Engine: Engine<Ring = Self::Ring, Window = Self::Window> + Sequence<Term = Self::Term>;

    #[doc(hidden)]
    fn engine(&self) -> impl Borrow<Self::Engine>;

    /// The term from the table of a fixed modulus, if there is one and it covers the index.
    #[doc(hidden)]
    #[inline]
    fn term_in_fixed_table(&self, _n: u64) -> Option<Self::Term> {
        None
    }

    /// The number of coefficients, d.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(coeffs = [0, 1, 1]).order(), 3);
    /// ```
    fn order(&self) -> usize {
        self.engine().borrow().rule().coeffs.len()
    }

    /// The index of the first initial value.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(a(n) = 2*a(n-1), a(5) = 1).offset(), 5);
    /// ```
    fn offset(&self) -> i64 {
        self.engine().borrow().rule().offset
    }

    /// The same sequence as a run-time value, in the same ring.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(coeffs = [2, 3], modulus = 7).to_recurrence().coeffs(), [2, 3]);
    /// ```
    #[cfg(feature = "std")]
    fn to_recurrence(&self) -> Recurrence<Self::Ring>
    where
        Self: Sized,
    {
        self.into()
    }

    /// The term a(n).
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(coeffs = [1, 1]).nth(12), 144.into());
    /// ```
    ///
    /// # Panics
    /// Where [`try_nth`](Self::try_nth) fails.
    #[inline]
    #[track_caller]
    fn nth(&self, n: u64) -> Self::Term {
        or_panic(self.try_nth(n))
    }

    /// The term at any index, negative or big.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// assert_eq!(recurrence!(coeffs = [1, 1]).try_nth(-6), Ok((-8).into()));
    /// assert_eq!(recurrence!(coeffs = [2]).try_nth(-1), Err(Error::NotDivisible));
    /// ```
    ///
    /// # Errors
    /// - [`Error::NotDivisible`] or [`Error::ExceptionalStart`] if the rule cannot run back to an
    ///   index below the offset.
    /// - [`Error::TooLarge`] if an exact term would pass the size limit.
    /// - [`Error::OverBudget`] if an exact term has more than 2^36 bits or needs more memory than the
    ///   system grants, if a large order would take too many single steps backwards, or if a term in
    ///   floats cannot be proved.
    #[inline]
    fn try_nth(&self, index: impl Integer) -> Result<Self::Term, Error> {
        let engine = self.engine();
        let (engine, rule) = (engine.borrow(), engine.borrow().rule());
        let (negative, limbs) = difference(&index, rule.base_index());
        let steps = Int::new(negative, limbs.as_ref());
        if let Some(position) = rule.given_term(steps, engine)? {
            return Ok(rule.init[position].clone());
        }
        let mut term = rule.ring.zero();
        engine.jump(steps, core::slice::from_mut(&mut term)).map(|()| term)
    }

    /// The d terms a(n), …, a(n + d − 1).
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1], modulus = 1000);
    /// assert_eq!(fib.window(10), [55, 89]);
    /// ```
    ///
    /// # Panics
    /// Where [`try_window`](Self::try_window) fails.
    #[track_caller]
    fn window(&self, n: u64) -> Self::Window {
        or_panic(self.try_window(n))
    }

    /// The d terms from any index.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1], modulus = 1000);
    /// assert_eq!(fib.try_window(-2), Ok([999, 1]));
    /// ```
    ///
    /// # Errors
    /// As [`try_nth`](Self::try_nth).
    fn try_window(&self, index: impl Integer) -> Result<Self::Window, Error> {
        window(self.engine().borrow(), &index).map(|(_, window)| window)
    }

    /// The endless iterator a(n), a(n + 1), …: one jump, then single steps.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1], modulus = 1000);
    /// assert!(fib.terms_from(15).take(3).eq([610, 987, 597]));
    /// ```
    ///
    /// # Panics
    /// Where [`try_terms_from`](Self::try_terms_from) fails.
    #[track_caller]
    fn terms_from(&self, n: u64) -> Terms<Self::Engine> {
        or_panic(self.try_terms_from(n))
    }

    /// The endless iterator from any index.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1], modulus = 1000);
    /// assert!(fib.try_terms_from(-1)?.take(4).eq([1, 0, 1, 1]));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`try_nth`](Self::try_nth).
    fn try_terms_from(&self, index: impl Integer) -> Result<Terms<Self::Engine>, Error> {
        Terms::new(self.engine().borrow().clone(), &index)
    }

    /// The term at each index. Word rings use SIMD lanes and shared tables, and threads with the
    /// feature `parallel`.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1], modulus = 1000);
    /// assert_eq!(fib.nth_many(&[10, 20, 30]), [55, 765, 40]);
    /// ```
    ///
    /// # Panics
    /// Where [`try_nth_many`](Self::try_nth_many) fails.
    #[cfg(feature = "std")]
    #[track_caller]
    fn nth_many(&self, indices: &[u64]) -> Vec<Self::Term> {
        or_panic(self.try_nth_many(indices))
    }

    /// The term at each index.
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let fib = recurrence!(coeffs = [1, 1]);
    /// assert_eq!(fib.try_nth_many(&[10, 12])?, [55.into(), 144.into()]);
    /// assert!(fib.try_nth_many(&[10, u64::MAX]).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// The first error that [`try_nth`](Self::try_nth) gives, or [`Error::OverBudget`] once exact terms
    /// have taken half of the memory that the system grants.
    #[cfg(feature = "std")]
    fn try_nth_many(&self, indices: &[u64]) -> Result<Vec<Self::Term>, Error> {
        if crate::engine::fixed_table_pays(indices.len())
            && let Some(terms) = indices.iter().map(|&n| self.term_in_fixed_table(n)).collect()
        {
            return Ok(terms);
        }
        let engine = self.engine();
        let (engine, base) = (engine.borrow(), engine.borrow().rule().base_index());
        let steps_to = |n: u64| u64::try_from(i128::from(n) - base).ok();
        let batch = match base {
            0 => engine.jump_many(indices),
            _ => {
                engine.jump_many(&Vec::from_iter(indices.iter().map(|&n| steps_to(n).unwrap_or(0))))
            }
        };
        let Some(mut terms) = batch else {
            let mut watch = crate::support::MemoryWatch::new(0, 1.0);
            let mut admitted =
                |term| watch.admit(crate::ring::bits::<Self::Ring>(&term)).map(|()| term);
            let indices = crate::support::metered(indices.len(), indices.iter());
            return indices.map(|&n| admitted(engine.try_nth(n)?)).collect();
        };
        if base != 0 {
            for (slot, &n) in terms.iter_mut().zip(indices).filter(|(_, n)| steps_to(**n).is_none())
            {
                *slot = engine.try_nth(n)?;
            }
        }
        Ok(terms)
    }
}

/// The window at `index`, and its position among the initial values if it lies within them.
fn window<E: Engine>(
    engine: &E,
    index: &impl Integer,
) -> Result<(Option<usize>, E::Window), Error> {
    let (rule, mut window) = (engine.rule(), engine.blank_window());
    let (negative, limbs) = difference(index, rule.base_index());
    let steps = Int::new(negative, limbs.as_ref());
    let given = rule.given_window(steps, engine)?;
    match given {
        Some(first) => window.as_mut().clone_from_slice(&rule.init[first..][..rule.coeffs.len()]),
        None => engine.jump(steps, window.as_mut())?,
    }
    Ok((given, window))
}
