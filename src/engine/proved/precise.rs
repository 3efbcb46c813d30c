//! The numbers that the rounded coefficients and initial values of a sequence stand for.

use std::sync::OnceLock;

use linrec_runtime::{Budget, Error};
use num_bigint::BigInt;

use super::goal::Goal;
use super::rounding::{nearest, nearest_floats};
use super::runs::{MAX_EXPONENT, RealRule};
use crate::engine::fractions::reflected;
use crate::poly;
use crate::ring::{Ball, Balls, Constant, FloatAccess, Fraction, Ring};
use crate::support::{Result, UpperBound, budget};

/// The bits that are kept of what cannot be exact. They leave a term that cancels down to the smallest
/// double a thousand to spare.
pub(crate) const KEPT_BITS: u64 = 2304;
/// The largest exponent of a coefficient.
const MAX_COEFFICIENT_EXPONENT: i128 = 1 << 32;
const UNPROVED_TASK: &str = "proving a term in floats: its parts cancel, or the index is too long";
pub(crate) const UNPROVED: Error = Error::OverBudget(UNPROVED_TASK);
const FAR_PAST: Error = Error::OverBudget("a number far past the range of floats");

/// The coefficients and the initial values of a sequence of floats, before they were rounded.
pub struct PreciseRule {
    pub(crate) coeffs: Vec<Ball>,
    pub(crate) init: Vec<Ball>,
    /// The sequence from its base window on, and the same read backwards.
    real: [OnceLock<Result<RealRule>>; 2],
}

impl PreciseRule {
    #[inline]
    pub(crate) fn new(coeffs: Vec<Ball>, init: Vec<Ball>) -> Self {
        Self { coeffs, init, real: Default::default() }
    }

    /// The rule of these very floats, if all are finite.
    pub(crate) fn given<T>(floats: FloatAccess<T>, coeffs: &[T], init: &[T]) -> Option<Self> {
        Some(Self::new(floats.read(coeffs)?, floats.read(init)?))
    }

    #[inline]
    pub(crate) fn from_fractions(lists: [&[Fraction]; 2]) -> Self {
        let [coeffs, init] = lists.map(|list| list.iter().map(Ball::from_fraction).collect());
        Self::new(coeffs, init)
    }

    /// The exact values of the macro's constants.
    #[inline]
    pub(crate) fn from_constants(lists: [&[Constant]; 2], symbols: &[Ball]) -> Self {
        let value = |c: &Constant| c.evaluate(&Balls::EXACT, &|i| symbols[i].clone());
        let [coeffs, init] = lists.map(|list| list.iter().map(value).collect());
        Self::new(coeffs, init)
    }

    /// The nearest floats to both lists.
    pub(crate) fn round<T>(&self, floats: FloatAccess<T>) -> [Vec<T>; 2] {
        [&self.coeffs, &self.init].map(|list| nearest_floats(floats, list))
    }

    /// Refuses a rule whose initial values cannot be rounded, or whose terms cannot be computed.
    #[inline]
    pub(crate) fn check(&self) -> Result {
        check_range(&self.coeffs, MAX_COEFFICIENT_EXPONENT)?;
        check_range(&self.init, MAX_EXPONENT / 2)?;
        self.init.iter().all(|x| nearest(x).is_some()).then_some(()).ok_or(UNPROVED)
    }

    /// Both lists, if they are exact and real.
    #[inline]
    pub(crate) fn fractions(&self) -> Option<[Vec<Fraction>; 2]> {
        let fractions = |list: &[Ball]| list.iter().map(Ball::to_fraction).collect::<Option<_>>();
        Some([fractions(&self.coeffs)?, fractions(&self.init)?])
    }

    /// Whether the initial values past the first d follow the rule, as far as their radii tell.
    #[inline]
    pub(crate) fn is_regular(&self) -> bool {
        let (ring, order) = (self.ring(), self.coeffs.len());
        let follows = |terms: &[Ball]| {
            let next = ring.combination(self.coeffs.iter().zip(terms[..order].iter().rev()));
            let miss = ring.sub(&terms[order], &next);
            ring.is_zero(&miss) || miss.is_blurred()
        };
        self.init.windows(order + 1).all(follows)
    }

