//! An integer sequence, and what follows from it without a jump.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Pow, Zero};

use crate::engine::rows;
use crate::kernel::ErasedRows;
use crate::poly::{self, Quotient, minimal_rule};
use crate::ring::{Integers, Ring};
use crate::support::{SQUARINGS_COST, STEP_PRODUCTS_PER_ORDER};

/// The rows that the macro emitted for a rule, and their factors.
pub(crate) type EmittedRows<'a, T = BigInt> = (ErasedRows, &'a [T]);

/// The terms that are wanted: as many as `out` holds, from the index `n`, of at most `limit` bits.
pub(super) struct Request<'a> {
    pub(super) n: &'a BigUint,
    pub(super) limit: u64,
    pub(super) out: &'a mut [BigInt],
}

/// c1, …, cd and a(0), …, a(d − 1). The order may be 0: then every term is 0.
#[derive(Clone, Copy)]
pub(super) struct ExactSequence<'a> {
    pub(super) coeffs: &'a [BigInt],
    pub(super) window: &'a [BigInt],
    /// A reduction changes the rule, and so leaves these behind.
    pub(super) rows: Option<&'a EmittedRows<'a>>,
}

impl<'a> ExactSequence<'a> {
    /// The sequence that starts as `terms` do. There may be more of them than coefficients.
    pub(super) fn new(coeffs: &'a [BigInt], terms: &'a [BigInt]) -> Self {
        Self { coeffs, window: &terms[..coeffs.len()], rows: None }
    }

    pub(super) fn order(self) -> usize {
        self.coeffs.len()
    }

    /// Each j with c(j) ≠ 0.
    pub(super) fn lags(self) -> impl Iterator<Item = usize> {
        (1..).zip(self.coeffs).filter(|(_, c)| !c.is_zero()).map(|(lag, _)| lag)
    }

    /// The minimal rule, if initial values cancel some roots, and that is not too much work to find.
    pub(super) fn shorter_rule(self) -> Option<Vec<BigInt>> {
        poly::can_shorten(self.order())
            .then(|| minimal_rule(&Integers, self.coeffs, self.window))?
            .ok()
            .filter(|rule| rule.len() < self.order())
    }

    /// Every term in turn.
    pub(super) fn stepping(self) -> impl Iterator<Item = BigInt> {
        Quotient::new(&Integers, self.coeffs).terms(self.window)
    }

    /// Whether single steps up to the index `end` beat one jump.
    pub(super) fn steps_are_cheap(self, end: u64) -> bool {
        // A step costs something even if every coefficient is 0.
        let (order, lags) = (self.order() as u64, self.lags().count().max(1) as u64);
        let products = end.saturating_sub(order).saturating_mul(lags);
        products <= order * STEP_PRODUCTS_PER_ORDER.min(SQUARINGS_COST * order)
    }

    /// The first `count` terms.
    pub(super) fn leading(self, count: usize) -> Vec<BigInt> {
        if let Some(given) = self.window.get(..count) {
            return given.to_vec();
        }
        if self.steps_are_cheap(count as u64) {
            return self.stepping().take(count).collect();
        }
        // The terms after the window have the generating function tail/Q.
        let (order, denominator) = (self.order(), poly::denominator(&Integers, self.coeffs));
        let overhang = poly::mul_range(&Integers, self.window, &denominator, order..2 * order);
        let tail: Vec<_> = overhang.into_iter().map(|x| -x).collect();
        [self.window, &poly::series(&Integers, &tail, &denominator, count - order)].concat()
    }

    /// Writes the terms from k, given the window of the basis sequence at k.
    pub(super) fn write_terms(self, mut basis: Vec<BigInt>, out: &mut [BigInt]) {
        let weight = |j| rows::weight(&Integers, self.coeffs, self.window, j);
        let weights: Vec<_> = (0..self.order()).map(weight).collect();
        rows::read_terms(&Integers, [self.coeffs, &weights], &mut basis, out);
    }
}

/// a(n + i) = Σ p(j)·a(i + j) for each i that the first `terms` allow, where the `power` p is x^n mod g.
pub(super) fn shifted(terms: &[BigInt], mut power: Vec<BigInt>) -> Vec<BigInt> {
    if terms.len() == power.len() {
        return vec![Integers.combination(terms.iter().zip(&power))];
    }
    power.reverse();
    poly::mul_range(&Integers, &power, terms, power.len() - 1..terms.len())
}

/// The rule of b(k) = cd^k·a(d − 1 − k).
pub(super) fn reflected_rule(coeffs: &[BigInt]) -> Vec<BigInt> {
    let Some((last, others)) = coeffs.split_last() else { return Vec::new() };
    let reversed = others.iter().rev().map(|c| -c).chain([BigInt::one()]);
    reversed.zip(powers(last, 0)).map(|(c, power)| c * power).collect()
}

/// `base` to the powers `first`, `first + 1`, ….
pub(super) fn powers(base: &BigInt, first: u64) -> impl Iterator<Item = BigInt> {
    std::iter::successors(Some(Pow::pow(base, first)), move |power| Some(power * base))
}

/// Moves as many `terms` as fit into `out`.
pub(super) fn fill(out: &mut [BigInt], terms: impl IntoIterator<Item = BigInt>) {
    out.iter_mut().zip(terms).for_each(|(slot, term)| *slot = term);
}
