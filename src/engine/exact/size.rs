//! How large terms are, before they are computed.

use linrec_runtime::{Error, Int};
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use super::route::{ExactRoute, compute, exact_route};
use super::sequence::{ExactSequence, reflected_rule};
use crate::kernel::transform;
use crate::poly::{self, power_sums};
use crate::ring::Integers;
use crate::support::{MIN_PACKED_LEN, Result, SMALL_ORDER, max_bits, request_memory, to_bigint};

/// Values of up to this many bits in all are computed without asking for the memory first.
pub(super) const UNCHECKED_BITS: f64 = (1u64 << 30) as f64;
/// How many bits a term may lie below its neighbours, as F(0) does, and not be refused with them.
const DIP_BITS: f64 = 4096.0;
/// Peak memory, over the size of the window.
const MEMORY_FACTOR: f64 = 5.0;
/// How many times more it takes to square modulo g, as measured at order 300.
const POWER_MEMORY: usize = 5;
/// Above this order, a better estimate takes seconds. A job that is refused already gets none.
const MAX_REFINED_ORDER: usize = 1 << 16;
/// Just below the base-2 logarithm of the real root of x³ − x − 1.
const SMYTH_BITS: f64 = 0.405;

/// The memory that a term takes, relative to the ladder.
pub(super) fn overhead(seq: ExactSequence<'_>) -> usize {
    let is_packed =
        seq.order() >= MIN_PACKED_LEN && exact_route(seq, u64::MAX, 1) == ExactRoute::PowerOfX;
    if is_packed { POWER_MEMORY } else { 1 }
}

/// `n`, or a value that is too large for any growing sequence but keeps products finite.
pub(super) fn to_f64(n: &BigUint) -> f64 {
    n.to_u128().unwrap_or(u128::MAX) as f64
}

/// An upper bound on the bits that one step adds.
///
/// If Σ |c(j)|/r^j ≤ 1, then terms that stay below a multiple of r^k for d indices stay below it for
/// ever. With m non-zero coefficients, r = max (m·|c(j)|)^(1/j) is such a number, and often its square
/// root is too.
pub(super) fn growth_ceiling(seq: ExactSequence<'_>) -> f64 {
    let spread = u64::from(seq.lags().count().next_power_of_two().ilog2());
    let root = |lag: usize| (seq.coeffs[lag - 1].bits() + spread) as f64 / lag as f64;
    let first = seq.lags().map(root).fold(0.0, f64::max);
    let holds = |bits: &f64| {
        let size = |lag: usize| seq.coeffs[lag - 1].to_f64().map_or(f64::INFINITY, f64::abs);
        seq.lags().map(|lag| size(lag) * (-bits * lag as f64).exp2()).sum::<f64>() < 1.0
    };
    (1..24)
        .map(|halvings| first / f64::from(1 << halvings))
        .take_while(holds)
        .last()
        .unwrap_or(first)
}

/// A lower bound on log2 ρ that takes one look at each coefficient. The last one is not 0.
///
/// The product of the roots outside the unit circle is at least |cd|. Unless the polynomial reads the
/// same backwards up to its sign, it is also at least 1.324: Smyth, "On the product of the conjugates
/// outside the unit circle of an algebraic integer".
fn growth_by_shape(coeffs: &[BigInt]) -> f64 {
    let Some((last, others)) = coeffs.split_last() else { return 0.0 };
    let mirrors = |(a, b): (&BigInt, &BigInt)| {
        a.magnitude() == b.magnitude() && a.sign() == -(last.sign() * b.sign())
    };
    let bits = match last.bits() {
        bits @ 2.. => (bits - 1) as f64,
        _ if others.iter().zip(others.iter().rev()).all(mirrors) => 0.0,
        _ => SMYTH_BITS,
    };
    bits / coeffs.len() as f64
}

/// A lower bound on log2 ρ, where ρ is the largest modulus of a root. It is refined until
/// `is_enough(bound, bits)`, where the relative error is about log2(d)/`bits`.
///
/// The sums s(k) of the k-th powers of the roots are integers that follow the rule, and |s(k)| ≤ d·ρ^k.
fn growth_floor(coeffs: &[BigInt], horizon: f64, is_enough: impl Fn(f64, u64) -> bool) -> f64 {
    let order = coeffs.len();
    let spread = u64::from(order.next_power_of_two().ilog2()) + 1;
    let (mut growth, mut leading) = (growth_by_shape(coeffs), Vec::new());
    // At small orders the sums are cheap, and the search for degenerate roots wants a close bound.
    if order > SMALL_ORDER && is_enough(growth, 0) {
        return growth;
    }
    for k in (0..32).map(|i| 1u64 << (2 * i)) {
        let (first, sums) = if leading.len() < order {
            let count = k.min(order as u64) as usize + 1;
            let Ok(mut sums) = power_sums(&Integers, coeffs, count) else { break };
            leading = sums.split_off(1);
            (1, leading.clone())
        } else {
            let mut sums = vec![BigInt::ZERO; order];
            compute(ExactSequence::new(coeffs, &leading), Int::from_word(&(k - 1)), &mut sums);
            (k, sums)
        };
        let bound = |(k, sum): (u64, &BigInt)| sum.bits().saturating_sub(spread) as f64 / k as f64;
        growth = (first..).zip(&sums).map(bound).fold(growth, f64::max);
        // A root outside the unit circle has ρ ≥ 2^(1/4d), and would have shown by now: Dimitrov, "A
        // proof of the Schinzel-Zassenhaus conjecture on polynomials".
        let is_flat = growth == 0.0 && k >= 1024 * order as u64;
        if is_flat || k as f64 >= horizon || is_enough(growth, max_bits(&sums)) {
            break;
        }
    }
    growth
}

