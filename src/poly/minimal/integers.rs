//! The shortest rule of a list of integers, from its images modulo primes.

use std::collections::BinaryHeap;

use linrec_runtime::{Budget, Error};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::massey::{berlekamp_massey, search_cost};
use crate::kernel::is_prime_word;
use crate::poly;
use crate::ring::{Integers, Modulo, Ring};
use crate::support::{ALLOCATION, Result, budget, max_bits};

/// The largest prime below 2^62.
const FIRST_PRIME: u64 = (1 << 62) - 57;
/// What it costs to find the next one, in reductions of a word.
const PRIME_COST: u64 = 10_000;

/// Three primes must agree on a length that the terms do not determine.
const CONFIRMING_BITS: u64 = 3 * 61;

/// The longest of the shortest rules that a list has modulo more and more primes.
pub(super) struct Images<'a> {
    terms: &'a [BigInt],
    next_prime: u64,
    /// Its coefficients, as centred residues.
    pub(super) rule: Vec<BigInt>,
    /// The product of the primes at which the rule is that long.
    pub(super) modulus: BigInt,
}

impl<'a> Images<'a> {
    pub(super) fn new(terms: &'a [BigInt]) -> Self {
        Self { terms, next_prime: FIRST_PRIME, rule: Vec::new(), modulus: BigInt::one() }
    }

    /// Takes in primes until one of them counts.
    ///
    /// It fails with `NeedsFractions` if the longest image is proved longer than a rule of fractions.
    pub(super) fn extend(&mut self, budget: &mut Budget) -> Result {
        let Self { terms, next_prime, rule, modulus } = self;
        let limbs: u64 = terms.iter().map(|term| term.bits() / 64 + 1).sum();
        // No search costs less, and that much is paid before it runs.
        let (least_cost, mut shorter_bits) = (search_cost(terms.len(), 0, 62), 0);
        loop {
            while *next_prime != FIRST_PRIME && !is_prime_word(*next_prime) {
                *next_prime -= 2;
            }
            let field = Modulo::new(*next_prime)?;
            *next_prime -= 2;
            let garner = (rule.len() as u64 + 2) * (modulus.bits() / 64 + 16);
            budget.spend(limbs + garner + PRIME_COST, 8)?;
            budget.spend(1, least_cost)?;
            let image = rule_modulo(field, terms);
            budget.spend(1, search_cost(terms.len(), image.len(), 62) - least_cost)?;
            if image.len() > rule.len() {
                (*rule, *modulus) = (vec![BigInt::ZERO; image.len()], BigInt::one());
            }
            if image.len() == rule.len() {
                extend_residues(rule, modulus, field, &image);
                return Ok(());
            }
            // If no rule of fractions were shorter, each such prime would divide one minor of the
            // equations for a shorter rule. That has no more rows than there are equations.
            shorter_bits += 61;
            let rows = rule.len().min(terms.len() + 1 - rule.len()) as u64;
            if shorter_bits > rows * (max_bits(terms) + u64::from(rows.ilog2()) + 1) {
                return Err(Error::NeedsFractions);
            }
        }
    }
}

/// As [`shortest_rule`](super::shortest_rule).
///
/// An integer rule holds modulo each prime, so the longest image bounds its length from below.
pub(super) fn integer_rule(terms: &[BigInt]) -> Result<Vec<BigInt>> {
    let mut budget = budget::new("finding the shortest rule over the integers");
    let (mut images, mut plausible_bits) = (Images::new(terms), 2 * max_bits(terms) + 256);
    while images.modulus.bits() <= minor_bits(terms, images.rule.len()) + 17 {
        images.extend(&mut budget)?;
        // A prime that divides a denominator of the rule gives a longer one, which the terms do not
        // determine. More primes show that.
        while 2 * images.rule.len() > terms.len()
            && images.modulus.bits() < minor_bits(terms, images.rule.len()).min(CONFIRMING_BITS)
        {
            images.extend(&mut budget)?;
        }
        // Values far below the modulus are likely to be final. The exact product proves it.
        if images.rule.iter().all(|c| c.bits() + 16 < images.modulus.bits())
            && annihilates(&poly::denominator(&Integers, &images.rule), terms)
        {
            return Ok(images.rule);
        }
        // Coefficients far longer than the terms are likely to be fractions.
        if images.modulus.bits() > plausible_bits && 2 * images.rule.len() == terms.len() {
            plausible_bits = u64::MAX;
            if is_longer_modulo_a_small_prime(terms, images.rule.len()) {
                return Err(Error::NeedsFractions);
            }
        }
    }
    // Unless the terms leave a choice, the one rule of this length has fractions.
    if 2 * images.rule.len() <= terms.len() {
        return Err(Error::NeedsFractions);
    }
    solve(terms, images.rule.len(), &mut budget)
}

/// Whether a small prime shows that no integer rule has this length. A prime p does so for about one in
/// p random lists, and all of them together for nine in ten.
fn is_longer_modulo_a_small_prime(terms: &[BigInt], length: usize) -> bool {
    let limbs: u64 = terms.iter().map(|term| term.bits() / 64 + 1).sum();
    let count = budget::QUICK_WORK / (8 * limbs + search_cost(terms.len(), length, 8));
    let fields = (2..256).filter(|&p| is_prime_word(p)).flat_map(Modulo::new);
    fields.take(count as usize).any(|field| rule_modulo(field, terms).len() > length)
}

