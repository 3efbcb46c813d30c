//! Sequences of order 1 modulo a word.

use std::hint::select_unpredictable;

use crate::kernel::WordModulus;
use linrec_runtime::Int;
use linrec_runtime::word::{Modulus, Montgomery};

/// `first · ratio^n`, for n ≥ 0.
pub(super) fn term(modulus: WordModulus, first: u64, ratio: u64, n: Int<'_>) -> u64 {
    if modulus.get().is_power_of_two() {
        let mask = (modulus.get() - 1) as u64;
        return scaled_powers(u64::wrapping_mul, [ratio, 1], [(first, n)])[0] & mask;
    }
    let modulus = modulus.below();
    let (m, one) = (modulus.get(), modulus.reduce(1));
    let Some(odd) = Montgomery::new(modulus).filter(|_| m < 1 << 62) else {
        return scaled_powers(|a, b| modulus.mul(a, b), [ratio, one], [(first, n)])[0];
    };
    let (mul, factors) = (|a, b| odd.lazy_mul(a, b), [ratio, one].map(|x| odd.factor(x)));
    // The time is that of the chain of squarings. If ratio^(m−1) is 1, as it is modulo a prime, a
    // much longer index shrinks to the size of m, and the same short chain can check that.
    let period = m - 1;
    if let Some(cycle) = Modulus::new(period).filter(|_| 2 * n.bits() > 3 * m.ilog2() as usize) {
        let rest = cycle.reduce_int(n);
        let jobs = [(one, Int::from_word(&period)), (first, Int::from_word(&rest))];
        if let [1, term] = scaled_powers(mul, factors, jobs).map(|x| modulus.reduce(x)) {
            return term;
        }
    }
    modulus.reduce(scaled_powers(mul, factors, [(first, n)])[0])
}

/// `term · square^n` for each job, where the first has the longest n. It works from the lowest bit
/// up, so that the products of a step do not wait for each other.
#[inline]
fn scaled_powers<const JOBS: usize>(
    mul: impl Fn(u64, u64) -> u64,
    [mut square, one]: [u64; 2],
    mut jobs: [(u64, Int<'_>); JOBS],
) -> [u64; JOBS] {
    for i in 0..jobs[0].1.bits() {
        for (term, n) in &mut jobs {
            *term = mul(select_unpredictable(n.bit(i), square, one), *term);
        }
        square = mul(square, square);
    }
    jobs.map(|(term, _)| term)
}
