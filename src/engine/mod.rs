//! The plan, and each way to a far term.

#[cfg(feature = "std")]
pub(crate) mod batch;
#[cfg(feature = "std")]
mod bostan_mori;
#[cfg(feature = "std")]
pub(crate) mod exact;
#[cfg(feature = "std")]
pub(crate) mod fractions;
#[cfg(feature = "std")]
mod geometric;
#[cfg(feature = "std")]
pub(crate) mod loops;
#[cfg(feature = "std")]
pub(crate) mod magnitude;
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "most methods need a heap"))]
mod plan;
#[cfg(feature = "std")]
pub(crate) mod proved;
pub(crate) mod rows;

use core::borrow::BorrowMut;
use core::ops::Range;

use linrec_runtime::{Error, Int};

pub(crate) use self::plan::*;
use crate::ring::{Ring, replace_oldest};
use crate::support::Result;

/// A recurrence as data.
pub struct RuleView<'a, R: Ring> {
    pub(crate) ring: &'a R,
    /// c1, …, cd.
    pub(crate) coeffs: &'a [R::Elem],
    /// At least d values, oldest first.
    pub(crate) init: &'a [R::Elem],
    /// The index of `init[0]`.
    pub(crate) offset: i64,
}

impl<'a, R: Ring> RuleView<'a, R> {
    /// The number of initial values before the base window.
    #[inline]
    pub(crate) fn lead(&self) -> usize {
        self.init.len() - self.coeffs.len()
    }

    /// The last d initial values. Engines count steps from here.
    #[inline]
    pub(crate) fn base_window(&self) -> &'a [R::Elem] {
        &self.init[self.lead()..]
    }

    /// The index at which the base window starts.
    #[inline]
    pub(crate) fn base_index(&self) -> i128 {
        i128::from(self.offset) + self.lead() as i128
    }

    /// The position of the initial value that lies `steps` from the base window, if it starts a whole
    /// window of them. An error if the index lies before them all, and they break the rule.
    #[inline]
    pub(crate) fn given_window(
        &self,
        steps: Int<'_>,
        engine: &impl Engine,
    ) -> Result<Option<usize>> {
        if !steps.is_negative() {
            return Ok((steps.bits() == 0).then(|| self.lead()));
        }
        let back = steps.abs().to_u64().and_then(|back| usize::try_from(back).ok());
        match back.and_then(|back| self.lead().checked_sub(back)) {
            None if self.lead() > 0 && !is_regular(engine) => Err(Error::ExceptionalStart),
            position => Ok(position),
        }
    }

    /// The same for one term.
    #[inline]
    pub(crate) fn given_term(&self, steps: Int<'_>, engine: &impl Engine) -> Result<Option<usize>> {
        match steps.to_u64() {
            Some(i) => Ok((i < self.coeffs.len() as u64).then(|| self.lead() + i as usize)),
            None => self.given_window(steps, engine),
        }
    }

    /// The term after `window`.
    #[inline]
    pub(crate) fn next<'w>(&self, window: impl DoubleEndedIterator<Item = &'w R::Elem>) -> R::Elem
    where
        'a: 'w,
    {
        self.ring.combination(self.coeffs.iter().zip(window.rev()))
    }

    /// As [`Engine::advance`], by one term in place of the oldest.
    #[inline]
    pub(crate) fn advance(&self, window: &mut [R::Elem], last: Range<usize>) -> Range<usize> {
        let oldest = if last.end == window.len() { 0 } else { last.end };
        #[cfg(feature = "std")]
        if const { R::ABILITIES.fractions.is_some() } {
            let (newer, older) = window.split_at(oldest);
            window[oldest] = fractions::next(self, older.iter().chain(newer).rev());
            return oldest..oldest + 1;
        }
        let rule = self.coeffs.iter().enumerate().map(|(j, c)| (j + 1, c));
        replace_oldest(self.ring, rule, window, oldest);
        oldest..oldest + 1
    }

    /// Whether the initial values past the first d follow the rule.
    pub(crate) fn is_regular(&self) -> bool {
        let order = self.coeffs.len();
        let follows = |w: &'a [R::Elem]| {
            self.ring.is_zero(&self.ring.sub(&w[order], &self.next(w[..order].iter())))
        };
        self.init.windows(order + 1).all(follows)
    }
}

/// As [`Engine::is_regular`]. Floats must follow the rule exactly, or steps back would not meet them.
#[inline]
fn is_regular<E: Engine>(engine: &E) -> bool {
    #[cfg(feature = "std")]
    if const { crate::ring::may_round::<E::Ring>() }
        && let Some(precise) = engine.precise()
    {
        return precise.is_regular();
    }
    engine.is_regular()
}

/// A recurrence bound to a ring, with a way to jump. `Sequence` adds offsets and leading terms.
pub trait Engine: Clone {
    type Ring: Ring;
    /// d consecutive terms.
    type Window: AsRef<[Elem<Self>]> + AsMut<[Elem<Self>]> + Clone;
    /// How a stream keeps its source. Behind a pointer, the place of the next term can stay in a register.
    type Kept<T: Clone>: BorrowMut<T> + From<T> + Clone;

    fn rule(&self) -> RuleView<'_, Self::Ring>;

    /// A window of zeros.
    fn blank_window(&self) -> Self::Window;

    /// Writes the terms that start `steps` after the base window does. `out` has length 1 or d, and
    /// `steps` may be negative.
    fn jump(&self, steps: Int<'_>, out: &mut [Elem<Self>]) -> Result;

    /// Whether the initial values past the first d follow the rule.
    #[inline]
    fn is_regular(&self) -> bool {
        self.rule().is_regular()
    }

    /// One term for each count of steps, where that beats single jumps.
    #[cfg(feature = "std")]
    fn jump_many(&self, steps: &[u64]) -> Option<Vec<Elem<Self>>>;

    /// The numbers behind the rule, if the ring's elements are floats and all of them are finite.
    #[cfg(feature = "std")]
    fn precise(&self) -> Option<std::sync::Arc<proved::PreciseRule>>;

    /// For a sequence of integers, the term at each index modulo the modulus beside it. A pair is left
    /// out at the end, or gets `None`, if the batch would not compute it faster than a single call does.
    #[cfg(feature = "std")]
    fn jump_many_moduli(&self, pairs: &[(u64, u64)]) -> Vec<Option<u64>>;

    /// The choices for a query whose terms start `steps` after the base window does.
    #[cfg(feature = "std")]
    fn parts(&self, query: Query, steps: Int<'_>) -> Parts;

    /// Writes at least one more term to `window`, and returns where they are. `last` is what the call
    /// before returned, or all d terms of a window that is new.
    fn advance(&self, window: &mut Self::Window, last: Range<usize>) -> Range<usize>;
}

/// The element type of an engine.
pub type Elem<E> = <<E as Engine>::Ring as Ring>::Elem;
