//! Terms at and after the base window: each reduction that applies, then the size check.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::cyclotomic::CyclotomicFactors;
use super::sequence::{ExactSequence, fill};
use super::{degenerate, limit_proof, size};
use crate::support::{
    ANALYSIS_COST, DEGENERACY_COST, ESTIMATE_COST, Result, SMALL_ORDER, max_bits,
};

/// The terms that are wanted: as many as `out` holds, from the index `n`, of at most `limit` bits.
pub(super) struct Request<'a> {
    pub(super) n: &'a BigUint,
    pub(super) limit: u64,
    pub(super) out: &'a mut [BigInt],
}

/// Whether the window at `n` surely costs less than any analysis: a quick test for small orders.
#[inline]
pub(super) fn is_short(seq: ExactSequence<'_>, n: u64) -> bool {
    let order = seq.order() as u64;
    let growth = max_bits(seq.coeffs) + 1;
    order <= n && n.saturating_mul(order * growth) <= ANALYSIS_COST as u64
}

/// Writes a(n), a(n + 1), …, unless they are clearly past `limit` bits or too much for the memory.
pub(super) fn forward(seq: ExactSequence<'_>, request: Request<'_>) -> Result {
    let (n, limit, count, order) =
        (request.n, request.limit, request.out.len(), seq.order() as f64);
    let distance = (size::to_f64(n) + count as f64 - order).max(0.0);
    let most_window_bits = order * distance * size::growth_ceiling(seq);
    if most_window_bits <= (16.0 * order * order).clamp(ANALYSIS_COST, size::UNCHECKED_BITS) {
        limit_proof::check(seq, n, limit, most_window_bits)?;
        seq.compute_at(n, request.out);
        return Ok(());
    }

    if seq.coeffs.last().is_some_and(Zero::is_zero) {
        return without_idle_terms(seq, request);
    }
    if let stride @ 2.. = seq.lags().fold(0, |gcd, lag| lag.gcd(&gcd)) {
        return interleaved(seq, stride, request);
    }
    let factors = CyclotomicFactors::of(seq.coeffs);
    if factors.are_all_cyclotomic() {
        return factors.quasi_polynomial(seq, request);
    }
    if let Some(coeffs) = seq.shorter_rule() {
        return forward(ExactSequence::new(&coeffs, seq.window), request);
    }
    if factors.are_worth_splitting() {
        return factors.split(seq, request);
    }

    if most_window_bits > ESTIMATE_COST {
        let estimate = size::SizeEstimate::new(seq, distance, limit);
        let verdict = estimate.verdict(seq.order().max(count));
        if count == 1
            && seq.order() <= SMALL_ORDER
            && (verdict.is_err() || estimate.bits > DEGENERACY_COST * order)
            && let Some(class) = degenerate::simpler_class(seq, n, estimate.growth)
        {
            let seq = ExactSequence::new(&class.coeffs, &class.terms);
            return forward(seq, Request { n: &class.index, ..request });
        }
        verdict?;
        limit_proof::check(seq, n, limit, estimate.bits * order)?;
    }
    without_twos(seq, n, request.out)
}

/// Drops the zeros at the end of the rule, and the initial values that only they would multiply.
fn without_idle_terms(seq: ExactSequence<'_>, request: Request<'_>) -> Result {
    let Request { n, limit, out } = request;
    let order = seq.lags().last().unwrap_or(0);
    let (idle, window) = seq.window.split_at(seq.order() - order);
    let given = n.to_usize().and_then(|n| idle.get(n..)).unwrap_or_default();
    fill(out, given.iter().cloned());
    match out.get_mut(given.len()..) {
        None | Some([]) => Ok(()),
        Some(rest) => {
            let n = n + given.len() - idle.len();
            forward(
                ExactSequence::new(&seq.coeffs[..order], window),
                Request { n: &n, limit, out: rest },
            )
        }
    }
}

/// When `stride` divides every lag, each class of indices is a sequence of its own.
fn interleaved(seq: ExactSequence<'_>, stride: usize, request: Request<'_>) -> Result {
    let Request { n, limit, out } = request;
    let every = |values: &[BigInt]| values.iter().step_by(stride).cloned().collect::<Vec<_>>();
    let coeffs = every(&seq.coeffs[stride - 1..]);
    for first in 0..stride.min(out.len()) {
        let (index, class) = (n + first).div_rem(&stride.into());
        let window = every(&seq.window[class.to_usize().expect("it is below the stride")..]);
        let mut terms = vec![BigInt::ZERO; (out.len() - first).div_ceil(stride)];
        forward(
            ExactSequence::new(&coeffs, &window),
            Request { n: &index, limit, out: &mut terms },
        )?;
        if first == 0 && out.len() > 1 {
            size::check_memory(out.len() as f64 * terms[0].bits() as f64)?;
        }
        out[first..].iter_mut().step_by(stride).zip(terms).for_each(|(slot, term)| *slot = term);
    }
    Ok(())
}

/// When 2^t divides every root, that much of the growth is a shift. The size is checked already.
fn without_twos(seq: ExactSequence<'_>, n: &BigUint, out: &mut [BigInt]) -> Result {
    let twos = (1..).zip(seq.coeffs).filter_map(|(lag, c)| Some(c.trailing_zeros()? / lag)).min();
    let last = seq.order() as u64 - 1;
    let (Some(twos @ 1..), Some(past)) = (twos, n.to_u64().and_then(|n| n.checked_sub(last)))
    else {
        seq.compute_at(n, out);
        return Ok(());
    };
    // b(k) = a(k)·2^(t·(d − 1 − k)).
    let coeffs: Vec<_> = (1..).zip(seq.coeffs).map(|(lag, c)| c >> (twos * lag)).collect();
    let window: Vec<_> = (0..).zip(seq.window).map(|(k, a)| a << (twos * (last - k))).collect();
    forward(ExactSequence::new(&coeffs, &window), Request { n, limit: u64::MAX, out })?;
    (past..).zip(out).for_each(|(k, term)| *term <<= twos * k);
    Ok(())
}
