//! One far coefficient of a rational function modulo a word, by the algorithm of Bostan and Mori.
//!
//! [`halve_index`] explains a step, and takes it on transforms. Short fractions take it directly.

mod on_lanes;
mod on_words;

#[cfg(test)]
mod tests;

use linrec_runtime::Int;

use crate::kernel::{FieldBasis, WordModulus, halve_index};
use crate::ring::{Ring, WordAccess, words};
use crate::support::{
    Backend, MAX_FRACTION_ON_LANES, MAX_FRACTION_ON_WORDS, MIN_FRACTION_ON_LANES,
    MIN_THREADED_PACKS, TERM_TAKES_LANES, Threads, relevant_len,
};

/// Coefficient `n` of P/Q over a ring of words, for Q(0) = 1 and P one coefficient shorter than Q.
pub(super) fn coefficient<R: Ring>(ring: &R, [p, q]: &[Vec<R::Elem>; 2], n: Int<'_>) -> R::Elem {
    let WordAccess { modulus, read, element, .. } = words::<R>();
    element(word_coefficient(Backend::best(), modulus(ring), [&read(p), &read(q)], n))
}

/// [`coefficient`] at each index: on threads with the feature `parallel`.
pub(super) fn coefficients<R: Ring>(
    ring: &R,
    [p, q]: &[Vec<R::Elem>; 2],
    indices: &[u64],
) -> Vec<R::Elem> {
    let WordAccess { modulus, read, write, .. } = words::<R>();
    let (backend, modulus) = (Backend::best(), modulus(ring));
    let (p, q, mut terms) = (read(p), read(q), indices.to_vec());
    let threads = Threads::when(indices.len().saturating_mul(q.len()) >= MIN_THREADED_PACKS);
    threads.for_all(terms.iter_mut(), |n| {
        *n = word_coefficient(backend, modulus, [&p, &q], Int::from_word(n));
    });
    write(terms)
}

#[inline]
fn word_coefficient(
    backend: Backend,
    modulus: WordModulus,
    fraction: [&[u64]; 2],
    n: Int<'_>,
) -> u64 {
    let [p, q] = fraction.map(|side| &side[..side.len().min(relevant_len(n, 0))]);
    let takes_lanes = TERM_TAKES_LANES && backend.has_lanes() && q.len() >= MIN_FRACTION_ON_LANES;
    let small_modulus = match modulus {
        WordModulus::Below(m) if takes_lanes => {
            Some(m.get()).filter(|&m| m <= on_lanes::MAX_MODULUS && !m.is_power_of_two())
        }
        _ => None,
    };
    let finish = |fraction: [&[u64]; 2], halvings| match small_modulus {
        Some(m) => on_lanes::coefficient(backend, m, fraction, n, halvings),
        None => on_words::coefficient(modulus, fraction, n, halvings),
    };
    let unit = if small_modulus.is_some() { MAX_FRACTION_ON_LANES } else { MAX_FRACTION_ON_WORDS };
    if q.len() > unit {
        let basis =
            FieldBasis::new(backend, modulus, q.len(), 2 * q.len().next_power_of_two().max(64));
        if q.len() > unit * basis.cost() {
            let mut fraction = [p.to_vec(), q.to_vec()];
            let halvings = halve_index(&basis, &mut fraction, n, unit * basis.cost());
            return finish([&fraction[0], &fraction[1]], halvings);
        }
    }
    finish([p, q], 0)
}
