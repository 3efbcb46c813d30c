//! An integer sequence, and its terms as they are: with no analysis and no size limit.

use linrec_runtime::Int;
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use super::{EmittedRows, ladder};
use crate::engine::{ExactProblem, ExactRoute, exact_route, rows, steps_are_cheap};
use crate::poly::{self, Quotient, minimal_rule};
use crate::ring::{Integers, Ring};
use crate::support::with_int;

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
    fn stepping(self) -> impl Iterator<Item = BigInt> {
        Quotient::new(&Integers, self.coeffs).terms(self.window)
    }

    fn steps_cheaply(self, count: u64) -> bool {
        steps_are_cheap(self.order(), self.lags().count(), count)
    }

    /// The first `count` terms.
    pub(super) fn leading(self, count: usize) -> Vec<BigInt> {
        if self.steps_cheaply(count as u64) {
            return self.stepping().take(count).collect();
        }
        // The terms after the window have the generating function tail/Q.
        let (order, denominator) = (self.order(), poly::denominator(&Integers, self.coeffs));
        let overhang = poly::mul_range(&Integers, self.window, &denominator, order..2 * order);
        let tail: Vec<_> = overhang.into_iter().map(|x| -x).collect();
        [self.window, &poly::series(&Integers, &tail, &denominator, count - order)].concat()
    }

    /// Writes a(n), a(n + 1), ….
    pub(super) fn compute(self, n: Int<'_>, out: &mut [BigInt]) {
        let (order, gain) = (self.order(), ladder::row_gain(self.coeffs));
        if order == 0 {
            return out.fill(BigInt::ZERO);
        }
        let (has_rows, lags) = (self.rows.is_some(), self.lags().count());
        let problem = ExactProblem { order, has_rows, lags, has_small_coeffs: gain.is_some() };
        let first = n.to_u64().unwrap_or(u64::MAX);
        match (exact_route(problem, first.saturating_add(out.len() as u64)), gain, self.rows) {
            (ExactRoute::Steps, ..) => fill(out, self.stepping().skip(first as usize)),
            (ExactRoute::Ladder, Some(gain), _) => ladder::on_digits(self, gain, n, out),
            (ExactRoute::RowsOnIntegers, _, Some(rows)) => ladder::on_integers(self, rows, n, out),
            (ExactRoute::Series, ..) => {
                let terms = self.leading(first as usize + out.len());
                fill(out, terms.into_iter().skip(first as usize));
            }
            _ => self.compute_by_power(n, out),
        }
    }

    pub(super) fn compute_at(self, n: &BigUint, out: &mut [BigInt]) {
        with_int(n, |n| self.compute(n, out));
    }

    /// Writes the terms from k, given the window of the basis sequence at k.
    pub(super) fn write_terms(self, mut basis: Vec<BigInt>, out: &mut [BigInt]) {
        let weight = |j| rows::weight(&Integers, self.coeffs, self.window, j);
        let weights: Vec<_> = (0..self.order()).map(weight).collect();
        rows::read_terms(&Integers, [self.coeffs, &weights], &mut basis, out);
    }

    /// `len` consecutive terms from each of `count` indices: `first`, `first + stride`, ….
    pub(super) fn samples(
        self,
        first: &BigUint,
        stride: &BigUint,
        count: usize,
        len: usize,
    ) -> Vec<Vec<BigInt>> {
        let indices = (0..count).map(|i| first + stride * i);
        let end = (first + stride * (count - 1) + len).to_usize();
        if let Some(end) = end.filter(|&end| self.steps_cheaply((end / count) as u64)) {
            let terms: Vec<_> = self.stepping().take(end).collect();
            return indices
                .flat_map(|n| n.to_usize())
                .map(|n| terms[n..][..len].to_vec())
                .collect();
        }
        let sample = |n| {
            let mut terms = vec![BigInt::ZERO; len];
            self.compute_at(&n, &mut terms);
            terms
        };
        indices.map(sample).collect()
    }

    /// a(n + i) = Σ p(j)·a(i + j), where p = x^n mod g. It serves large orders and coefficients.
    fn compute_by_power(self, n: Int<'_>, out: &mut [BigInt]) {
        let mut power = Quotient::new(&Integers, self.coeffs)
            .power_of_x(n)
            .expect("the exponent is not negative");
        if let [term] = out {
            *term = Integers.combination(self.window.iter().zip(&power));
        } else {
            power.reverse();
            let terms = self.leading(self.order() + out.len() - 1);
            fill(out, poly::mul_range(&Integers, &power, &terms, self.order() - 1..terms.len()));
        }
    }
}

/// Moves as many `terms` as fit into `out`.
pub(super) fn fill(out: &mut [BigInt], terms: impl IntoIterator<Item = BigInt>) {
    out.iter_mut().zip(terms).for_each(|(slot, term)| *slot = term);
}
