//! Consecutive terms.

use core::borrow::{Borrow, BorrowMut};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use linrec_runtime::Error;

#[cfg(feature = "std")]
use crate::engine::proved::FloatStream;
use crate::engine::{Elem, Engine, Method, Problem, Query, plan};
#[cfg(feature = "std")]
use crate::ring::{floats, may_round};
#[cfg(feature = "std")]
use crate::support::to_bigint;
use crate::support::{Integer, KeptInteger, or_panic, with_int};

/// The endless iterator of [`Sequence::terms_from`](crate::Sequence::terms_from).
///
/// `nth`, `skip` and `step_by` jump over long stretches, and so panic past the size limit of exact
/// terms. In floats any call panics at a term that cannot be proved. [`try_next`](Self::try_next) and
/// [`try_nth`](Self::try_nth) return those errors.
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
    /// The part of the window that was written last.
    last: Range<usize>,
    state: WindowState,
    /// The index of the first term, and the number of terms that have been handed out.
    start: KeptInteger,
    reached: i128,
    /// Floats after the first window come in blocks of their own.
    #[cfg(feature = "std")]
    floats: Option<Box<(FloatStream, Vec<Elem<E>>)>>,
}

#[derive(Clone, Copy, PartialEq)]
enum WindowState {
    /// Its last part is still to be handed out.
    Fresh,
    /// That part has been, and a step gives the next terms.
    Read,
    /// It takes a jump: the stream has skipped far, or a step was cancelled halfway.
    Lost,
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
            state: WindowState::Fresh,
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

    /// The next term, or the error that [`next`](Iterator::next) would panic with. The stream then stays before that term.
    ///
    /// # Errors
    /// As [`Sequence::try_nth`](crate::Sequence::try_nth).
    pub fn try_next(&mut self) -> Result<Elem<E>, Error> {
        if self.unread.is_empty() {
            let source: &mut TermSource<E> = self.source.borrow_mut();
            source.prepare()?;
        }
        Ok(self.next().expect("the stream is endless"))
    }

    /// Passes over `count` terms, and then as [`try_next`](Self::try_next).
    ///
    /// ```
    /// use linrec::prelude::*;
    ///
    /// let mut fib = recurrence!(coeffs = [1, 1]).over(Integers::with_limit(1000)).terms_from(0);
    /// assert_eq!(fib.try_nth(10), Ok(55.into()));
    /// assert_eq!(fib.try_nth(1_000_000), Err(Error::TooLarge { limit: 1000 }));
    /// ```
    ///
    /// # Errors
    /// As [`try_next`](Self::try_next).
    pub fn try_nth(&mut self, count: usize) -> Result<Elem<E>, Error> {
        let source: &mut TermSource<E> = self.source.borrow_mut();
        if count < self.unread.len() {
            self.unread.start += count;
        } else if source.skips_by_jump(count, self.unread.len()) {
            self.unread = 0..0;
        } else {
            (0..count).try_for_each(|_| self.try_next().map(drop))?;
        }
        self.try_next()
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
        if self.state == WindowState::Read && !self.has_floats() {
            self.state = WindowState::Lost;
            self.last = self.engine.advance(&mut self.window, self.last.clone());
        } else if self.state != WindowState::Fresh {
            or_panic(self.prepare());
        }
        self.state = WindowState::Read;
        self.reached += self.last.len() as i128;
        None
    }

    /// Does the part of [`refill`](Self::refill) that can fail.
    #[inline(never)]
    fn prepare(&mut self) -> Result<(), Error> {
        #[cfg(feature = "std")]
        if const { may_round::<E::Ring>() }
            && self.state != WindowState::Fresh
            && let Some((stream, block)) = self.floats.as_deref_mut()
            && let Some(floats) = floats(self.engine.rule().ring)
        {
            *block = (floats.from_list)(stream.terms(self.reached)?);
            (self.last, self.state) = (0..block.len(), WindowState::Fresh);
        }
        if self.state == WindowState::Lost {
            let (rule, mut window) = (self.engine.rule(), self.engine.blank_window());
            let origin = rule.base_index() - self.reached;
            self.start.with_difference(origin, |steps| self.engine.jump(steps, window.as_mut()))?;
            (self.window, self.last, self.state) =
                (window, 0..rule.coeffs.len(), WindowState::Fresh);
        }
        Ok(())
    }

    /// Passes over `count` terms, if a jump beats single steps. The first `unread` of them have been
    /// counted in `reached` already.
    fn skips_by_jump(&mut self, count: usize, unread: usize) -> bool {
        let (order, later) =
            (self.engine.rule().coeffs.len(), count.saturating_sub(self.leading.len()));
        let problem = Problem::of::<E::Ring>(order, false);
        let problem = if self.has_floats() { problem.in_floats() } else { problem };
        let jumps = plan(problem, Query::Skip(later)) != Method::Steps;
        if jumps {
            self.reached += count as i128 - unread as i128;
            (self.leading, self.state) = (0..0, WindowState::Lost);
        }
        jumps
    }

    #[inline(always)]
    fn has_floats(&self) -> bool {
        #[cfg(feature = "std")]
        if const { may_round::<E::Ring>() } {
            return self.floats.is_some();
        }
        false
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
        Some(or_panic(self.try_nth(n)))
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
