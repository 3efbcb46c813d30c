//! The one place that chooses how a problem is made smaller. Each analysis runs only if it costs less
//! than the term.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::cyclotomic::CyclotomicFactors;
use super::degenerate::{Subsequence, simpler_class};
use super::sequence::ExactSequence;
use super::{limit_proof, size};
use crate::support::{
    ANALYSIS_COST, ANALYSIS_COST_PER_PAIR, DEGENERACY_COST, ESTIMATE_COST, Result, SMALL_ORDER,
    max_bits,
};

/// A way to make a problem smaller.
#[derive(Debug)]
pub(super) enum ExactReduction {
    /// The rule ends in zeros.
    IdleTerms,
    /// The `stride` divides every lag.
    Interleaving {
        stride: usize,
    },
    /// Every root is a root of unity.
    QuasiPolynomial(CyclotomicFactors),
    /// The initial values cancel roots, which leaves these coefficients.
    ShorterRule(Vec<BigInt>),
    /// Some roots are roots of unity.
    Split(CyclotomicFactors),
    /// Roots merge on the class of the index.
    Class(Subsequence),
    /// 2^`exponent` divides every root. The index lies `past` steps after the last initial value.
    Twos {
        exponent: u64,
        past: u64,
    },
    None,
}

/// Whether the window at `n` surely costs less than [`first_reduction`]: a quick test for small orders.
#[inline]
pub(super) fn is_short(seq: ExactSequence<'_>, n: u64) -> bool {
    let order = seq.order() as u64;
    let growth = max_bits(seq.coeffs) + 1;
    order <= n && n.saturating_mul(order * growth) <= ANALYSIS_COST as u64
}

/// The first reduction that applies to `count` terms from `n`. Where none of them could make the terms
/// shorter, it refuses terms that are clearly past `limit` bits or too much for the memory.
pub(super) fn first_reduction(
    seq: ExactSequence<'_>,
    n: &BigUint,
    count: usize,
    limit: u64,
) -> Result<ExactReduction> {
    let order = seq.order() as f64;
    let distance = (size::to_f64(n) + count as f64 - order).max(0.0);
    let most_window_bits = order * distance * size::growth_ceiling(seq);
    let cost = (ANALYSIS_COST_PER_PAIR * order * order).clamp(ANALYSIS_COST, size::UNCHECKED_BITS);
    if most_window_bits <= cost {
        limit_proof::check(seq, n, limit, most_window_bits)?;
        return Ok(ExactReduction::None);
    }

    if seq.coeffs.last().is_some_and(Zero::is_zero) {
        return Ok(ExactReduction::IdleTerms);
    }
    if let stride @ 2.. = seq.lags().fold(0, |gcd, lag| lag.gcd(&gcd)) {
        return Ok(ExactReduction::Interleaving { stride });
    }
    let factors = CyclotomicFactors::of(seq.coeffs);
    if factors.are_all_cyclotomic() {
        return Ok(ExactReduction::QuasiPolynomial(factors));
    }
    if let Some(coeffs) = seq.shorter_rule() {
        return Ok(ExactReduction::ShorterRule(coeffs));
    }
    if factors.are_worth_splitting() {
        return Ok(ExactReduction::Split(factors));
    }

    if most_window_bits > ESTIMATE_COST {
        let estimate = size::SizeEstimate::new(seq, distance, limit);
        let verdict = estimate.verdict(seq.order().max(count));
        if count == 1
            && seq.order() <= SMALL_ORDER
            && (verdict.is_err() || estimate.bits > DEGENERACY_COST * order)
            && let Some(class) = simpler_class(seq, n, estimate.growth)
        {
            return Ok(ExactReduction::Class(class));
        }
        verdict?;
        limit_proof::check(seq, n, limit, estimate.bits * order)?;
    }
    let twos = (1..).zip(seq.coeffs).filter_map(|(lag, c)| Some(c.trailing_zeros()? / lag)).min();
    Ok(match (twos, n.to_u64().and_then(|n| n.checked_sub(seq.order() as u64 - 1))) {
        (Some(exponent @ 1..), Some(past)) => ExactReduction::Twos { exponent, past },
        _ => ExactReduction::None,
    })
}
