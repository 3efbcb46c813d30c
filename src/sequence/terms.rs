//! Consecutive terms.

use core::borrow::{Borrow, BorrowMut};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use linrec_runtime::Error;

#[cfg(feature = "std")]
use crate::engine::floats::FloatStream;
use crate::engine::{Elem, Engine, Method, Problem, Query, plan};
#[cfg(feature = "std")]
use crate::ring::{floats, may_round};
#[cfg(feature = "std")]
use crate::support::to_bigint;
use crate::support::{Integer, KeptInteger, or_panic, with_int};

/// The endless iterator of [`Sequence::terms_from`](crate::Sequence::terms_from).
///
/// `nth`, `skip` and `step_by` jump over long stretches, and so panic past the size limit of exact
/// terms. In floats any call panics at a term that cannot be proved.
pub struct Terms<E: Engine> {
    /// The places in the window whose terms are still to be returned.
    unread: Range<usize>,
    source: E::Kept<TermSource<E>>,
}

/// The state of a stream, apart from the part that changes with each term.
#[derive(Clone)]
struct TermSource<E: Engine> {
    engine: E,
    /// The initial values that come before the window.
    leading: Range<usize>,
    /// At least the d latest terms.
    window: E::Window,
    /// The part of the window that was written last, and whether it is still to be handed out.
    last: Range<usize>,
    is_fresh: bool,
    /// The index of the first term, and the number of terms that have been handed out.
    start: KeptInteger,
    reached: i128,
    /// Floats after the first window come in blocks of their own.
    #[cfg(feature = "std")]
    floats: Option<Box<(FloatStream, Vec<Elem<E>>)>>,
}

impl<E: Engine> Terms<E> {
    /// The terms from `index` on.
    pub(super) fn new(engine: E, index: &impl Integer) -> Result<Self, Error> {
        let ((given, mut window), rule) = (super::window(&engine, index)?, engine.rule());
        let leading = given.map_or(0..0, |first| first..rule.lead());
        if !leading.is_empty() {
            window.as_mut().clone_from_slice(rule.base_window());
        }
        let source = TermSource {
            last: 0..rule.coeffs.len(),
            is_fresh: true,
            start: with_int(index, KeptInteger::new),
            reached: 0,
            #[cfg(feature = "std")]
            floats: if const { may_round::<E::Ring>() } {
                let origin = || with_int(index, to_bigint) - rule.base_index();
                engine
                    .precise()
                    .map(|precise| (FloatStream::new(precise, origin()), Vec::new()).into())
            } else {
                None
            },
            engine,
            leading,
            window,
        };
        Ok(Self { unread: 0..0, source: source.into() })
    }
}

impl<E: Engine> TermSource<E> {
    /// The next term, if it does not come from the window. `None` means that the next terms are in the
    /// part `last` of the window.
    #[inline(never)]
    fn refill(&mut self) -> Option<Elem<E>> {
        if let Some(i) = self.leading.next() {
            self.reached += 1;
            return Some(self.engine.rule().init[i].clone());
        }
        if !core::mem::take(&mut self.is_fresh) {
            self.last = self.advance();
        }
        self.reached += self.last.len() as i128;
        None
    }

    /// Passes over `count` terms by a jump, if that beats single steps. The first `unread` of them have
    /// been counted in `reached` already.
    fn jump_over(&mut self, count: usize, unread: usize) -> bool {
        let (order, later) =
            (self.engine.rule().coeffs.len(), count.saturating_sub(self.leading.len()));
        let problem = Problem::of::<E::Ring>(order, false);
        #[cfg(feature = "std")]
        let problem = if self.floats.is_some() { problem.in_floats() } else { problem };
        if plan(problem, Query::Skip(later)) == Method::Steps {
            return false;
        }
        self.reached += count as i128 - unread as i128;
        (self.leading, self.is_fresh) = (0..0, false);
        #[cfg(feature = "std")]
        if self.floats.is_some() {
            return true;
        }
        let (origin, mut window) =
            (self.engine.rule().base_index() - self.reached, self.engine.blank_window());
        or_panic(
            self.start.with_difference(origin, |steps| self.engine.jump(steps, window.as_mut())),
        );
        (self.window, self.last, self.is_fresh) = (window, 0..order, true);
        true
    }

    /// The window, or the block of floats.
    #[inline(always)]
    fn latest(&self) -> &[Elem<E>] {
        #[cfg(feature = "std")]
        if const { may_round::<E::Ring>() }
            && let Some((_, block)) = self.floats.as_deref().filter(|(_, block)| !block.is_empty())
        {
            return block;
        }
        self.window.as_ref()
    }

    /// Computes at least one more term, and returns where they are.
    #[inline(always)]
    fn advance(&mut self) -> Range<usize> {
        #[cfg(feature = "std")]
        if const { may_round::<E::Ring>() }
            && let Some((stream, block)) = self.floats.as_deref_mut()
            && let Some(floats) = floats(self.engine.rule().ring)
        {
            *block = (floats.from_list)(or_panic(stream.terms(self.reached)));
            return 0..block.len();
        }
        self.engine.advance(&mut self.window, self.last.clone())
    }
}

impl<E: Engine> Iterator for Terms<E> {
    type Item = Elem<E>;

    #[inline(always)]
    fn next(&mut self) -> Option<Elem<E>> {
        if self.unread.is_empty() {
            let source: &mut TermSource<E> = self.source.borrow_mut();
            if let Some(term) = source.refill() {
                return Some(term);
            }
            self.unread = source.last.clone();
        }
        self.unread.start += 1;
        let source: &TermSource<E> = self.source.borrow();
        Some(source.latest()[self.unread.start - 1].clone())
    }

    fn nth(&mut self, n: usize) -> Option<Elem<E>> {
        let source: &mut TermSource<E> = self.source.borrow_mut();
        if n < self.unread.len() {
            self.unread.start += n;
        } else if source.jump_over(n, self.unread.len()) {
            self.unread = 0..0;
        } else {
            self.by_ref().take(n).for_each(drop);
        }
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<E: Engine> Clone for Terms<E> {
    fn clone(&self) -> Self {
        Self { unread: self.unread.clone(), source: self.source.clone() }
    }
}

impl<E: Engine> FusedIterator for Terms<E> {}

impl<E: Engine> fmt::Debug for Terms<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Terms").finish_non_exhaustive()
    }
}
