//! One far coefficient of a rational function modulo a word, by the algorithm of Bostan and Mori.
//!
//! [`halve_index`] explains a step, and takes it on transforms. Short fractions take it directly.

mod on_words;

#[cfg(test)]
mod tests;

use linrec_runtime::Int;

use crate::kernel::{FieldBasis, WordModulus, for_each, halve_index};
use crate::ring::{Ring, WordAccess, words};
use crate::support::{Backend, MAX_FRACTION_ON_WORDS, relevant_len};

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
    for_each(indices.len() * q.len(), &mut terms, |n| {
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
    if q.len() > MAX_FRACTION_ON_WORDS {
        let basis =
            FieldBasis::new(backend, modulus, q.len(), 2 * q.len().next_power_of_two().max(64));
        let short = MAX_FRACTION_ON_WORDS * basis.cost();
        if q.len() > short {
            let mut fraction = [p.to_vec(), q.to_vec()];
            let halvings = halve_index(&basis, &mut fraction, n, short);
            return on_words::coefficient(modulus, [&fraction[0], &fraction[1]], n, halvings);
        }
    }
    on_words::coefficient(modulus, [p, q], n, 0)
}
