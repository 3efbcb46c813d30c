//! Lower bounds on the length of a Lucas chain (section 3 of Montgomery's paper).

use std::iter::successors;

use num_bigint::BigUint;

use crate::kernel::{small_factors, word_factors};

/// A big number is divided by all up to 2^this, to bound its number of prime factors.
const TRIAL_DIVISION_BITS: u64 = 12;

pub(super) fn lower_bound(n: &BigUint) -> usize {
    match u64::try_from(n) {
        Ok(0 | 1) => 0,
        Ok(word) => match word_factors(word).len() {
            1 => theorem_8(word.into()),
            factors => theorem_7(n, factors),
        },
        Err(_) => theorem_7(n, most_prime_factors(n)),
    }
}

fn most_prime_factors(n: &BigUint) -> usize {
    let twos = n.trailing_zeros().unwrap_or(0) as usize;
    let factors = small_factors(n >> twos, 1 << TRIAL_DIVISION_BITS);
    let (count, rest) =
        (1..).zip(factors).last().map_or((0, n >> twos), |(count, (_, rest))| (count, rest));
    // What is left is a prime, or has only large factors.
    twos + count
        + ((rest.bits() - 1) / TRIAL_DIVISION_BITS).max(u64::from(rest.bits() > 1)) as usize
}

/// The least r with n ≤ 2^(s−1)·F(r−s+3), where n has at most s ≥ 1 prime factors.
fn theorem_7(n: &BigUint, s: usize) -> usize {
    let first = BigUint::from(1u8) << s;
    let reaches = successors(Some((first.clone() >> 1, first)), |(a, b)| Some((b.clone(), a + b)));
    s + reaches.take_while(|(_, reach)| reach < n).count()
}

/// The least r that passes the three tests of Theorem 8.
fn theorem_8(n: i128) -> usize {
    let sequence = |first: (i128, i128)| -> Vec<i128> {
        successors(Some(first), |&(a, b)| Some((b, a + b))).map(|(a, _)| a).take(100).collect()
    };
    let (fibonacci, lucas) = (sequence((0, 1)), sequence((2, 1)));
    let passes = |r: usize| {
        n == fibonacci[r + 2]
            || r >= 3
                && n <= fibonacci[r + 2] - fibonacci[r - 3]
                && (n <= lucas[r] || lucas.contains(&(5 * n - 2 * lucas[r + 2]).abs()))
    };
    (0..).take_while(|&r| !passes(r)).count()
}
