//! Terms at and after the base window: each reduction that applies, then the size check.

use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::cyclotomic::Factors;
use super::seq::{Seq, fill, max_bits};
use super::{SMALL_ORDER, degenerate, size};

/// The reductions cost about as much as a window of this many bits, or of 16·d² if that is more.
/// At orders 2 to 128, the time for a term has no visible step there.
const ANALYSIS_COST: f64 = (1 << 17) as f64;
/// The same for the estimate of the dominant root.
const ESTIMATE_COST: f64 = (1 << 20) as f64;
/// The search for degenerate roots costs about as much as a term of this many bits for each unit of
/// the order.
const DEGENERACY_COST: f64 = (1 << 13) as f64;

/// Whether the window at `n` surely costs less than any analysis: a quick test for small orders.
#[inline]
pub(super) fn is_short(seq: Seq<'_>, n: u64) -> bool {
    let order = seq.order() as u64;
    let growth = max_bits(seq.coeffs) + 1;
    order <= n && n.saturating_mul(order * growth) <= ANALYSIS_COST as u64
}

/// Writes a(n), a(n + 1), …, unless they are clearly past `limit` bits or too much for the memory.
pub(super) fn forward(
    seq: Seq<'_>,
    n: &BigUint,
    limit: u64,
    out: &mut [BigInt],
) -> Result<(), Error> {
    let order = seq.order() as f64;
    let distance = (size::to_f64(n) + out.len() as f64 - order).max(0.0);
    let most_window_bits = order * distance * size::growth_ceiling(seq);
    if most_window_bits <= (16.0 * order * order).clamp(ANALYSIS_COST, size::UNCHECKED_BITS) {
        seq.compute(n, out);
        return Ok(());
    }

    if seq.coeffs.last().is_some_and(Zero::is_zero) {
        return without_idle_terms(seq, n, limit, out);
    }
    if let stride @ 2.. = seq.lags().fold(0, |gcd, lag| lag.gcd(&gcd)) {
        return interleaved(seq, stride, n, limit, out);
    }
    let factors = Factors::of(seq.coeffs);
    if factors.are_all_cyclotomic() {
        return factors.quasi_polynomial(seq, n, limit, out);
    }
    if let Some(coeffs) = seq.shorter_rule() {
        return forward(Seq::new(&coeffs, seq.window), n, limit, out);
    }
    if factors.are_worth_splitting() {
        return factors.split(seq, n, limit, out);
    }

    if most_window_bits > ESTIMATE_COST {
        let estimate = size::Estimate::new(seq, distance, limit);
        let verdict = estimate.verdict(seq.order().max(out.len()));
        if let [term] = out
            && seq.order() <= SMALL_ORDER
            && (verdict.is_err() || estimate.bits > DEGENERACY_COST * order)
            && let Some(class) = degenerate::simpler_class(seq, n, estimate.growth)
        {
            let seq = Seq::new(&class.coeffs, &class.terms);
            return forward(seq, &class.index, limit, std::slice::from_mut(term));
        }
        verdict?;
    }
    without_twos(seq, n, out)
}

/// Drops the zeros at the end of the rule, and the initial values that only they would multiply.
fn without_idle_terms(
    seq: Seq<'_>,
    n: &BigUint,
    limit: u64,
    out: &mut [BigInt],
) -> Result<(), Error> {
    let order = seq.lags().last().unwrap_or(0);
    let (idle, window) = seq.window.split_at(seq.order() - order);
    let given = n.to_usize().and_then(|n| idle.get(n..)).unwrap_or_default();
    fill(out, given.iter().cloned());
    match out.get_mut(given.len()..) {
        None | Some([]) => Ok(()),
        Some(rest) => {
            let n = n + given.len() - idle.len();
            forward(Seq::new(&seq.coeffs[..order], window), &n, limit, rest)
        }
    }
}

/// When `stride` divides every lag, each class of indices is a sequence of its own.
fn interleaved(
    seq: Seq<'_>,
    stride: usize,
    n: &BigUint,
    limit: u64,
    out: &mut [BigInt],
) -> Result<(), Error> {
    let every = |values: &[BigInt]| values.iter().step_by(stride).cloned().collect::<Vec<_>>();
    let coeffs = every(&seq.coeffs[stride - 1..]);
    for first in 0..stride.min(out.len()) {
        let (index, class) = (n + first).div_rem(&stride.into());
        let window = every(&seq.window[class.to_usize().expect("it is below the stride")..]);
        let mut terms = vec![BigInt::ZERO; (out.len() - first).div_ceil(stride)];
        forward(Seq::new(&coeffs, &window), &index, limit, &mut terms)?;
        if first == 0 && out.len() > 1 {
            size::check_memory(out.len() as f64 * terms[0].bits() as f64)?;
        }
        out[first..].iter_mut().step_by(stride).zip(terms).for_each(|(slot, term)| *slot = term);
    }
    Ok(())
}

/// When 2^t divides every root, that much of the growth is a shift. The size is checked already.
fn without_twos(seq: Seq<'_>, n: &BigUint, out: &mut [BigInt]) -> Result<(), Error> {
    let twos = (1..).zip(seq.coeffs).filter_map(|(lag, c)| Some(c.trailing_zeros()? / lag)).min();
    let last = seq.order() as u64 - 1;
    let (Some(twos @ 1..), Some(past)) = (twos, n.to_u64().and_then(|n| n.checked_sub(last)))
    else {
        seq.compute(n, out);
        return Ok(());
    };
    // b(k) = a(k)·2^(t·(d − 1 − k)).
    let coeffs: Vec<_> = (1..).zip(seq.coeffs).map(|(lag, c)| c >> (twos * lag)).collect();
    let window: Vec<_> = (0..).zip(seq.window).map(|(k, a)| a << (twos * (last - k))).collect();
    forward(Seq::new(&coeffs, &window), n, u64::MAX, out)?;
    (past..).zip(out).for_each(|(k, term)| *term <<= twos * k);
    Ok(())
}
