//! What a stream of floats does where a plain loop would not be accurate enough.

use std::sync::Arc;

use crate::engine::floats::PreciseRule;
use crate::engine::{Engine, RuleView};
use crate::ring::Ring;
use crate::support::{KeptInteger, SETTLED_BLOCK, or_panic};

/// Blocks of terms that are each as right as a far term.
///
/// A stream runs on them if its floats are not those that the user gave, after a skip, and once the
/// plain loop has left the range of floats.
#[derive(Clone)]
pub(super) struct SettledTerms<T> {
    precise: Arc<PreciseRule>,
    is_plain: bool,
    block: std::vec::IntoIter<T>,
    next_len: usize,
}

impl<T> SettledTerms<T> {
    /// `None` unless the elements are finite floats.
    pub(super) fn new(engine: &impl Engine<Ring: Ring<Elem = T>>) -> Option<Self> {
        let precise = engine.precise()?;
        let (is_plain, block) = (precise.is_given, Vec::new().into_iter());
        Some(Self { precise, is_plain, block, next_len: SETTLED_BLOCK[0] })
    }

    /// Whether the stream still takes single steps in floats.
    pub(super) fn is_plain(&self) -> bool {
        self.is_plain
    }

    /// The next term, which lies `passed` terms after the index `start`.
    pub(super) fn next<R: Ring<Elem = T>>(
        &mut self,
        rule: &RuleView<'_, R>,
        start: &KeptInteger,
        passed: i128,
    ) -> T {
        if self.block.len() == 0 {
            let len = self.next_len.max(rule.coeffs.len());
            let terms = |steps: linrec_runtime::Int<'_>| self.precise.terms(rule, steps, len);
            self.block =
                or_panic(start.with_difference(rule.base_index() - passed, terms)).into_iter();
            (self.is_plain, self.next_len) = (false, SETTLED_BLOCK[1].min(2 * len));
        }
        self.block.next().expect("a block is not empty")
    }

    /// Passes over `count` ≥ 1 terms.
    pub(super) fn skip(&mut self, count: usize) {
        // A long block would be wasted on a stream that keeps skipping far.
        if self.block.nth(count - 1).is_none() && count >= SETTLED_BLOCK[0] {
            self.next_len = SETTLED_BLOCK[0];
        }
        self.is_plain = false;
    }
}
