//! Proven shortest chains.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use crate::search::reach;
use crate::{Steps, binary};
use linrec_runtime::{Budget, Error};

/// The sums and divisors that one search may try: about a second.
const WORK: u64 = 1 << 25;

/// A shortest Lucas chain for `n`. The search calls `checkpoint` often, which may unwind to stop it.
///
/// # Errors
/// [`Error::OverBudget`] if the proof takes too long.
pub fn shortest(n: u64, checkpoint: fn()) -> Result<Steps, Error> {
    let budget = Budget::new(WORK, "the exhaustive search for a shortest Lucas chain");
    ExhaustiveSearch { budget, checkpoint, known: BTreeMap::new(), candidates: Vec::new() }
        .shortest(n)
}

struct ExhaustiveSearch {
    budget: Budget,
    checkpoint: fn(),
    known: BTreeMap<u64, Steps>,
    /// The next terms that remain to be tried, for all depths.
    candidates: Vec<u64>,
}

impl ExhaustiveSearch {
    /// By Corollary 6, a shortest chain either splits at a divisor of n, or never doubles its latest
    /// term after 2.
    fn shortest(&mut self, n: u64) -> Result<Steps, Error> {
        if let Some(steps) = self.known.get(&n) {
            return Ok(steps.clone());
        }
        let mut best = binary(&n, true);
        self.budget.spend(n.isqrt(), 1)?;
        for divisor in (2..=n.isqrt()).filter(|&divisor| n.is_multiple_of(divisor)) {
            let split = self.shortest(divisor)?.then(&self.shortest(n / divisor)?);
            if split.list().len() < best.list().len() {
                best = split;
            }
        }
        for length in 2..best.list().len() as u64 {
            let mut terms = vec![0, 1, 2];
            if self.complete(&mut terms, n, length - 1)? {
                best = Steps::link(&terms).expect("each term is such a sum");
                break;
            }
        }
        self.known.insert(n, best.clone());
        Ok(best)
    }

    /// Whether `left` ≥ 1 more terms lead to n. If so they are appended.
    fn complete(&mut self, terms: &mut Vec<u64>, n: u64, left: u64) -> Result<bool, Error> {
        (self.checkpoint)();
        let last = terms[terms.len() - 1];
        let promising = |sum: u64| sum > last && reach(sum, last, left - 1) >= n;
        let first = self.candidates.len();
        for (i, &m) in terms.iter().enumerate().rev().take_while(|&(_, m)| promising(2 * m)) {
            let partners = terms[..=i].iter().rev().filter(|&&k| k < last);
            for &k in partners.take_while(|&k| promising(m + k)) {
                self.budget.spend(1, 1)?;
                let is_new = m + k <= n && !self.candidates[first..].contains(&(m + k));
                if is_new && terms.binary_search(&(m - k)).is_ok() {
                    self.candidates.push(m + k);
                }
            }
        }
        for i in first..self.candidates.len() {
            let next = self.candidates[i];
            terms.push(next);
            if next == n || left > 1 && self.complete(terms, n, left - 1)? {
                self.candidates.truncate(first);
                return Ok(true);
            }
            terms.pop();
        }
        self.candidates.truncate(first);
        Ok(false)
    }
}
