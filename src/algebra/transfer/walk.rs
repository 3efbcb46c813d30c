//! The rule that the vectors v, M·v, M²·v, … follow: Wiedemann, "Solving sparse linear equations over finite
//! fields".
//!
//! The products of the vectors with one other form a sequence of numbers. Its shortest rule may miss a factor,
//! so it is tried on the vectors. What it leaves of them has a shorter rule, which is found in the same way.

use linrec_runtime::Error;

use super::operator::Operator;
use crate::poly::{self, shortest_rule, shortest_rule_modulo};
use crate::ring::Ring;
use crate::support::{FIRST_SEARCHED_TERMS, MIN_KEPT_VECTORS, ProgressMeter, Result, SPARE_TERMS};

/// A walk from one vector, which keeps some of those that it passes.
pub(super) struct Walk<'a, R: Ring> {
    matrix: &'a Operator<'a, R>,
    /// The vectors after 0, `stride`, 2·`stride`, … steps.
    marks: Vec<Vec<R::Elem>>,
    stride: usize,
    /// The marks as the columns of a matrix, once a polynomial has needed them.
    marks_matrix: Option<Operator<'a, R>>,
}

/// How a search ends.
pub(super) enum Found<T> {
    /// With c1, …, cL. There are none for the vector 0.
    Rule(Vec<T>),
    /// With the vector after as many steps as were allowed.
    Reached(Vec<T>),
}

type FoundAndTerms<T> = (Found<T>, Vec<T>);

impl<'a, R: Ring> Walk<'a, R> {
    /// The marks take about as much memory as the `entries` of the matrix do.
    pub(super) fn new(matrix: &'a Operator<'a, R>, entries: usize, start: Vec<R::Elem>) -> Self {
        let kept = (2 * entries / start.len()).max(MIN_KEPT_VECTORS);
        Self { matrix, stride: start.len().div_ceil(kept), marks: vec![start], marks_matrix: None }
    }

    fn size(&self) -> usize {
        self.marks[0].len()
    }

    /// A rule that the vectors follow, unless that takes more than `most_steps`. In a large field it is
    /// almost surely the shortest.
    pub(super) fn rule(&mut self, most_steps: u64) -> Result<Found<R::Elem>> {
        let (ring, mut random) = (self.matrix.ring(), random_elements(self.matrix.ring()));
        let mut probe = |size| Vec::from_iter(random.by_ref().take(size));
        let mut rule = match self.search(&probe(self.size()), most_steps, false)? {
            (Found::Rule(rule), _) => rule,
            (reached, _) => return Ok(reached),
        };
        let mut rest = self.rest(&rule);
        while rest.iter().any(|x| !ring.is_zero(x)) {
            let mut walk = Self { marks: vec![rest], marks_matrix: None, ..*self };
            let (Found::Rule(factor), _) = walk.search(&probe(self.size()), u64::MAX, false)?
            else {
                unreachable!("nothing limits the steps");
            };
            let [a, b] = [&rule, &factor].map(|rule| poly::denominator(ring, rule));
            (rule, rest) = (poly::coeffs_of(ring, &poly::mul(ring, &a, &b)), walk.rest(&factor));
        }
        Ok(Found::Rule(rule))
    }

    /// The shortest rule of the products of the vectors with `probe`, and as many of those as it needs.
    pub(super) fn output(&mut self, probe: &[R::Elem]) -> Result<[Vec<R::Elem>; 2]> {
        let (Found::Rule(rule), mut terms) = self.search(probe, u64::MAX, true)? else {
            unreachable!("nothing limits the steps");
        };
        terms.truncate(rule.len());
        Ok([rule, terms])
    }

    /// The rule of the products with `probe`, and those. Twice as many as there are rows prove it. It ends
    /// sooner at a rule with terms to spare, which the vectors must follow too if it `needs_proof`.
    fn search(
        &mut self,
        probe: &[R::Elem],
        most_steps: u64,
        needs_proof: bool,
    ) -> Result<FoundAndTerms<R::Elem>> {
        let (ring, size, meter) = (self.matrix.ring(), self.size(), ProgressMeter::start());
        let share = 1.0 / most_steps.min(2 * size as u64) as f64;
        let (mut vector, mut terms, mut next_try) =
            (self.marks[0].clone(), Vec::new(), FIRST_SEARCHED_TERMS);
        while (terms.len() as u64) < most_steps {
            terms.push(ring.inlined_combination(probe.iter().zip(&vector)));
            let steps = terms.len();
            if steps == 2 * size || (steps == next_try && steps <= size) {
                let rule = match shortest_rule(ring, &terms) {
                    Err(Error::CompositeModulus) => shortest_rule_modulo(ring, &terms),
                    rule => rule?,
                };
                let is_likely = 2 * rule.len() + SPARE_TERMS <= steps;
                let mut holds = || self.rest(&rule).iter().all(|x| ring.is_zero(x));
                if steps == 2 * size || (is_likely && (!needs_proof || holds())) {
                    return Ok((Found::Rule(rule), terms));
                }
                next_try *= 2;
            }
            vector = self.matrix.step(&vector);
            if steps == self.marks.len() * self.stride && steps <= size {
                self.mark(vector.clone());
            }
            meter.advance(share);
        }
        Ok((Found::Reached(vector), terms))
    }

    fn mark(&mut self, vector: Vec<R::Elem>) {
        self.marks.push(vector);
        self.marks_matrix = None;
    }

    /// The characteristic polynomial of `rule`, at the matrix, times the first vector.
    fn rest(&mut self, rule: &[R::Elem]) -> Vec<R::Elem> {
        self.evaluate(&Vec::from_iter(
            poly::denominator(self.matrix.ring(), rule).into_iter().rev(),
        ))
    }

    /// The polynomial at the matrix, times the first vector. From the marks that takes one stride of steps.
    pub(super) fn evaluate(&mut self, polynomial: &[R::Elem]) -> Vec<R::Elem> {
        let (ring, size, stride) = (self.matrix.ring(), self.size(), self.stride);
        while self.marks.len() * stride < polynomial.len() {
            let last = self.marks[self.marks.len() - 1].clone();
            self.mark((0..stride).fold(last, |vector, _| self.matrix.step(&vector)));
        }
        let weight = |k: usize| polynomial.get(k).cloned().unwrap_or_else(|| ring.zero());
        let weights = |i| (0..self.marks.len()).map(|k| weight(k * stride + i)).collect();
        let weights = Vec::from_iter((0..polynomial.len().clamp(1, stride)).map(weights));
        let marks =
            self.marks_matrix.get_or_insert_with(|| Operator::from_columns(ring, &self.marks));
        self.matrix.horner(marks, &weights, size).remove(0)
    }
}

/// The same stream of random elements each time, so that a call ends alike in every run. They are small where
/// elements may grow.
pub(super) fn random_elements<R: Ring>(ring: &R) -> impl Iterator<Item = R::Elem> {
    let mix = |x: u64| (x ^ x >> 32).wrapping_mul(0xd134_2543_de82_ef95);
    let shift = if R::ABILITIES.modulus.is_some() { 0 } else { 56 };
    (1u64..).map(move |i| ring.integer(mix(mix(mix(i))).rotate_left(32) >> shift))
}