/// The shortest rule of the terms modulo a prime.
fn rule_modulo(field: Modulo, terms: &[BigInt]) -> Vec<u64> {
    let residues: Vec<_> = terms.iter().map(|term| field.integer(term)).collect();
    berlekamp_massey(&field, &residues).expect("the modulus is prime")
}

/// Extends `values` by their `image` in one more field: Garner's step, with centred digits.
pub(crate) fn extend_residues(
    values: &mut [BigInt],
    modulus: &mut BigInt,
    field: Modulo,
    image: &[u64],
) {
    let inverse = field.inverse(&field.integer(&*modulus)).expect("the primes differ");
    for (value, residue) in values.iter_mut().zip(image) {
        let digit = field.mul(&inverse, &field.sub(residue, &field.integer(&*value)));
        *value += &*modulus * field.residues().centre(digit);
    }
    *modulus *= field.modulus();
}

/// Whether the rule with this denominator gives each term after the first ones.
pub(super) fn annihilates(denominator: &[BigInt], terms: &[BigInt]) -> bool {
    let later = denominator.len() - 1..terms.len();
    poly::mul_range(&Integers, denominator, terms, later).iter().all(Zero::is_zero)
}

/// Hadamard's bound on the determinants that decide a rule of this length: those of its first
/// equations, with any one more. It bounds the coefficients, and the miss at any term.
fn minor_bits(terms: &[BigInt], length: usize) -> u64 {
    let bits = |terms: &[BigInt]| max_bits(terms) + u64::from((length + 1).ilog2()) / 2 + 1;
    length as u64 * bits(&terms[..terms.len().min(2 * length)]) + bits(terms)
}

/// An integer rule of this length, when there are fewer equations than coefficients.
///
/// The solutions so far are `rule` plus the lattice of the `free` vectors. Each equation uses up one
/// of these.
fn solve(terms: &[BigInt], length: usize, budget: &mut Budget) -> Result<Vec<BigInt>> {
    budget.spend(length.saturating_mul(length), 8 * ALLOCATION)?;
    let unit = |i| (0..length).map(|j| BigInt::from(u8::from(i == j))).collect::<Vec<_>>();
    let (mut rule, mut free) = (vec![BigInt::ZERO; length], Vec::from_iter((0..length).map(unit)));
    for window in terms.windows(length + 1) {
        let predict =
            |v: &[BigInt]| Integers.combination(v.iter().zip(window.iter().rev().skip(1)));
        let mut miss = predict(&rule) - &window[length];
        if let Some((gcd, vector)) = eliminate(&mut free, predict, budget)? {
            let (quotient, rest) = miss.div_rem(&gcd);
            subtract(&mut rule, &quotient, &vector, budget)?;
            miss = rest;
        }
        if !miss.is_zero() {
            return Err(Error::NeedsFractions);
        }
        // Rounding along each free vector keeps the coefficients small.
        for vector in &free {
            let dot = |other: &[BigInt]| Integers.combination(vector.iter().zip(other));
            let norm = dot(vector);
            let nearest = (dot(&rule) + &norm / 2u8).div_floor(&norm);
            subtract(&mut rule, &nearest, vector, budget)?;
        }
    }
    Ok(rule)
}

/// Changes the basis until `value` is 0 on all of `vectors` but one, and takes that one out.
///
/// This is Brun's form of Euclid's algorithm, whose small quotients keep the vectors short.
fn eliminate(
    vectors: &mut Vec<Vec<BigInt>>,
    value: impl Fn(&[BigInt]) -> BigInt,
    budget: &mut Budget,
) -> Result<Option<(BigInt, Vec<BigInt>)>> {
    let positive = |vector: Vec<BigInt>| match value(&vector) {
        value if value.is_negative() => (-value, vector.iter().map(|x| -x).collect()),
        value => (value, vector),
    };
    let mut heap: BinaryHeap<_> = vectors.drain(..).map(positive).collect();
    let mut largest = heap.pop();
    while let Some((value, vector)) = &mut largest
        && let Some((next, other)) = heap.peek().filter(|(next, _)| !next.is_zero())
    {
        let (quotient, rest) = value.div_rem(next);
        subtract(vector, &quotient, other, budget)?;
        heap.push((rest, std::mem::take(vector)));
        largest = heap.pop();
    }
    heap.extend(largest.take_if(|(value, _)| value.is_zero()));
    vectors.extend(heap.into_iter().map(|(_, vector)| vector));
    Ok(largest)
}

/// `a −= factor · b`.
fn subtract(a: &mut [BigInt], factor: &BigInt, b: &[BigInt], budget: &mut Budget) -> Result {
    for (a, b) in a.iter_mut().zip(b) {
        budget.spend(1, ALLOCATION + (factor.bits() / 64 + 2) * (b.bits() / 64 + 1))?;
        *a -= factor * b;
    }
    Ok(())
}
