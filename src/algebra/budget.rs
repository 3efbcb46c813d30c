//! A bound on work whose cost the size of the input does not tell.

use linrec_runtime::Error;

use super::rings::limbs;
use crate::Ring;

/// The work that one call may take, in products of words: a few seconds.
const WORK: u64 = 1 << 32;
/// What it costs to allocate a big number.
pub(super) const ALLOCATION: u64 = 40;

/// The work that is left. Costs are counted and not timed, so a call ends alike on every machine.
pub(super) struct Budget {
    left: u64,
    task: &'static str,
}

impl Budget {
    /// `task` is the text of the error.
    pub(super) fn new(task: &'static str) -> Self {
        Self { left: WORK, task }
    }

    /// Pays for `count` operations of `cost` each, before they are done.
    pub(super) fn spend(&mut self, count: impl TryInto<u64>, cost: u64) -> Result<(), Error> {
        let work = count.try_into().ok().and_then(|count| count.checked_mul(cost));
        let left = work.and_then(|work| self.left.checked_sub(work));
        self.left = left.ok_or(Error::OverBudget(self.task))?;
        Ok(())
    }

    /// Collects `terms`, each of which takes `products` products. This bounds their memory too.
    pub(super) fn collect<R: Ring>(
        &mut self,
        ring: &R,
        terms: impl Iterator<Item = R::Elem>,
        products: usize,
    ) -> Result<Vec<R::Elem>, Error> {
        let paid = |term| self.spend(limbs(ring, &term), 64 + products as u64).map(|()| term);
        terms.map(paid).collect()
    }
}

/// The cost of one product modulo a number of this many bits.
pub(super) fn product_cost(bits: u64) -> u64 {
    match bits.div_ceil(64) {
        0 | 1 => 2,
        limbs => 4 * ALLOCATION + 3 * limbs.saturating_pow(2).min(WORK),
    }
}

/// The cost of one product of two polynomials of length `len` with such coefficients.
pub(super) fn polynomial_cost(len: usize, bits: u64) -> u64 {
    let (len, saturation) = (len as u64, if bits <= 32 { 12 } else { 32 });
    2 * ALLOCATION + product_cost(bits).saturating_mul(len * (4 + len.min(saturation)))
}
