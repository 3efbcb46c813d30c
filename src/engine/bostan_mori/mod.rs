//! One far coefficient of a rational function modulo a word, by the algorithm of Bostan and Mori.
//!
//! [`halve_index`] explains a step, and takes it on transforms. Short fractions take it directly.

mod on_lanes;
mod on_words;

#[cfg(test)]
mod tests;

use linrec_runtime::Int;

use crate::kernel::{FieldBasis, WordModulus, halve_index};
use crate::ring::{Ring, from_words, to_words, word_modulus};
use crate::support::{
    Backend, MAX_FRACTION_ON_LANES, MAX_FRACTION_ON_WORDS, MIN_FRACTION_ON_LANES,
    MIN_THREADED_PACKS, TERM_TAKES_LANES, Threads, relevant_len,
};

/// How the steps are taken while a fraction is short.
#[derive(Clone, Copy, Debug)]
pub(super) enum ShortHalving {
    OnLanes,
    OnWords,
}

/// How the steps are taken for one fraction.
pub(super) struct Halving {
    /// Transforms take them while more than this many coefficients matter.
    pub(super) long: Option<(FieldBasis, usize)>,
    pub(super) short: ShortHalving,
}

impl Halving {
    /// For a denominator of `len` coefficients.
    #[inline]
    pub(super) fn choose(backend: Backend, modulus: WordModulus, len: usize) -> Self {
        let m = modulus.get();
        let suits_lanes = m <= on_lanes::MAX_MODULUS.into() && !m.is_power_of_two();
        let (short, unit) = match TERM_TAKES_LANES && backend.has_lanes() && suits_lanes {
            true if len >= MIN_FRACTION_ON_LANES => (ShortHalving::OnLanes, MAX_FRACTION_ON_LANES),
            _ => (ShortHalving::OnWords, MAX_FRACTION_ON_WORDS),
        };
        let long = (len > unit).then(|| {
            let basis = FieldBasis::new(backend, modulus, len, 2 * len.next_power_of_two().max(64));
            let most = unit * basis.cost();
            (basis, most)
        });
        Self { long: long.filter(|&(_, most)| len > most), short }
    }
}

/// Coefficient `n` of P/Q over a ring of words, for Q(0) = 1 and P one coefficient shorter than Q.
pub(super) fn coefficient<R: Ring>(ring: &R, [p, q]: &[Vec<R::Elem>; 2], n: Int<'_>) -> R::Elem {
    let fraction = [&*to_words::<R>(p), &*to_words::<R>(q)];
    ring.integer(word_coefficient(Backend::best(), word_modulus(ring), fraction, n))
}

/// [`coefficient`] at each index: on threads with the feature `parallel`.
pub(super) fn coefficients<R: Ring>(
    ring: &R,
    [p, q]: &[Vec<R::Elem>; 2],
    indices: &[u64],
) -> Vec<R::Elem> {
    let (backend, modulus) = (Backend::best(), word_modulus(ring));
    let (p, q, mut terms) = (to_words::<R>(p), to_words::<R>(q), indices.to_vec());
    let threads = Threads::when(indices.len().saturating_mul(q.len()) >= MIN_THREADED_PACKS);
    threads.for_all(terms.iter_mut(), |n| {
        *n = word_coefficient(backend, modulus, [&p, &q], Int::from_word(n));
    });
    from_words::<R>(terms)
}

#[inline]
fn word_coefficient(
    backend: Backend,
    modulus: WordModulus,
    fraction: [&[u64]; 2],
    n: Int<'_>,
) -> u64 {
    let fraction = fraction.map(|side| &side[..side.len().min(relevant_len(n, 0))]);
    let Halving { long, short } = Halving::choose(backend, modulus, fraction[1].len());
    let finish = |fraction: [&[u64]; 2], halvings| match short {
        ShortHalving::OnLanes => {
            on_lanes::coefficient(backend, modulus.below().get(), fraction, n, halvings)
        }
        ShortHalving::OnWords => on_words::coefficient(modulus, fraction, n, halvings),
    };
    let Some((basis, most)) = long else { return finish(fraction, 0) };
    let mut fraction = fraction.map(Vec::from);
    let halvings = halve_index(&basis, &mut fraction, n, most);
    finish([&fraction[0], &fraction[1]], halvings)
}
