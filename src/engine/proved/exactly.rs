//! Exact ways to the terms that no precision would reach: those that are 0, or tiny beside the largest root.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, ToPrimitive};

use super::runs::{RealRule, joined};
use crate::engine::exact;
use crate::engine::fractions::ScaledSequence;
use crate::poly::Quotient;
use crate::ring::{Ball, Balls, Integers, Ring, WideComplex};
use crate::support::with_int;

/// The most bits that the lists of a rule may have once their denominators are cleared.
const MAX_SCALED_BITS: u64 = 1 << 28;

/// The terms at every `stride`-th index as a sequence of their own, and the place of one term in it.
pub(super) struct IndexClass {
    pub(super) rule: RealRule,
    pub(super) stride: usize,
    pub(super) index: BigUint,
}

impl RealRule {
    /// `count` exact terms from the index `n`, if they take about `limit` bits or fewer.
    #[inline]
    pub(super) fn exact_terms(&self, n: &BigUint, count: usize, limit: u64) -> Option<Vec<Ball>> {
        let order = self.coeffs.len();
        let part = |window: &Vec<Ball>| {
            let scaled = self.as_integers(window)?;
            let later = count.saturating_sub(order) as u64;
            (later * bits_per_step(&scaled.coeffs) <= 4 * limit).then_some(())?;
            let ring = Integers::with_limit(limit);
            let (mut terms, first) =
                with_int(n, |n| scaled.at(&ring, None, n, count.min(order))).ok()?;
            if count > order {
                terms =
                    Quotient::new(&Integers, &scaled.coeffs).terms(&terms).take(count).collect();
            }
            Some(quotients(terms, first, &scaled.ratio))
        };
        let parts: Vec<_> = self.windows.iter().map(part).collect::<Option<_>>()?;
        Some(joined(Balls(limit), parts.into_iter()))
    }

    /// A class through the index `n` whose rule is shorter.
    #[inline]
    pub(super) fn class_of(&self, n: &BigUint) -> Option<IndexClass> {
        let lags = (1..).zip(&self.coeffs).filter(|(_, c)| !Balls::EXACT.is_zero(c));
        let stride = lags.fold(self.coeffs.len(), |common, (lag, _)| common.gcd(&lag));
        if stride > 1 {
            let (index, first) = (n / stride, (n % stride).to_usize()?);
            let every = |list: &[Ball]| list.iter().step_by(stride).cloned().collect();
            let windows = self.windows.iter().map(|window| every(&window[first..])).collect();
            let rule = Self { coeffs: every(&self.coeffs[stride - 1..]), windows };
            return Some(IndexClass { rule, stride, index });
        }
        let ScaledSequence { coeffs, init, ratio, scale } = self.as_integers(&self.windows[0])?;
        let mut class = exact::shorter_class([&coeffs, &init], n, bits_per_step(&coeffs) as f64)?;
        let stride = class.stride.to_usize()?;
        class.coeffs.resize(class.coeffs.len().max(1), BigInt::ZERO);
        class.terms.truncate(class.coeffs.len());
        let (first, ratio) = (scale * Pow::pow(&ratio, n % stride), Pow::pow(&ratio, stride));
        let windows = vec![quotients(class.terms, first, &ratio)];
        let rule = Self { coeffs: quotients(class.coeffs, ratio.clone(), &ratio), windows };
        Some(IndexClass { rule, stride, index: class.index })
    }

    /// One part of the sequence as integers, if the rule is exact and they are not too long.
    #[inline]
    fn as_integers(&self, window: &[Ball]) -> Option<ScaledSequence> {
        let short =
            |x: &Ball| x.is_exact() && (Balls::EXACT.is_zero(x) || x.size().abs() < 1 << 16);
        self.coeffs.iter().chain(window).all(short).then_some(())?;
        let [coeffs, window] = [&self.coeffs, window]
            .map(|list| list.iter().map(Ball::to_fraction).collect::<Option<Vec<_>>>());
        let (coeffs, order) = (coeffs?, self.coeffs.len() as u64);
        let step = (1..).zip(&coeffs).map(|(lag, c)| (c.denom().bits() - 1).div_ceil(lag)).max()?;
        (step.saturating_mul(order * order) <= MAX_SCALED_BITS).then_some(())?;
        ScaledSequence::new(&coeffs, &window?).ok()
    }
}

/// At least the bits that one step of a rule adds.
#[inline]
fn bits_per_step(coeffs: &[BigInt]) -> u64 {
    (1..).zip(coeffs).map(|(lag, c)| c.bits().div_ceil(lag)).max().unwrap_or(0) + 1
}

/// Each value over the next of `first`, `first`·`ratio`, ….
#[inline]
fn quotients(values: Vec<BigInt>, first: BigInt, ratio: &BigInt) -> Vec<Ball> {
    let mut denominator = first;
    let quotient = |value| {
        let quotient = Ball::quotient(WideComplex::real(value, 0), &denominator);
        denominator *= ratio;
        quotient
    };
    values.into_iter().map(quotient).collect()
}
