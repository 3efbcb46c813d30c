//! Primality and factors: the one home of both.
//!
//! Factoring big numbers is `#[inline]` throughout, so that only crates that ask for a period compile it.

mod curves;
mod published;
#[cfg(test)]
mod tests;
mod words;

use std::collections::BTreeMap;

pub(crate) use linrec_chains::small_factors;
use linrec_runtime::Budget;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

pub(crate) use self::words::{is_prime_word, word_factors};
use super::{gcd, mul};
use crate::support::{Result, budget, checkpoint, product_cost};

/// Trial division stops here.
const MAX_TRIAL: u64 = 1 << 10;

/// The rounds of Miller and Rabin's test for a number of this many bits.
fn rounds(bits: u64) -> u64 {
    ((1 << 15) / bits).clamp(2, 32)
}

fn is_mersenne(n: &BigUint) -> bool {
    n.count_ones() == n.bits()
}

/// The cost of [`is_prime`].
fn test_cost(n: &BigUint) -> u64 {
    let power = n.bits().saturating_mul(product_cost(n.bits()));
    if is_mersenne(n) { power / 8 } else { power.saturating_mul(rounds(n.bits())) }
}

/// Whether `n` is known not to be prime. Where a full test would pass the budget, only a small
/// factor shows that.
#[inline]
pub(crate) fn is_known_composite(n: &BigUint) -> bool {
    if budget::affords(test_cost(n)) {
        return !is_prime(n);
    }
    small_factors(n.clone(), MAX_TRIAL).next().is_some()
}

/// The test of Lucas and Lehmer, for `n` = 2^k − 1 with a prime k > 2. A reduction is a shift and a sum.
fn is_mersenne_prime(n: &BigUint) -> bool {
    let (k, n) = (n.bits(), BigInt::from(n.clone()));
    let fold = |x: BigInt| (&x >> k) + (x & &n);
    (2..k).fold(BigInt::from(4), |s, _| fold(fold(mul(&s, &s))) - 2).is_multiple_of(&n)
}

/// Certain for a word and for 2^k − 1, and otherwise probable. The bases depend on `n`, so no number
/// is built for them.
fn is_prime(n: &BigUint) -> bool {
    if let Some(n) = n.to_u64() {
        return is_prime_word(n);
    }
    if is_mersenne(n) {
        return is_prime_word(n.bits()) && is_mersenne_prime(n);
    }
    let before = n - 1u8;
    let twos = before.trailing_zeros().unwrap_or(0);
    let mix =
        |seed: u64, limb: u64| (seed.rotate_left(29) ^ limb).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let passes = |round| {
        checkpoint();
        let base = BigUint::from(n.iter_u64_digits().fold(round, mix).max(2));
        let first = base.modpow(&(&before >> twos), n);
        let squares = std::iter::successors(Some(first.clone()), |x| Some(x * x % n));
        first.is_one() || squares.take(twos as usize).any(|x| x == before)
    };
    n.is_odd() && (0..rounds(n.bits())).all(passes)
}

/// Two or more proper factors whose product is `n` > 1, or `None` if it is prime.
///
/// The `hints` may share factors with it. They can be any numbers, since each factor is tested in its turn.
#[inline]
pub(crate) fn split(
    n: &BigUint,
    hints: &[BigUint],
    budget: &mut Budget,
) -> Result<Option<Vec<BigUint>>> {
    if let Some(word) = n.to_u64() {
        let primes: Vec<_> = word_factors(word).into_iter().map(BigUint::from).collect();
        return Ok((primes.len() > 1).then_some(primes));
    }
    let bits = n.bits();
    budget.spend(bits, 64)?;
    let (mut factors, mut rest) = (Vec::new(), None);
    for (small, quotient) in small_factors(n.clone(), MAX_TRIAL) {
        budget.spend(quotient.bits(), 1)?;
        factors.push(small.into());
        rest = Some(quotient);
    }
    if let Some(rest) = rest {
        factors.push(rest);
        return Ok(Some(factors));
    }
    let whole = BigInt::from(n.clone());
    for hint in hints {
        budget.spend(1, product_cost(bits.max(hint.bits())) / 4)?;
        let common = gcd(&whole, &hint.clone().into()).into_parts().1;
        if !common.is_one() && common != *n {
            return Ok(Some(vec![n / &common, common]));
        }
    }
    if let Some(factor) = published::factor_of(n) {
        return Ok(Some(vec![n / &factor, factor]));
    }
    if !is_mersenne(n) || bits != published::LONG_MERSENNE_EXPONENT {
        budget.spend(1, test_cost(n))?;
    }
    if is_prime(n) {
        return Ok(None);
    }
    // A curve cannot part two copies of one prime.
    let exponents = (2..=bits / u64::from(MAX_TRIAL.ilog2())).filter(|&k| is_prime_word(k));
    for k in exponents.flat_map(u32::try_from) {
        let root = n.nth_root(k);
        if root.pow(k) == *n {
            return Ok(Some(vec![root; k as usize]));
        }
    }
    let factor = curves::find_factor(n, budget)?;
    Ok(Some(vec![n / &factor, factor]))
}

/// Each prime of the product of `factors` with its exponent.
#[inline]
pub(crate) fn factorize(
    factors: Vec<BigUint>,
    hints: &[BigUint],
    budget: &mut Budget,
) -> Result<BTreeMap<BigUint, usize>> {
    let (mut primes, mut pending) = (BTreeMap::new(), factors);
    pending.retain(|n| n.bits() > 1);
    while let Some(n) = pending.pop() {
        match if primes.contains_key(&n) { None } else { split(&n, hints, budget)? } {
            Some(factors) => pending.extend(factors),
            None => *primes.entry(n).or_insert(0) += 1,
        }
    }
    Ok(primes)
}