    /// The most bits that one of its numbers takes.
    #[inline]
    pub(crate) fn longest(&self) -> u64 {
        self.coeffs.iter().chain(&self.init).map(Ball::bits).max().unwrap_or(0)
    }

    /// A ring in which a few products of its numbers stay exact.
    #[inline]
    pub(crate) fn ring(&self) -> Balls {
        Balls(2 * (KEPT_BITS + self.longest()))
    }

    /// Balls around `count` terms that start `steps` after the base window does, as near to the goal as the
    /// budget allows. If they start before that window, they must end within it.
    #[inline]
    pub(crate) fn enclose(
        &self,
        steps: &BigInt,
        count: usize,
        goal: Goal,
    ) -> Result<Vec<Option<Ball>>> {
        let (is_backwards, budget) =
            (steps < &BigInt::ZERO, &mut Budget::new(2 * budget::QUICK_WORK, UNPROVED_TASK));
        let rule = self.real(is_backwards)?;
        if !is_backwards {
            return Ok(rule.enclose((steps.magnitude(), count), goal, budget));
        }
        let first = steps.magnitude() + self.coeffs.len() - count;
        let mut terms = rule.enclose((&first, count), goal, budget);
        terms.reverse();
        Ok(terms)
    }

    /// The same where each term has a ball, fit to compute with.
    #[inline]
    pub(crate) fn balls(&self, steps: &BigInt, count: usize, goal: Goal) -> Result<Vec<Ball>> {
        let mut terms: Vec<_> =
            self.enclose(steps, count, goal)?.into_iter().collect::<Option<_>>().ok_or(UNPROVED)?;
        // The exponent of such a term may have been clamped.
        for term in terms.iter_mut().filter(|x| !Balls::EXACT.is_zero(x)) {
            if term.upper_bound().size() < -MAX_EXPONENT / 2 {
                *term =
                    Ball::new(Balls::EXACT.zero().centre, UpperBound::two_to(-MAX_EXPONENT / 2));
            }
        }
        check_range(&terms, MAX_EXPONENT / 2).map(|()| terms)
    }

    #[inline]
    pub(super) fn real(&self, is_backwards: bool) -> Result<&RealRule> {
        let make = || {
            let ring = self.ring();
            let mut window = self.init[self.init.len() - self.coeffs.len()..].to_vec();
            let mut coeffs = match is_backwards {
                true => reflected(&ring, &self.coeffs)?,
                false => self.coeffs.clone(),
            };
            if is_backwards {
                window.reverse();
            }
            if !coeffs.iter().all(Ball::is_real) {
                // The rule times its conjugate is real, and the sequence follows it too.
                let q = poly::denominator(&ring, &coeffs);
                let real = poly::mul(&ring, &q, &Vec::from_iter(q.iter().map(Ball::conjugate)));
                while window.len() < 2 * coeffs.len() {
                    window.push(ring.combination(coeffs.iter().zip(window.iter().rev())));
                }
                coeffs = poly::coeffs_of(&ring, &real).iter().map(|c| c.part(0)).collect();
            }
            check_range(&coeffs, 2 * MAX_COEFFICIENT_EXPONENT + 64)?;
            let windows = match window.iter().all(Ball::is_real) {
                true => vec![window],
                false => (0..2).map(|i| window.iter().map(|x| x.part(i)).collect()).collect(),
            };
            Ok(RealRule { coeffs, windows })
        };
        poly::cached(&self.real[usize::from(is_backwards)], make).as_ref().map_err(Error::clone)
    }
}

#[inline]
fn check_range(values: &[Ball], most: i128) -> Result {
    values.iter().all(|x| x.size().max(x.radius.size()) <= most).then_some(()).ok_or(FAR_PAST)
}
