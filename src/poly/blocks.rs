//! Blocks of consecutive terms in rings of machine integers, where the loop is most of the cost.

use std::array::from_fn;
use std::ops::Range;

use super::{Quotient, coeffs_of, denominator, mul};
use crate::ring::Ring;
use crate::support::{
    MAX_LISTED_ORDER, MAX_SPREAD_ORDER, MIN_MULTIPLYING_LAG, MIN_SPREAD_BLOCK, SPREAD, STREAM_BLOCK,
};

impl<R: Ring> Quotient<R> {
    /// Writes `len` terms after the one before `first`, and returns where they are.
    pub(super) fn append_block(
        &self,
        window: &mut Vec<R::Elem>,
        mut first: usize,
        len: usize,
    ) -> Range<usize> {
        let spread =
            (len >= MIN_SPREAD_BLOCK && self.order <= MAX_SPREAD_ORDER).then(|| self.spread());
        let needed = if spread.is_some() { SPREAD * self.order } else { self.order };
        // Move the terms that the rule still reads to the front, so that the buffer stays short.
        if first >= 2 * needed.max(STREAM_BLOCK[1] / 4) {
            let (front, latest) = window[..first].split_at_mut(first - needed);
            front[..needed].clone_from_slice(latest);
            first = needed;
        }
        // Old terms beyond `first` need no clearing, since they are overwritten before they are read.
        let end = first + len;
        window.resize(window.len().max(end), self.ring.zero());
        let rule = spread.filter(|_| first >= needed).unwrap_or(&self.terms);
        self.extend(rule, &mut window[..end], first);
        first..end
    }

    /// Overwrites `terms` from `first` on by `rule`, which lists lags with their coefficients. Up to
    /// four lags get unrolled loops, and a long dense rule gets a sum over two slices.
    fn extend(&self, rule: &[(usize, R::Elem)], terms: &mut [R::Elem], first: usize) {
        let (ring, order, wraps) = (&self.ring, self.order, R::ABILITIES.wrapping.is_some());
        match rule {
            [a] => extend_by_few(ring, [a], terms, first),
            [a, b] => extend_by_few(ring, [a, b], terms, first),
            [a, b, c] => extend_by_few(ring, [a, b, c], terms, first),
            [a, b, c, d] => extend_by_few(ring, [a, b, c, d], terms, first),
            _ if self.is_dense() && order > MAX_LISTED_ORDER[usize::from(wraps)] => {
                let rule =
                    self.oldest_first.get_or_init(|| self.coeffs().into_iter().rev().collect());
                for k in first..terms.len() {
                    terms[k] = ring.inlined_combination(rule.iter().zip(&terms[k - order..k]));
                }
            }
            _ => {
                for k in first..terms.len() {
                    // The latest term is ready last, so it is added last.
                    let pairs = rule.iter().rev().map(|(lag, c)| (c, &terms[k - lag]));
                    terms[k] = ring.inlined_combination(pairs);
                }
            }
        }
    }

    /// A rule for the same terms whose lags are multiples of [`SPREAD`], so that this many terms in a
    /// row do not wait for each other.
    ///
    /// With Q the denominator of the rule, the terms also follow Q(x)·Q(−x), which has only even powers.
    /// Each round of that doubles the lags.
    fn spread(&self) -> &[(usize, R::Elem)] {
        self.spread.get_or_init(|| {
            let (ring, mut q) = (&self.ring, denominator(&self.ring, &self.coeffs()));
            for _ in 0..SPREAD.ilog2() {
                let mirrored = q
                    .iter()
                    .enumerate()
                    .map(|(i, c)| if i % 2 == 1 { ring.neg(c) } else { c.clone() });
                q = mul(ring, &q, &Vec::from_iter(mirrored)).into_iter().step_by(2).collect();
            }
            (SPREAD..)
                .step_by(SPREAD)
                .zip(coeffs_of(ring, &q))
                .filter(|(_, c)| !ring.is_zero(c))
                .collect()
        })
    }
}

/// `extend` for a rule with `N` lags, shortest first. Terms that are closer than the shortest lag do not
/// depend on each other, so a long lag lets them be computed on vectors.
fn extend_by_few<R: Ring, const N: usize>(
    ring: &R,
    rule: [&(usize, R::Elem); N],
    terms: &mut [R::Elem],
    mut first: usize,
) {
    let (ring, lags, coeffs) =
        (ring.clone(), rule.map(|term| term.0), rule.map(|term| term.1.clone()));
    let wraps = const { R::ABILITIES.wrapping.is_some() };
    if wraps && lags[0] >= SPREAD && coeffs.iter().all(|c| ring.is_zero(&ring.sub(c, &ring.one())))
    {
        // A lagged generator only adds, and does that on vectors.
        while first + SPREAD <= terms.len() {
            let sources: [_; N] = from_fn(|j| &terms[first - lags[j]..][..SPREAD]);
            let sum = |i: usize| sources.iter().fold(ring.zero(), |sum, x| ring.add(&sum, &x[i]));
            let sums: [_; SPREAD] = from_fn(sum);
            terms[first..][..SPREAD].clone_from_slice(&sums);
            first += SPREAD;
        }
    }
    // Vectors without AVX-512 multiply only halves of words.
    if lags[0] < SPREAD || (wraps && (lags[0] < MIN_MULTIPLYING_LAG || size_of::<R::Elem>() > 4)) {
        for k in first..terms.len() {
            terms[k] = ring.inlined_combination((0..N).map(|j| (&coeffs[j], &terms[k - lags[j]])));
            // This keeps the loop scalar: a vector that spans two recent stores waits for both.
            std::hint::black_box(());
        }
        return;
    }
    for start in (first..terms.len()).step_by(lags[0]) {
        let (known, new) = terms.split_at_mut(start);
        let len = new.len().min(lags[0]);
        let sources: [_; N] = from_fn(|j| &known[start - lags[j]..][..len]);
        for (i, term) in new[..len].iter_mut().enumerate() {
            *term = ring.inlined_combination((0..N).map(|j| (&coeffs[j], &sources[j][i])));
        }
    }
}
