//! Polynomials modulo a characteristic polynomial, and the sequences that they act on.

use std::sync::OnceLock;

use super::product::{PreparedFactor, is_fast};
use super::series::series_inverse;
use super::{cached, denominator, mul, mul_range};
use crate::ring::{Ring, grows};
use crate::support::checkpoint;

/// The polynomials modulo g = x^d − c1·x^(d−1) − … − cd, for d ≥ 1. Residues have d coefficients.
pub(crate) struct Quotient<R: Ring> {
    pub(super) ring: R,
    pub(super) order: usize,
    /// Each j and c(j) with c(j) ≠ 0, by rising j.
    pub(super) terms: Vec<(usize, R::Elem)>,
    /// The same list for an equivalent rule with longer lags, which a stream runs faster.
    pub(super) spread: OnceLock<Vec<(usize, R::Elem)>>,
    /// cd, …, c1, for the streams of a dense rule.
    pub(super) oldest_first: OnceLock<Vec<R::Elem>>,
    /// Q = x^d·g(1/x) and 1/Q modulo x^d, if two products beat a pass over the terms.
    factors: OnceLock<Option<[PreparedFactor<R>; 2]>>,
}

impl<R: Ring> Quotient<R> {
    pub(crate) fn new(ring: &R, coeffs: &[R::Elem]) -> Self {
        let terms = (1..).zip(coeffs.iter().cloned()).filter(|(_, c)| !ring.is_zero(c)).collect();
        Self {
            ring: ring.clone(),
            order: coeffs.len(),
            terms,
            spread: OnceLock::new(),
            oldest_first: OnceLock::new(),
            factors: OnceLock::new(),
        }
    }

    pub(crate) fn ring(&self) -> &R {
        &self.ring
    }

    /// c1, …, cd.
    pub(crate) fn coeffs(&self) -> Vec<R::Elem> {
        let mut coeffs = vec![self.ring.zero(); self.order];
        self.terms.iter().for_each(|(lag, c)| coeffs[lag - 1] = c.clone());
        coeffs
    }

    /// Whether most coefficients are not 0, so that a pass over all beats a pass over the terms.
    pub(super) fn is_dense(&self) -> bool {
        2 * self.terms.len() > self.order
    }

    fn factors(&self) -> Option<&[PreparedFactor<R>; 2]> {
        let prepare = || {
            let (ring, order) = (&self.ring, self.order);
            let q = is_fast(ring, self.terms.len()).then(|| denominator(ring, &self.coeffs()))?;
            let inverse = series_inverse(ring, &q, order)?;
            Some([q, inverse].map(|factor| PreparedFactor::new(ring, factor, order)))
        };
        cached(&self.factors, prepare).as_ref()
    }

    /// The residue of `a`, which may have any length.
    pub(crate) fn reduce(&self, mut a: Vec<R::Elem>) -> Vec<R::Elem> {
        let (ring, order) = (&self.ring, self.order);
        while a.len() > order {
            let excess = order.min(a.len() - order);
            // Read from the top down, this is a division of power series by Q.
            let start = a.len() - order - excess;
            let is_long = is_fast(ring, excess) && (2 * excess >= order || !grows::<R>());
            match is_long.then(|| self.factors()).flatten() {
                Some([q, inverse]) => {
                    let top: Vec<_> = a.drain(start + order..).rev().collect();
                    let multiple = q.times(
                        ring,
                        &inverse.times(ring, &top, 0..excess),
                        excess..excess + order,
                    );
                    a.iter_mut().rev().zip(&multiple).for_each(|(x, m)| *x = ring.sub(x, m));
                }
                None => {
                    self.fold_down(&mut a[start..]);
                    a.truncate(start + order);
                }
            }
        }
        a.resize(order, ring.zero());
        a
    }

    /// Leaves the residue in the first d places, with one product for each term of the rule and
    /// each place above them.
    fn fold_down(&self, a: &mut [R::Elem]) {
        let (mut first, mut end) = (0, 0);
        for i in (0..a.len()).rev() {
            checkpoint();
            // The terms in `first..end` lead from place i to a place from d on.
            let lag = |term: usize| self.terms.get(term).map_or(usize::MAX, |(lag, _)| *lag);
            first += usize::from(lag(first) < self.order.saturating_sub(i));
            end += usize::from(lag(end) < a.len() - i);
            if first < end {
                let pairs = self.terms[first..end].iter().map(|(lag, c)| (c, &a[i + lag]));
                a[i] = self.ring.add(&a[i], &self.ring.combination(pairs));
            }
        }
    }

    /// The residue of `a · b`.
    pub(crate) fn mul(&self, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
        self.reduce(mul(&self.ring, a, b))
    }

    /// The residue of `x · a`.
    pub(crate) fn times_x(&self, a: &[R::Elem]) -> Vec<R::Elem> {
        self.reduce([&[self.ring.zero()], a].concat())
    }

    /// The term after a window, given its term `lag` places back.
    #[inline]
    pub(super) fn next_term<'a>(&'a self, back: impl Fn(usize) -> &'a R::Elem) -> R::Elem {
        self.ring.combination(self.terms.iter().map(|(lag, c)| (c, back(*lag))))
    }

    /// The d terms after `window`, if they are faster to compute together.
    pub(super) fn next_window(&self, window: &[R::Elem]) -> Option<Vec<R::Elem>> {
        if grows::<R>() {
            return None;
        }
        // Q·(window + x^d·next) has no coefficients from x^d to x^(2d−1).
        let (ring, order, [q, inverse]) = (&self.ring, self.order, self.factors()?);
        let mut overhang = q.times(ring, window, order..2 * order);
        overhang.iter_mut().for_each(|c| *c = ring.neg(c));
        Some(inverse.times(ring, &overhang, 0..order))
    }

    /// The first `count` ≤ d terms that start n steps after `window` does, where `power` is x^n.
    pub(crate) fn apply(
        &self,
        power: &[R::Elem],
        window: &[R::Elem],
        count: usize,
    ) -> Vec<R::Elem> {
        if count == 1 && R::IS_EXACT {
            return vec![self.ring.combination(power.iter().zip(window))];
        }
        let (order, mut terms) = (self.order, Vec::with_capacity(2 * self.order));
        terms.extend_from_slice(window);
        if count > 1 {
            terms.extend(self.next_window(window).unwrap_or_default());
        }
        while terms.len() < order + count - 1 {
            terms.push(self.next_term(|lag| &terms[terms.len() - lag]));
        }
        let reversed: Vec<_> = power.iter().rev().cloned().collect();
        mul_range(&self.ring, &terms, &reversed, order - 1..order - 1 + count)
    }
}
