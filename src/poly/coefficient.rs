//! One far coefficient of a rational function modulo a word, by the algorithm of Bostan and Mori.
//!
//! [`halve_index`] explains a step, and takes it on transforms. Short fractions take it here.

use std::hint::select_unpredictable;
use std::marker::PhantomData;

use linrec_runtime::word::{Modulus, Montgomery, Wrap};
use linrec_runtime::{Arithmetic, Int};

use super::words::{modulus, words};
use crate::Ring;
use crate::ntt::{Basis, WordModulus, halve_index};
use crate::simd::Backend;

/// A step pays on transforms above this many coefficients, for each unit of
/// [`Basis::cost`]. Measured with the peer benchmark.
const MAX_PLAIN_LEN: usize = 44;

/// Coefficient `n` > 0 of P/Q over a word ring, for Q(0) = 1 and P one coefficient shorter than Q.
pub(crate) fn far_coefficient<R: Ring>(
    ring: &R,
    p: &[R::Elem],
    q: &[R::Elem],
    n: Int<'_>,
) -> R::Elem {
    let modulus = modulus(ring).expect("the ring is a word ring");
    ring.integer(word_coefficient(modulus, &words(ring, p), &words(ring, q), n))
}

fn word_coefficient(modulus: WordModulus, p: &[u64], q: &[u64], n: Int<'_>) -> u64 {
    if q.len() > MAX_PLAIN_LEN {
        let basis = Basis::new(Backend::best(), modulus, q.len(), 2 * q.len().next_power_of_two());
        let short = MAX_PLAIN_LEN * basis.cost();
        if q.len() > short {
            let mut fraction = [p.to_vec(), q.to_vec()];
            let halvings = halve_index(&basis, &mut fraction, n, short);
            return finish(modulus, &fraction[0], &fraction[1], n, halvings);
        }
    }
    finish(modulus, p, q, n, 0)
}

/// Coefficient ⌊n/2^`halvings`⌋, in the fastest arithmetic for the modulus.
fn finish(modulus: WordModulus, p: &[u64], q: &[u64], n: Int<'_>, halvings: usize) -> u64 {
    let q = q.iter().copied();
    match modulus {
        WordModulus::Whole => plain_steps(&Wrap::<u64>(PhantomData), p, q, n, halvings),
        WordModulus::Below(modulus) => match Montgomery::new(modulus) {
            // The result is linear in P, so only Q changes its form.
            Some(odd) => plain_steps(&odd, p, q.map(|c| odd.enter(c)), n, halvings),
            None => plain_steps(&modulus, p, q, n, halvings),
        },
    }
}

/// Coefficient i of each polynomial that a step reads.
#[derive(Clone, Copy, Default)]
struct Column {
    /// P, times x if the index is even. The step then always takes the odd part.
    p: u64,
    q: u64,
    twice_q: u64,
    /// Q(−x).
    mirrored: u64,
}

impl Column {
    #[inline(always)]
    fn new(ring: &impl Arithmetic<Elem = u64>, i: usize, p: u64, q: u64) -> Self {
        Self {
            p,
            q,
            twice_q: ring.add(&q, &q),
            mirrored: if i % 2 == 1 { ring.neg(&q) } else { q },
        }
    }
}

/// Takes the remaining steps with about 3d²/4 products each, and no branch on the index.
fn plain_steps(
    ring: &impl Arithmetic<Elem = u64>,
    p: &[u64],
    q: impl ExactSizeIterator<Item = u64>,
    n: Int<'_>,
    halvings: usize,
) -> u64 {
    let degree = p.len().max(q.len() - 1);
    let mut columns = vec![Column::default(); 2 * (degree + 2)];
    let (mut old, mut new) = columns.split_at_mut(degree + 2);
    q.enumerate().for_each(|(i, q)| old[i] = Column::new(ring, i, 0, q));
    old[usize::from(!n.bit(halvings))..].iter_mut().zip(p).for_each(|(column, &p)| column.p = p);
    new[0] = old[0];

    for k in halvings + 1..=n.bits() {
        let (len, is_odd) = (degree.min(relevant_len(n, k)), n.bit(k));
        new[0].p = 0;
        for i in 0..len {
            // Products pair up around the middle: x^(2i+1) of the numerator, x^(2i+2) of Q(x)·Q(−x).
            let mut numerator = ring.product(&0, &0);
            let mut denominator = ring.product(&old[i + 1].q, &old[i + 1].mirrored);
            for (low, high) in old[..=i].iter().rev().zip(old[i + 1..].windows(2)) {
                numerator = ring.add_product(numerator, &low.p, &high[0].mirrored);
                numerator = ring.add_product(numerator, &high[0].p, &low.mirrored);
                denominator = ring.add_product(denominator, &low.twice_q, &high[1].mirrored);
            }
            new[i + 1] = Column::new(ring, i + 1, 0, ring.reduce(denominator));
            new[i + usize::from(!is_odd)].p = ring.reduce(numerator);
        }
        (old, new) = (new, old);
    }
    old[1].p
}

/// `factor · base^n` modulo a word: a sequence of order 1.
pub(crate) fn geometric_term(modulus: &Modulus, factor: u64, base: u64, n: Int<'_>) -> u64 {
    /// From the lowest bit up, so that the two products of a step do not wait for each other.
    fn run(ring: &impl Arithmetic<Elem = u64>, mut term: u64, mut square: u64, n: Int<'_>) -> u64 {
        for i in 0..n.bits() {
            term = select_unpredictable(n.bit(i), ring.scale(&square, &term), term);
            square = ring.scale(&square, &square);
        }
        term
    }
    match Montgomery::new(*modulus) {
        Some(odd) => run(&odd, factor, odd.factor(base), n),
        None => run(modulus, factor, base, n),
    }
}

/// ⌊n/2^k⌋ + 1, or more than any length: how many coefficients matter after `k` halvings.
#[inline]
pub(crate) fn relevant_len(n: Int<'_>, k: usize) -> usize {
    if n.bits() >= k + 31 {
        return usize::MAX;
    }
    let limb = |i: usize| u128::from(*n.magnitude().get(k / 64 + i).unwrap_or(&0));
    ((limb(1) << 64 | limb(0)) >> (k % 64)) as usize + 1
}
