//! The methods that every sequence has.

use core::borrow::Borrow;

use linrec_runtime::{Error, Int};

use crate::engine::{Engine, Rule};
use crate::integer::with_difference;
use crate::{Integer, Ring, Terms};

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
    type Engine: Engine<Ring = Self::Ring, Window = Self::Window>;

    #[doc(hidden)]
    fn engine(&self) -> impl Borrow<Self::Engine>;

    /// The number of coefficients, d.
    fn order(&self) -> usize {
        self.engine().borrow().rule().coeffs.len()
    }

    /// The index of the first initial value.
    fn offset(&self) -> i64 {
        self.engine().borrow().rule().offset
    }

    /// The same sequence as a run-time value, in the same ring.
    #[cfg(feature = "std")]
    fn to_recurrence(&self) -> crate::Recurrence<Self::Ring>
    where
        Self: Sized,
    {
        self.into()
    }

    /// The term a(n).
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
    /// # Errors
    /// - [`Error::NotDivisible`] or [`Error::ExceptionalStart`] if the rule cannot run back to an
    ///   index below the offset.
    /// - [`Error::TooLarge`] if an exact term would pass the size limit.
    #[inline]
    fn try_nth(&self, index: impl Integer) -> Result<Self::Term, Error> {
        term(self.engine().borrow(), &index)
    }

    /// The d terms a(n), …, a(n + d − 1).
    ///
    /// # Panics
    /// Where [`try_window`](Self::try_window) fails.
    #[track_caller]
    fn window(&self, n: u64) -> Self::Window {
        or_panic(self.try_window(n))
    }

    /// The d terms from any index.
    ///
    /// # Errors
    /// As [`try_nth`](Self::try_nth).
    fn try_window(&self, index: impl Integer) -> Result<Self::Window, Error> {
        window(self.engine().borrow(), &index).map(|(_, window)| window)
    }

    /// The endless iterator a(n), a(n + 1), …: one jump, then single steps.
    ///
    /// # Panics
    /// Where [`try_terms_from`](Self::try_terms_from) fails.
    #[track_caller]
    fn terms_from(&self, n: u64) -> Terms<Self::Engine> {
        or_panic(self.try_terms_from(n))
    }

    /// The endless iterator from any index.
    ///
    /// # Errors
    /// As [`try_nth`](Self::try_nth).
    fn try_terms_from(&self, index: impl Integer) -> Result<Terms<Self::Engine>, Error> {
        let engine = self.engine().borrow().clone();
        let (given, mut window) = window(&engine, &index)?;
        let rule = engine.rule();
        let leading = given.map_or(0..0, |first| first..rule.lead());
        if !leading.is_empty() {
            window.as_mut().clone_from_slice(rule.base_window());
        }
        let position = with_difference(&index, base_index(&rule), |steps| steps.to_i128());
        Ok(Terms::new(engine, leading, window, position))
    }

    /// The term at each index. Word rings use SIMD lanes and shared tables, and threads with the
    /// feature `parallel`.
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
    /// # Errors
    /// The first error that [`try_nth`](Self::try_nth) gives.
    #[cfg(feature = "std")]
    fn try_nth_many(&self, indices: &[u64]) -> Result<Vec<Self::Term>, Error> {
        many(self.engine().borrow(), indices)
    }
}

/// The value, or a panic with the error's message.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// Where an index lies.
enum Place<'a> {
    /// At this position of the initial values, before the base window.
    Leading(usize),
    /// This many steps from the start of the base window.
    Steps(Int<'a>),
}

/// The index at which the base window starts.
#[inline]
fn base_index<R: Ring>(rule: &Rule<'_, R>) -> i128 {
    i128::from(rule.offset) + rule.lead() as i128
}

#[inline]
fn locate<'a, R: Ring>(rule: &Rule<'_, R>, steps: Int<'a>) -> Result<Place<'a>, Error> {
    if !steps.is_negative() {
        return Ok(Place::Steps(steps));
    }
    let back = steps.abs().to_u64().and_then(|back| usize::try_from(back).ok());
    match back.and_then(|back| rule.lead().checked_sub(back)) {
        Some(position) => Ok(Place::Leading(position)),
        None if rule.is_regular() => Ok(Place::Steps(steps)),
        None => Err(Error::ExceptionalStart),
    }
}

type Term<E> = crate::engine::Elem<E>;

#[inline]
fn term<E: Engine>(engine: &E, index: &impl Integer) -> Result<Term<E>, Error> {
    let rule = engine.rule();
    with_difference(index, base_index(&rule), |steps| match locate(&rule, steps)? {
        Place::Leading(position) => Ok(rule.init[position].clone()),
        Place::Steps(steps) => match steps.to_u64() {
            Some(i) if i < rule.coeffs.len() as u64 => Ok(rule.base_window()[i as usize].clone()),
            _ => {
                let mut out = [rule.ring.zero()];
                engine.jump(steps, &mut out)?;
                let [term] = out;
                Ok(term)
            }
        },
    })
}

/// The window at `index`, and its position among the initial values if it lies within them.
fn window<E: Engine>(
    engine: &E,
    index: &impl Integer,
) -> Result<(Option<usize>, E::Window), Error> {
    let rule = engine.rule();
    let mut window = engine.blank_window();
    with_difference(index, base_index(&rule), |steps| {
        let position = match locate(&rule, steps)? {
            Place::Leading(position) => position,
            Place::Steps(steps) if steps.bits() == 0 => rule.lead(),
            Place::Steps(steps) => {
                return engine.jump(steps, window.as_mut()).map(|()| (None, window));
            }
        };
        window.as_mut().clone_from_slice(&rule.init[position..][..rule.coeffs.len()]);
        Ok((Some(position), window))
    })
}

#[cfg(feature = "std")]
fn many<E: Engine>(engine: &E, indices: &[u64]) -> Result<Vec<Term<E>>, Error> {
    let base = base_index(&engine.rule());
    let steps_to = |n: u64| u64::try_from(i128::from(n) - base).ok();
    let batch = match base {
        0 => engine.jump_many(indices),
        _ => {
            engine.jump_many(&indices.iter().map(|&n| steps_to(n).unwrap_or(0)).collect::<Vec<_>>())
        }
    };
    let Some(mut terms) = batch else {
        return indices.iter().map(|n| term(engine, n)).collect();
    };
    if base != 0 {
        for (slot, n) in terms.iter_mut().zip(indices).filter(|(_, n)| steps_to(**n).is_none()) {
            *slot = term(engine, n)?;
        }
    }
    Ok(terms)
}
