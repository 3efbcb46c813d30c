//! An integer sequence, and its terms as they are: with no analysis and no size limit.

use std::collections::VecDeque;

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use super::ladder::try_ladder;
use crate::algebra::minimal_rule;
use crate::integer::with_int;
use crate::poly::{self, Quotient};
use crate::{Integers, Ring};

/// Single steps beat squaring modulo g while they take fewer products than this for each unit of the
/// order. Measured on sparse rules of orders 200 and 5000.
const STEP_PRODUCTS_PER_ORDER: u64 = 128;

/// c1, …, cd and a(0), …, a(d − 1). The order may be 0: then every term is 0.
#[derive(Clone, Copy)]
pub(super) struct Seq<'a> {
    pub(super) coeffs: &'a [BigInt],
    pub(super) window: &'a [BigInt],
}

impl<'a> Seq<'a> {
    /// The sequence that starts as `terms` do. There may be more of them than coefficients.
    pub(super) fn new(coeffs: &'a [BigInt], terms: &'a [BigInt]) -> Self {
        Self { coeffs, window: &terms[..coeffs.len()] }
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
        minimal_rule(&Integers, self.coeffs, self.window)
            .ok()
            .filter(|rule| rule.len() < self.order())
    }

    /// Every term in turn. A term is computed only when it is asked for.
    pub(super) fn stepping(self) -> impl Iterator<Item = BigInt> {
        let lags: Vec<_> = self.lags().collect();
        let mut latest: VecDeque<_> = self.window.iter().cloned().collect();
        self.window.iter().cloned().chain(std::iter::repeat_with(move || {
            let pairs = lags.iter().map(|lag| (&self.coeffs[lag - 1], &latest[latest.len() - lag]));
            let term = Integers.combination(pairs);
            latest.push_back(term.clone());
            latest.pop_front();
            term
        }))
    }

    /// Whether [`stepping`](Self::stepping) through the first `count` terms beats one jump.
    pub(super) fn steps_cheaply(self, count: u64) -> bool {
        let order = self.order() as u64;
        let products = count.saturating_sub(order).saturating_mul(self.lags().count() as u64);
        // At small orders, all the squarings together cost about 4·d² products of full size.
        products <= order * STEP_PRODUCTS_PER_ORDER.min(4 * order)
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
        [self.window, &divide_series(&tail, &denominator, count - order)].concat()
    }

    /// Writes a(n), a(n + 1), ….
    pub(super) fn compute(self, n: &BigUint, out: &mut [BigInt]) {
        if self.order() == 0 {
            return out.fill(BigInt::ZERO);
        }
        let count = n.to_usize().and_then(|n| n.checked_add(out.len()));
        if count.is_none_or(|count| count > self.order())
            && with_int(n, |n| try_ladder(self, n, out)).is_some()
        {
            return;
        }
        match count {
            Some(count) if self.steps_cheaply(count as u64) => {
                let terms = self.stepping().skip(count - out.len());
                fill(out, terms);
            }
            Some(count) if count <= 2 * self.order() => {
                let skipped = count - out.len();
                fill(out, self.leading(count).drain(skipped..));
            }
            _ => self.compute_by_power(n, out),
        }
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
            self.compute(&n, &mut terms);
            terms
        };
        indices.map(sample).collect()
    }

    /// a(n + i) = Σ p(j)·a(i + j), where p = x^n mod g. It serves large orders and coefficients.
    fn compute_by_power(self, n: &BigUint, out: &mut [BigInt]) {
        let mut power = with_int(n, |n| Quotient::new(&Integers, self.coeffs).power_of_x(n))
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

/// The first `len` coefficients of `a/b`, where `b[0]` is 1.
pub(super) fn divide_series(a: &[BigInt], b: &[BigInt], len: usize) -> Vec<BigInt> {
    poly::series_quotient(&Integers, a, b, len).expect("the constant term is 1")
}

/// c1, …, cd, from the denominator 1 − c1·x − … − cd·x^d.
pub(super) fn coeffs_of(denominator: &[BigInt]) -> Vec<BigInt> {
    denominator[1..].iter().map(|q| -q).collect()
}

/// The bit length of the largest value.
#[inline]
pub(super) fn max_bits(values: &[BigInt]) -> u64 {
    values.iter().map(BigInt::bits).max().unwrap_or(0)
}
