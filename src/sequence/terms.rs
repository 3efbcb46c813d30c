//! Consecutive terms.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use linrec_runtime::Error;

#[cfg(feature = "std")]
use super::settled::SettledTerms;
use crate::engine::{Elem, Engine, Method, Problem, Query, plan};
#[cfg(feature = "std")]
use crate::ring::may_round;
use crate::support::{Integer, KeptInteger, or_panic, with_int};

/// The endless iterator of [`Sequence::terms_from`](crate::Sequence::terms_from).
///
/// `nth`, `skip` and `step_by` jump over long stretches, and so panic past the size limit of exact
/// terms. In floats any call panics at a term that the budget cannot settle.
#[derive(Clone)]
pub struct Terms<E: Engine> {
    engine: E,
    /// The initial values that come before the window.
    leading: Range<usize>,
    /// A circular buffer of the d latest terms.
    window: E::Window,
    /// The part of the window that has not been returned yet. The oldest term follows it.
    unread: Range<usize>,
    /// The index of the first term, and how many have been returned or passed over since.
    start: KeptInteger,
    passed: i128,
    #[cfg(feature = "std")]
    floats: Option<SettledTerms<Elem<E>>>,
}

impl<E: Engine> Terms<E> {
    /// The terms from `index` on.
    pub(super) fn new(engine: E, index: &impl Integer) -> Result<Self, Error> {
        let ((given, mut window), rule) = (super::window(&engine, index)?, engine.rule());
        let leading = given.map_or(0..0, |first| first..rule.lead());
        if !leading.is_empty() {
            window.as_mut().clone_from_slice(rule.base_window());
        }
        Ok(Self {
            unread: 0..rule.coeffs.len(),
            start: with_int(index, KeptInteger::new),
            passed: 0,
            #[cfg(feature = "std")]
            floats: if const { may_round::<E::Ring>() } {
                SettledTerms::new(&engine)
            } else {
                None
            },
            engine,
            leading,
            window,
        })
    }

    #[inline]
    fn step(&mut self) -> Elem<E> {
        if self.unread.is_empty() {
            let end = self.unread.end;
            let oldest = if end == self.window.as_ref().len() { 0 } else { end };
            self.unread = oldest..oldest + self.engine.advance(&mut self.window, oldest);
        }
        self.unread.start += 1;
        self.window.as_ref()[self.unread.start - 1].clone()
    }

    /// The next term, where floats may be the elements.
    #[cfg(feature = "std")]
    #[inline]
    fn step_or_settle(&mut self) -> Elem<E> {
        if self.floats.as_ref().is_none_or(SettledTerms::is_plain) {
            let term = self.step();
            if self.floats.as_ref().is_none_or(|floats| floats.is_finite(&term)) {
                return term;
            }
        }
        let (rule, floats) = (self.engine.rule(), self.floats.as_mut().expect("they are floats"));
        floats.next(&rule, &self.start, self.passed - 1)
    }
}

impl<E: Engine> Iterator for Terms<E> {
    type Item = Elem<E>;

    #[inline]
    fn next(&mut self) -> Option<Elem<E>> {
        self.passed += 1;
        if let Some(i) = self.leading.next() {
            return Some(self.engine.rule().init[i].clone());
        }
        #[cfg(feature = "std")]
        if const { may_round::<E::Ring>() } {
            return Some(self.step_or_settle());
        }
        Some(self.step())
    }

    fn nth(&mut self, n: usize) -> Option<Elem<E>> {
        let (order, later) = (self.window.as_ref().len(), n.saturating_sub(self.leading.len()));
        let problem = Problem::of::<E::Ring>(order, false);
        #[cfg(feature = "std")]
        let problem = if self.floats.is_some() { problem.in_floats() } else { problem };
        let method = plan(problem, Query::Skip(later));
        if method == Method::Steps {
            self.by_ref().take(n).for_each(drop);
            return self.next();
        }
        (self.leading, self.unread, self.passed) = (0..0, 0..order, self.passed + n as i128);
        #[cfg(feature = "std")]
        if let Some(floats) = &mut self.floats {
            floats.skip(later);
            return self.next();
        }
        let (origin, window) =
            (self.engine.rule().base_index() - self.passed, self.window.as_mut());
        or_panic(self.start.with_difference(origin, |steps| self.engine.jump(steps, window)));
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<E: Engine> FusedIterator for Terms<E> {}

impl<E: Engine> fmt::Debug for Terms<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Terms").finish_non_exhaustive()
    }
}
