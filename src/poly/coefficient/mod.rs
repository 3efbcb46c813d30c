//! One far coefficient of a rational function modulo a word, by the algorithm of Bostan and Mori.
//!
//! [`halve_index`] explains a step, and takes it on transforms. Short fractions take it directly.

mod on_lanes;
mod on_words;
mod short_sums;

use linrec_runtime::Int;

use super::words::{elements, modulus, words};
use crate::Ring;
use crate::ntt::{Basis, WordModulus, for_each, halve_index};
use crate::simd::Backend;

/// Transforms pay above these lengths, for each unit of [`Basis::cost`]. Measured with the peer
/// benchmark.
const MAX_LEN_ON_LANES: usize = 80;
const MAX_LEN_ON_WORDS: usize = 36;
/// Shorter fractions leave too many lanes idle.
const MIN_LEN_ON_LANES: usize = 6;

/// Coefficient `n` of P/Q over a word ring, for Q(0) = 1 and P one coefficient shorter than Q.
pub(crate) fn far_coefficient<R: Ring>(
    ring: &R,
    p: &[R::Elem],
    q: &[R::Elem],
    n: Int<'_>,
) -> R::Elem {
    let modulus = modulus(ring).expect("the ring is a word ring");
    ring.integer(word_coefficient(Backend::best(), modulus, [&words(ring, p), &words(ring, q)], n))
}

/// [`far_coefficient`] at each index: on threads with the feature `parallel`.
pub(crate) fn far_coefficients<R: Ring>(
    ring: &R,
    p: &[R::Elem],
    q: &[R::Elem],
    indices: &[u64],
) -> Vec<R::Elem> {
    let (backend, modulus) = (Backend::best(), modulus(ring).expect("the ring is a word ring"));
    let (p, q, mut terms) = (words(ring, p), words(ring, q), indices.to_vec());
    for_each(indices.len() * q.len(), &mut terms, |n| {
        *n = word_coefficient(backend, modulus, [&p, &q], Int::from_word(n));
    });
    elements(ring, terms)
}

pub(super) fn word_coefficient(
    backend: Backend,
    modulus: WordModulus,
    fraction: [&[u64]; 2],
    n: Int<'_>,
) -> u64 {
    let [p, q] = fraction.map(|side| &side[..side.len().min(relevant_len(n, 0))]);
    let small_modulus = match (backend, modulus) {
        (Backend::Portable, _) | (_, WordModulus::Whole) => None,
        (_, WordModulus::Below(m)) => {
            Some(m.get()).filter(|&m| m <= on_lanes::MAX_MODULUS && q.len() >= MIN_LEN_ON_LANES)
        }
    };
    let finish = |fraction: [&[u64]; 2], halvings| match small_modulus {
        Some(m) => on_lanes::coefficient(backend, m, fraction, n, halvings),
        None => on_words::coefficient(modulus, fraction, n, halvings),
    };
    let unit = if small_modulus.is_some() { MAX_LEN_ON_LANES } else { MAX_LEN_ON_WORDS };
    if q.len() > unit {
        let basis = Basis::new(backend, modulus, q.len(), 2 * q.len().next_power_of_two().max(64));
        if q.len() > unit * basis.cost() {
            let mut fraction = [p.to_vec(), q.to_vec()];
            let halvings = halve_index(&basis, &mut fraction, n, unit * basis.cost());
            return finish([&fraction[0], &fraction[1]], halvings);
        }
    }
    finish([p, q], 0)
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
