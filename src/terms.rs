//! Consecutive terms.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::engine::{Elem, Engine};

/// The endless iterator of [`Sequence::terms_from`](crate::Sequence::terms_from).
#[derive(Clone)]
pub struct Terms<E: Engine> {
    engine: E,
    /// The initial values that come before the window.
    leading: Range<usize>,
    /// A circular buffer of the d latest terms.
    window: E::Window,
    /// The part of the window that has not been returned yet. The oldest term follows it.
    unread: Range<usize>,
}

impl<E: Engine> Terms<E> {
    pub(crate) fn new(engine: E, leading: Range<usize>, window: E::Window) -> Self {
        let unread = 0..window.as_ref().len();
        Self { engine, leading, window, unread }
    }
}

impl<E: Engine> Iterator for Terms<E> {
    type Item = Elem<E>;

    #[inline]
    fn next(&mut self) -> Option<Elem<E>> {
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
