//! Consecutive terms of a rule, for streams and for near terms.
//!
//! There are three ways forward. A long rule may *leap* a whole window by fast products of polynomials.
//! A ring whose steps are cheap *runs ahead*: it appends a block of terms before they are asked for. Any
//! other ring computes one term, which overwrites the oldest in a circular window.

use std::ops::Range;

use super::{Quotient, coeffs_of, denominator, mul};
use crate::ring::{Ring, replace_oldest};
use crate::support::{
    COPIES_PER_PRODUCT, MAX_SPREAD_ORDER, SPREAD, STEPS_PER_LEAP, STREAM_BLOCK, checkpoint,
};

impl<R: Ring> Quotient<R> {
    /// Writes at least one more term to `window`, and returns the range of the new terms. `last` is what
    /// the call before returned, or `0..d` for a new window.
    ///
    /// Blocks start short and double, so a caller who takes few terms pays for few.
    pub(crate) fn advance(&self, window: &mut Vec<R::Elem>, last: Range<usize>) -> Range<usize> {
        let block = if last.start == 0 { STREAM_BLOCK[0] } else { 2 * last.len() };
        self.advance_by(window, last, block.min(STREAM_BLOCK[1]), true)
    }

    /// The same, where a block has `block` terms and a leap is tried only if `may_leap`.
    fn advance_by(
        &self,
        window: &mut Vec<R::Elem>,
        last: Range<usize>,
        block: usize,
        may_leap: bool,
    ) -> Range<usize> {
        let order = self.order;
        checkpoint();
        // A rule that leaps does so each time, so its window is in order and not circular.
        if may_leap && let Some(next) = self.next_window(window) {
            *window = next;
            return 0..order;
        }
        if !self.ring.runs_ahead() {
            let oldest = if last.end == order { 0 } else { last.end };
            replace_oldest(&self.ring, self.terms.iter().map(|(lag, c)| (*lag, c)), window, oldest);
            return oldest..oldest + 1;
        }
        let spread =
            (block > 8 * SPREAD && order <= MAX_SPREAD_ORDER && R::IS_EXACT).then(|| self.spread());
        let needed = if spread.is_some() { SPREAD * order } else { order };
        let mut first = last.end;
        // Move the terms that the rule still reads to the front, so that the buffer stays short.
        if first >= 2 * needed.max(STREAM_BLOCK[1] / 4) {
            let (front, latest) = window[..first].split_at_mut(first - needed);
            front[..needed].clone_from_slice(latest);
            first = needed;
        }
        // Old terms beyond `first` need no clearing, since they are overwritten before they are read.
        let end = first + block;
        if end > window.capacity() && order > STREAM_BLOCK[1] {
            // Doubling would copy a long window twice, and end with twice the room that it needs.
            window.reserve_exact(2 * order + STREAM_BLOCK[1] - window.len());
        }
        window.resize(window.len().max(end), self.ring.zero());
        let rule = spread.filter(|_| first >= needed).unwrap_or(&self.terms);
        self.extend(rule, &mut window[..end], first);
        first..end
    }

