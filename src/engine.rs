//! What a sequence needs from the code that computes it.

use linrec_runtime::{Error, Int};

use crate::Ring;

/// A recurrence as data.
pub struct Rule<'a, R: Ring> {
    pub(crate) ring: &'a R,
    /// c1, …, cd.
    pub(crate) coeffs: &'a [R::Elem],
    /// At least d values, oldest first.
    pub(crate) init: &'a [R::Elem],
    /// The index of `init[0]`.
    pub(crate) offset: i64,
}

impl<'a, R: Ring> Rule<'a, R> {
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

    /// The term after `window`.
    #[inline]
    pub(crate) fn next<'w>(&self, window: impl DoubleEndedIterator<Item = &'w R::Elem>) -> R::Elem
    where
        'a: 'w,
    {
        self.ring.combination(self.coeffs.iter().zip(window.rev()))
    }

    /// Whether the initial values past the first d follow the rule.
    pub(crate) fn is_regular(&self) -> bool {
        let order = self.coeffs.len();
        let follows = |w: &[R::Elem]| {
            let expected = self.ring.combination(self.coeffs.iter().zip(w[..order].iter().rev()));
            self.ring.is_zero(&self.ring.sub(&w[order], &expected))
        };
        self.init.windows(order + 1).all(follows)
    }
}

/// A recurrence bound to a ring, with a way to jump. `Sequence` adds offsets and leading terms.
pub trait Engine: Clone {
    type Ring: Ring;
    /// d consecutive terms.
    type Window: AsRef<[Elem<Self>]> + AsMut<[Elem<Self>]> + Clone;

    fn rule(&self) -> Rule<'_, Self::Ring>;

    /// A window of zeros.
    fn blank_window(&self) -> Self::Window;

    /// Writes the terms that start `steps` after the base window does. `out` has length 1 or d, and
    /// `steps` may be negative.
    fn jump(&self, steps: Int<'_>, out: &mut [Elem<Self>]) -> Result<(), Error>;

    /// One term for each count of steps, where that beats single jumps.
    #[cfg(feature = "std")]
    fn jump_many(&self, _steps: &[u64]) -> Option<Vec<Elem<Self>>> {
        None
    }

    /// Overwrites at least one of the oldest terms of a circular window with the next ones, and
    /// returns how many. The oldest is at `oldest`, and the new terms do not wrap around.
    #[inline]
    fn advance(&self, window: &mut Self::Window, oldest: usize) -> usize {
        let window = window.as_mut();
        let (newer, older) = window.split_at(oldest);
        window[oldest] = self.rule().next(older.iter().chain(newer));
        1
    }
}

/// The element type of an engine.
pub type Elem<E> = <<E as Engine>::Ring as Ring>::Elem;
