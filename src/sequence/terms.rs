//! Consecutive terms.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use linrec_runtime::{Error, Int};

use crate::engine::{Elem, Engine, Method, Problem, Query, plan};
use crate::support::{Integer, difference, or_panic, with_int};

/// The endless iterator of [`Sequence::terms_from`](crate::Sequence::terms_from).
///
/// `nth`, `skip` and `step_by` jump over long stretches, and so panic past the size limit of exact terms.
#[derive(Clone)]
pub struct Terms<E: Engine> {
    engine: E,
    /// The initial values that come before the window.
    leading: Range<usize>,
    /// A circular buffer of the d latest terms.
    window: E::Window,
    /// The part of the window that has not been returned yet. The oldest term follows it.
    unread: Range<usize>,
    /// The steps from the base window to the next term, if they fit.
    position: Option<i128>,
}

impl<E: Engine> Terms<E> {
    /// The terms from `index` on.
    pub(super) fn new(engine: E, index: &impl Integer) -> Result<Self, Error> {
        let ((given, mut window), rule) = (super::window(&engine, index)?, engine.rule());
        let leading = given.map_or(0..0, |first| first..rule.lead());
        if !leading.is_empty() {
            window.as_mut().clone_from_slice(rule.base_window());
        }
        let (negative, limbs) = difference(index, rule.base_index());
        let position = Int::new(negative, limbs.as_ref()).to_i128();
        Ok(Self { unread: 0..rule.coeffs.len(), engine, leading, window, position })
    }
}

impl<E: Engine> Iterator for Terms<E> {
    type Item = Elem<E>;

    #[inline]
    fn next(&mut self) -> Option<Elem<E>> {
        self.position = self.position.and_then(|position| position.checked_add(1));
        if let Some(i) = self.leading.next() {
            return Some(self.engine.rule().init[i].clone());
        }
        if self.unread.is_empty() {
            let end = self.unread.end;
            let oldest = if end == self.window.as_ref().len() { 0 } else { end };
            self.unread = oldest..oldest + self.engine.advance(&mut self.window, oldest);
        }
        self.unread.next().map(|i| self.window.as_ref()[i].clone())
    }

    fn nth(&mut self, n: usize) -> Option<Elem<E>> {
        let order = self.window.as_ref().len();
        let target = self.position.and_then(|position| position.checked_add(n as i128));
        let skip = Query::Skip(n.saturating_sub(self.leading.len()));
        match target.filter(|_| plan(Problem::of::<E::Ring>(order, false), skip) != Method::Steps) {
            Some(steps) => {
                or_panic(with_int(&steps, |steps| self.engine.jump(steps, self.window.as_mut())));
                (self.leading, self.unread, self.position) = (0..0, 0..order, target);
            }
            None => self.by_ref().take(n).for_each(drop),
        }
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
