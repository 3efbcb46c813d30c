//! Single steps of a rule, and how far they spread an error.

use super::list::{FloatList, FloatSum, NONE, bound_of_size, upper_bound};
use crate::support::{UpperBound, checkpoint};

/// A rule with real coefficients.
pub(crate) struct FloatRule {
    pub(super) coeffs: FloatList,
    /// Each j for which c(j) may not be 0, rising.
    pub(super) lags: Vec<usize>,
    /// The digits that the longest coefficient needs.
    pub(super) used: usize,
}

/// A bound on all solutions of a rule.
///
/// With Q = 1 − c1·x − … − cd·x^d, coefficient m of 1/Q is at most `gain`·`rate`^m. Adding up the errors of
/// the d terms before would lose a fixed share of a bit in each step, wherever signs cancel.
#[derive(Clone, Copy)]
pub(crate) struct Envelope {
    pub(crate) rate: UpperBound,
    /// At least 1 over the rate.
    pub(crate) inverse_rate: UpperBound,
    pub(crate) gain: UpperBound,
    /// The sum of the magnitudes of the terms of Q at 1 over the rate.
    pub(crate) norm: UpperBound,
}

impl Envelope {
    /// A solution whose first window has these magnitudes is at most this times `rate`^m at m.
    #[inline]
    pub(crate) fn of_solution(
        &self,
        window: impl DoubleEndedIterator<Item = UpperBound>,
    ) -> UpperBound {
        self.gain * self.norm * window.rfold(UpperBound::ZERO, |sum, x| sum * self.inverse_rate + x)
    }

    /// The same bound at the end of the window. A step multiplies it by `rate`.
    #[inline]
    pub(super) fn after(&self, window: impl Iterator<Item = UpperBound>) -> UpperBound {
        self.gain * self.norm * window.fold(UpperBound::ZERO, |sum, x| sum * self.rate + x)
    }
}

impl FloatRule {
    /// The rule of c1, …, cd.
    #[inline]
    pub(crate) fn new(coeffs: FloatList) -> Self {
        let is_used =
            |&lag: &usize| coeffs.number(lag - 1)[0] != NONE || !coeffs.radii[lag - 1].is_zero();
        let lags = Vec::from_iter((1..=coeffs.radii.len()).filter(is_used));
        let last_digit = |&lag: &usize| coeffs.number(lag - 1).iter().rposition(|&x| x != 0);
        let used = lags.iter().filter_map(last_digit).fold(2, usize::max);
        Self { coeffs, lags, used }
    }

    #[inline]
    pub(super) fn order(&self) -> usize {
        self.coeffs.radii.len()
    }

    /// Appends `count` terms to a window. Only the last `kept` ≥ d of all are left.
    #[inline]
    pub(crate) fn step(
        &self,
        terms: &mut FloatList,
        [count, kept]: [usize; 2],
        envelope: Option<&Envelope>,
    ) {
        let (size, mut sum) = (terms.len + 1, FloatSum::new(terms.len));
        let magnitudes = Vec::from_iter(self.coeffs.upper_bounds());
        let mut spread = envelope.map(|envelope| envelope.after(terms.radii.iter().copied()));
        for left in (0..count).rev() {
            checkpoint();
            let k = terms.radii.len();
            let summand = |&lag: &usize| {
                (terms.number(k - lag), &self.coeffs.number(lag - 1)[..=self.used], 1)
            };
            sum.set(self.lags.iter().map(summand));
            terms.data.resize((k + 1) * size, 0);
            let (mut own, mut inherited) =
                (bound_of_size(sum.store(terms.number_mut(k))), UpperBound::ZERO);
            for &lag in &self.lags {
                inherited += magnitudes[lag - 1] * terms.radii[k - lag];
                if !self.coeffs.radii[lag - 1].is_zero() {
                    own += self.coeffs.radii[lag - 1] * upper_bound(terms.number(k - lag));
                }
            }
            spread = envelope.zip(spread).map(|(e, spread)| e.rate * spread + e.gain * own);
            terms.radii.push(spread.map_or(inherited + own, |spread| spread.min(inherited + own)));
            let idle = (k + 1).saturating_sub(kept);
            if left == 0 || idle > kept {
                terms.data.drain(..idle * size);
                terms.radii.drain(..idle);
            }
        }
    }

    /// The first `count` terms that the polynomial `power` makes of the sequence with this window.
    #[inline]
    pub(crate) fn apply(
        &self,
        power: &FloatList,
        mut window: FloatList,
        count: usize,
        envelope: &Envelope,
    ) -> FloatList {
        let (order, direct) = (self.order(), count.min(self.order()));
        let (mut terms, mut sum) =
            (FloatList::zeros(window.len, direct), FloatSum::new(window.len));
        self.step(&mut window, [direct - 1, 2 * order], Some(envelope));
        let magnitudes = Vec::from_iter(power.upper_bounds());
        for k in 0..direct {
            checkpoint();
            sum.set((0..order).map(|j| (power.number(j), window.number(k + j), 1)));
            let inherited =
                magnitudes.iter().zip(&window.radii[k..]).map(|(&p, &radius)| p * radius);
            terms.radii[k] = bound_of_size(sum.store(terms.number_mut(k))) + inherited.sum();
        }
        self.step(&mut terms, [count - direct, count], Some(envelope));
        terms
    }
}