/// The size of the terms some distance ahead, when the rule is minimal.
pub(super) struct SizeEstimate {
    /// At most the bits that one step adds.
    pub(super) growth: f64,
    /// At most the bits of ρ^distance.
    pub(super) bits: f64,
    /// The most bits that ρ^distance can have when the terms are within the limit.
    allowed: f64,
    limit: u64,
    /// The memory that a term takes, relative to the ladder.
    overhead: usize,
}

impl SizeEstimate {
    /// For the root α, the sequence weighted by g/(x − α) is N(α)·α^k, where N is the numerator of the
    /// generating function. In a minimal rule N(α) ≠ 0, so a resultant bounds it from below by
    /// (‖N‖·‖g‖)^−d. Hence the window is never shorter than ρ^k by more than the `handicap`.
    pub(super) fn new(seq: ExactSequence<'_>, distance: f64, limit: u64) -> Self {
        let order = seq.order() as f64;
        let norms = (max_bits(seq.window) + 2 * max_bits(seq.coeffs)) as f64;
        let handicap = (order + 1.0) * (norms + 3.0 * (order + 1.0).log2());
        let allowed = limit as f64 + handicap + DIP_BITS;
        let overhead = overhead(seq);
        let growth = growth_floor(seq.coeffs, distance, |growth, precision| {
            let bits = growth * distance;
            let is_clear = bits < 0.9 * allowed || precision as f64 * order > (1 << 19) as f64;
            let is_refused = seq.order() > MAX_REFINED_ORDER
                && check_capacity(bits, seq.order() * overhead).is_err();
            bits > allowed || is_refused || (precision >= 256 && is_clear)
        });
        Self { growth, bits: growth * distance, allowed, limit, overhead }
    }

    /// Whether to go on and compute `count` such terms.
    pub(super) fn verdict(&self, count: usize) -> Result {
        if self.bits > self.allowed {
            return Err(Error::TooLarge { limit: self.limit });
        }
        check_capacity(self.bits, count * self.overhead)
    }
}

/// Whether `count` terms of `bits` bits can be computed at all.
pub(super) fn check_capacity(bits: f64, count: usize) -> Result {
    if bits > transform::MAX_BITS as f64 {
        return Err(Error::OverBudget("an exact term of more than 2^36 bits"));
    }
    check_memory(bits * count as f64)
}

/// Whether the system grants the working memory for a window of `bits` bits.
pub(super) fn check_memory(bits: f64) -> Result {
    request_memory(MEMORY_FACTOR * bits)
}

/// At most the bits of ρ^`steps`.
#[inline]
pub(crate) fn least_bits(coeffs: &[BigInt], steps: u64) -> f64 {
    let coeffs = poly::trimmed(&Integers, coeffs);
    if coeffs.is_empty() {
        return 0.0;
    }
    let is_enough =
        |growth, precision| precision >= 256 || growth * steps as f64 > transform::MAX_BITS as f64;
    growth_floor(coeffs, steps as f64, is_enough) * steps as f64
}

/// Refuses x^`exponent` mod g when its coefficients are clearly past the limit, or the memory.
pub(crate) fn check_power(ring: &Integers, coeffs: &[BigInt], exponent: Int<'_>) -> Result {
    // The coefficients are as large as the terms of 0, …, 0, 1, whose rule is minimal.
    let coeffs = match coeffs.last() {
        _ if !exponent.is_negative() => poly::trimmed(ring, coeffs).to_vec(),
        Some(last) if last.bits() == 1 => reflected_rule(coeffs),
        _ => return Err(Error::NotDivisible),
    };
    let (window, order) = (vec![BigInt::zero(); coeffs.len()], coeffs.len());
    let seq = ExactSequence::new(&coeffs, &window);
    let distance = to_f64(to_bigint(exponent).magnitude()) - order as f64;
    let most_bits = distance * growth_ceiling(seq);
    if most_bits <= ring.limit() as f64 && most_bits * order as f64 <= UNCHECKED_BITS {
        return Ok(());
    }
    SizeEstimate::new(seq, distance, ring.limit()).verdict(order)
}