    /// Overwrites `terms` from `first` on by `rule`, which lists lags with their coefficients. Up to
    /// four lags get unrolled loops, and a long dense rule gets a sum over two slices.
    fn extend(&self, rule: &[(usize, R::Elem)], terms: &mut [R::Elem], first: usize) {
        let ring = &self.ring;
        // Wrapping sums over slices run on vectors, which must wait for the latest terms to be stored.
        let least = if R::ABILITIES.wrapping.is_some() { 8 * SPREAD } else { 2 * SPREAD };
        match (rule, self.dense()) {
            ([a], _) => extend_by_few(ring, [a], terms, first),
            ([a, b], _) => extend_by_few(ring, [a, b], terms, first),
            ([a, b, c], _) => extend_by_few(ring, [a, b, c], terms, first),
            ([a, b, c, d], _) => extend_by_few(ring, [a, b, c, d], terms, first),
            (_, Some([_, oldest_first])) if R::IS_EXACT && self.order > least => {
                for k in first..terms.len() {
                    terms[k] = ring
                        .inlined_combination(oldest_first.iter().zip(&terms[k - self.order..k]));
                }
            }
            _ => {
                for k in first..terms.len() {
                    let pairs = rule.iter().map(|(lag, c)| (c, &terms[k - lag]));
                    // The latest term is ready last, so an exact ring adds it last. A ring that rounds
                    // keeps the order of the rule.
                    terms[k] = match R::IS_EXACT {
                        true => ring.inlined_combination(pairs.rev()),
                        false => ring.inlined_combination(pairs),
                    };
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

    /// The sequence that starts with `window`. A costly term is computed only when it is asked for.
    pub(crate) fn terms(self, window: &[R::Elem]) -> impl Iterator<Item = R::Elem> + use<R> {
        let (mut window, mut last, mut unread) = (window.to_vec(), 0..self.order, 0..self.order);
        std::iter::from_fn(move || {
            if unread.is_empty() {
                last = self.advance(&mut window, last.clone());
                unread = last.clone();
            }
            unread.next().map(|i| window[i].clone())
        })
    }

    /// Fills `out` with the terms from `steps` places after the window `start`, by going through all
    /// between.
    pub(crate) fn step_to(&self, start: &[R::Elem], mut steps: usize, out: &mut [R::Elem]) {
        let missing = (steps + out.len()).saturating_sub(self.order);
        let copies = if self.ring.runs_ahead() { COPIES_PER_PRODUCT } else { 1 };
        if missing.saturating_mul(self.terms.len().max(1)) <= self.order / copies {
            return self.step_beside(start, steps, out);
        }
        let mut window = Vec::with_capacity(self.order + missing.min(STREAM_BLOCK[1]));
        window.extend_from_slice(start);
        let leap = match (R::ABILITIES.wrapping, R::ABILITIES.words) {
            (None, _) => STEPS_PER_LEAP[0],
            (_, Some(_)) => STEPS_PER_LEAP[1],
            (_, None) => STEPS_PER_LEAP[2],
        };
        let may_leap = missing.saturating_mul(self.terms.len()) >= leap.saturating_mul(self.order);
        let (mut last, mut out) = (0..self.order, out);
        loop {
            let terms = window[last.clone()].get(steps..).unwrap_or_default();
            let (filled, rest) = out.split_at_mut(terms.len().min(out.len()));
            filled.clone_from_slice(&terms[..filled.len()]);
            if rest.is_empty() {
                return;
            }
            (out, steps) = (rest, steps.saturating_sub(last.len()));
            let longest =
                if last.start == 0 && missing > 16 * SPREAD { 4 * SPREAD } else { STREAM_BLOCK[1] };
            last = self.advance_by(&mut window, last, longest.min(steps + out.len()), may_leap);
        }
    }

    /// The same for so few steps that a copy of `start` would cost more than they do.
    fn step_beside(&self, start: &[R::Elem], steps: usize, out: &mut [R::Elem]) {
        let mut later = Vec::with_capacity((steps + out.len()).saturating_sub(self.order));
        for k in self.order..steps + out.len() {
            let term = |i: usize| start.get(i).unwrap_or_else(|| &later[i - self.order]);
            later.push(self.next_term(|lag| term(k - lag)));
        }
        out.iter_mut()
            .zip(start.iter().chain(&later).skip(steps))
            .for_each(|(to, x)| to.clone_from(x));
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
            let sources: [_; N] = std::array::from_fn(|j| &terms[first - lags[j]..][..SPREAD]);
            let sum = |i: usize| sources.iter().fold(ring.zero(), |sum, x| ring.add(&sum, &x[i]));
            let sums: [_; SPREAD] = std::array::from_fn(sum);
            terms[first..][..SPREAD].clone_from_slice(&sums);
            first += SPREAD;
        }
    }
    // Vectors without AVX-512 multiply only halves of words.
    if lags[0] < SPREAD || (wraps && (lags[0] < 4 * SPREAD || size_of::<R::Elem>() > 4)) {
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
        let sources: [_; N] = std::array::from_fn(|j| &known[start - lags[j]..][..len]);
        for (i, term) in new[..len].iter_mut().enumerate() {
            *term = ring.inlined_combination((0..N).map(|j| (&coeffs[j], &sources[j][i])));
        }
    }
}
