//! Primality and factors.

use linrec_runtime::Error;
use num_bigint::BigUint;
use num_integer::Integer;
use num_prime::nt_funcs::{factorize64, is_prime64};
use num_traits::{One, ToPrimitive, Zero};

use super::curves::find_factor;
use crate::algebra::budget::{Budget, product_cost};

/// `num-prime` factors numbers up to this size. On 20,000 products of two 30-bit primes it took up to
/// 13 ms, and above a word it has no bound on its work.
const MAX_SMALL_BITS: u64 = 44;
/// Trial division stops here.
const MAX_TRIAL: u32 = 1 << 10;

/// The rounds of Miller and Rabin's test for a number of this many bits.
fn rounds(bits: u64) -> u64 {
    ((1 << 15) / bits).clamp(2, 32)
}

/// Certain for a word, and probable above. The bases depend on `n`, so no number is built for them.
pub(in crate::algebra) fn is_prime(n: &BigUint) -> bool {
    if let Some(n) = n.to_u64() {
        return is_prime64(n);
    }
    let before = n - 1u8;
    let twos = before.trailing_zeros().unwrap_or(0);
    let mix =
        |seed: u64, limb: u64| (seed.rotate_left(29) ^ limb).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let passes = |round| {
        let base = BigUint::from(n.iter_u64_digits().fold(round, mix).max(2));
        let first = base.modpow(&(&before >> twos), n);
        let squares = std::iter::successors(Some(first.clone()), |x| Some(x * x % n));
        first.is_one() || squares.take(twos as usize).any(|x| x == before)
    };
    n.is_odd() && (0..rounds(n.bits())).all(passes)
}

/// Two or more proper factors whose product is `n` > 1, or `None` if it is prime.
pub(super) fn split(n: &BigUint, budget: &mut Budget) -> Result<Option<Vec<BigUint>>, Error> {
    if let Some(word) = n.to_u64().filter(|_| n.bits() <= MAX_SMALL_BITS) {
        let copies = |(prime, count)| std::iter::repeat_n(BigUint::from(prime), count);
        let primes: Vec<_> = factorize64(word).into_iter().flat_map(copies).collect();
        return Ok((primes.len() > 1).then_some(primes));
    }
    let bits = n.bits();
    budget.spend(bits, 64)?;
    if let Some(small) = (2..MAX_TRIAL).find(|&small| (n % small).is_zero()) {
        return Ok(Some(vec![small.into(), n / small]));
    }
    budget.spend(rounds(bits) * bits, product_cost(bits))?;
    if is_prime(n) {
        return Ok(None);
    }
    // A curve cannot part two copies of one prime.
    let exponents = (2..=bits / u64::from(MAX_TRIAL.ilog2())).filter(|&k| is_prime64(k));
    for k in exponents.flat_map(u32::try_from) {
        let root = n.nth_root(k);
        if root.pow(k) == *n {
            return Ok(Some(vec![root; k as usize]));
        }
    }
    let factor = find_factor(n, budget)?;
    Ok(Some(vec![n / &factor, factor]))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The products lie on both sides of the size at which curves take over, and of a word.
    #[test]
    fn products_of_close_primes_are_split() {
        for bits in [10, 11, 14, 16, 21, 22, 23, 31] {
            let primes: Vec<_> = (1 << bits..).filter(|&p| is_prime64(p)).take(24).collect();
            for window in (1..=7).flat_map(|count| primes.windows(count)) {
                for power in [1, 2] {
                    let n = window.iter().product::<BigUint>().pow(power);
                    match split(&n, &mut Budget::new("splitting")).unwrap() {
                        None => assert_eq!((window.len(), power), (1, 1)),
                        Some(factors) => {
                            assert!(factors.iter().all(|factor| *factor < n));
                            assert_eq!(factors.iter().product::<BigUint>(), n);
                        }
                    }
                }
            }
        }
    }
}
