//! A proof that a sequence of integers with a dominant positive root keeps its sign from some index on.
//!
//! Take a rule in which that root is simple. At a long stride its c1 outweighs all the rest, so there is a
//! rate R ≤ c1 − Σ |c(j)|/R^(j−1). If positive terms grow by R at each step of a window, they do so for
//! ever, and adding something positive to the rule does no harm. A repeated root takes one such rule
//! for each time that it occurs: what one leaves over follows the next, and the last leaves nothing.

use linrec_runtime::Budget;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use crate::algebra::growth::{divide, layers};
use crate::kernel::mul;
use crate::poly::{self, denominator};
use crate::ring::{Integers, Ring};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{ALLOCATION, Result, checkpoint, max_bits};

/// A jump costs about so many passes over its result, for each product of two terms.
const JUMP_PASSES: u64 = 256;

/// An index from which no term is 0. The budget ends the search if no root of this multiplicity dominates.
#[inline]
pub(super) fn end_of_zeros(
    sequence: &Recurrence<Integers>,
    multiplicity: usize,
    budget: &mut Budget,
) -> Result<u64> {
    // Each rule is held as its denominator.
    let mut rules = layers(sequence.coeffs(), budget)?;
    rules.truncate(multiplicity);
    let whole = denominator(&Integers, sequence.coeffs());
    rules[0] = rules[1..].iter().fold(whole, |rest, layer| divide(&rest, layer));
    let (order, mut stride) = (sequence.order(), 1);
    let words = |rules: &[Vec<BigInt>]| rules.iter().map(|q| max_bits(q) / 64 + 1).sum::<u64>();
    while !rules.iter().all(|q| rate(q).is_some()) {
        budget.spend(order * stride, order as u64 * (words(&rules) + ALLOCATION))?;
        (rules, stride) = (rules.iter().map(|q| squared_roots(q)).collect(), 2 * stride);
    }
    let mut start = 0;
    loop {
        // c1 is about the growth over one stride.
        let bits = (start / stride as u64 + order as u64) * (rules[0][1].bits() + 1);
        let len = (bits + max_bits(sequence.init())) / 64 + ALLOCATION;
        let passes = JUMP_PASSES + stride as u64 * words(&rules).isqrt();
        budget.spend(order * order, len.saturating_mul(passes))?;
        let terms = sequence.try_terms_from(start)?.take(order * stride).collect();
        if keep_growing(terms, &rules, stride) {
            return Ok(start);
        }
        start = 2 * start + 16;
    }
}

/// The logarithm to base 2 of a rate that the rule keeps up.
#[inline]
fn rate(q: &[BigInt]) -> Option<u64> {
    let shift = q[1].bits().checked_sub(2)?;
    let others: BigInt = (1..).zip(&q[2..]).map(|(j, c)| (c.abs() >> (shift * j)) + 1).sum();
    (others + (BigInt::from(1) << shift) <= -&q[1]).then_some(shift)
}

/// The rule for twice the stride, by Graeffe's step.
#[inline]
fn squared_roots(q: &[BigInt]) -> Vec<BigInt> {
    let mirror = q.iter().enumerate().map(|(i, c)| if i % 2 == 0 { c.clone() } else { -c });
    poly::mul(&Integers, q, &Vec::from_iter(mirror)).into_iter().step_by(2).collect()
}

/// Whether the induction can start from these terms.
#[inline]
fn keep_growing(mut terms: Vec<BigInt>, rules: &[Vec<BigInt>], stride: usize) -> bool {
    let sign = terms[0].sign();
    rules.iter().all(|q| {
        let (span, shift) = ((q.len() - 1) * stride, rate(q).expect("each rule has one"));
        let mut pairs = terms.iter().zip(&terms[stride..span]);
        let holds = terms[..span].iter().all(|x| x.sign() == sign && !Integers.is_zero(x))
            && pairs.all(|(x, next)| x.magnitude() << shift <= *next.magnitude());
        let left_over = |n: usize| {
            checkpoint();
            let earlier = terms[..=n].iter().rev().step_by(stride);
            q.iter().zip(earlier).fold(BigInt::zero(), |sum, (c, x)| sum + mul(c, x))
        };
        terms = (span..terms.len()).take_while(|_| holds).map(left_over).collect();
        holds
    })
}
