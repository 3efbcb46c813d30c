//! How much work one call may take, and what its operations cost.

use linrec_runtime::Budget;

/// The work that one call may take, in products of words: a few seconds.
const WORK: u64 = 1 << 32;
/// The work on something that more work may never finish: about a second.
pub(crate) const QUICK_WORK: u64 = WORK / 4;
/// What it costs to allocate a big number.
pub(crate) const ALLOCATION: u64 = 40;

/// The budget of one call. `task` is the text of its error.
pub(crate) fn new(task: &'static str) -> Budget {
    Budget::new(WORK, task)
}

/// The budget for something that more work may never finish.
#[inline]
pub(crate) fn quick(task: &'static str) -> Budget {
    Budget::new(QUICK_WORK, task)
}

/// The budget for work that is sure to give an answer, and is paid in advance: up to a minute.
#[inline]
pub(crate) fn long(task: &'static str) -> Budget {
    Budget::new(8 * WORK, task)
}

/// Whether a whole budget pays for this much work.
#[inline]
pub(crate) fn affords(work: u64) -> bool {
    work <= WORK
}

/// The cost of one product modulo a number of this many bits.
pub(crate) fn product_cost(bits: u64) -> u64 {
    match bits.div_ceil(64) {
        0 | 1 => 2,
        limbs => 4 * ALLOCATION + 3 * limbs.saturating_pow(2).min(WORK),
    }
}

/// The cost of one product of two polynomials of length `len` with such coefficients.
pub(crate) fn polynomial_cost(len: usize, bits: u64) -> u64 {
    let (len, saturation) = (len as u64, if bits <= 32 { 12 } else { 32 });
    2 * ALLOCATION + product_cost(bits).saturating_mul(len * (4 + len.min(saturation)))
}
