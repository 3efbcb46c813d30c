//! Common divisors and multiples of big integers, and the cancelling of fractions.

use linrec_runtime::word::Modulus;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::mul;
use crate::support::{checkpoint, with_int};

/// The greatest common divisor, by the method of Lehmer, "Euclid's algorithm for large numbers". The one
/// in `num-bigint` takes a pass over the numbers for each bit, even where one division would do.
#[inline]
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (large, small) = if a.magnitude() < b.magnitude() { (b, a) } else { (a, b) };
    if small.is_zero() {
        return large.abs();
    }
    if let Some(word) = small.magnitude().to_u64() {
        return word_gcd(large, word);
    }
    let (mut a, mut b) = (small.abs(), BigInt::from(large.magnitude() % small.magnitude()));
    while b.bits() > 64 {
        checkpoint();
        let leading = |x: &BigInt| (x >> (a.bits() - 62)).to_i64().expect("it has 62 bits");
        (a, b) = match leading_steps(leading(&a), leading(&b)) {
            // The leading bits decide no quotient, so it takes a full division.
            [[_, 0], _] => {
                let rest = a % &b;
                (b, rest)
            }
            [first, second] => (&a * first[0] + &b * first[1], a * second[0] + b * second[1]),
        };
    }
    match b.to_u64().expect("it fits a word") {
        0 => a,
        word => word_gcd(&a, word),
    }
}

#[inline]
fn word_gcd(a: &BigInt, word: u64) -> BigInt {
    let modulus = Modulus::new(word).filter(|_| word > 1);
    modulus.map_or(1, |m| word.gcd(&with_int(a, |a| m.reduce_int(a)))).into()
}

/// Runs Euclid's algorithm on the leading bits of two numbers, for as long as the lower bits cannot
/// change a quotient. Returns the matrix that takes the whole numbers through the same steps.
#[inline]
fn leading_steps(mut a: i64, mut b: i64) -> [[i64; 2]; 2] {
    let [mut first, mut second] = [[1, 0], [0, 1]];
    while let Some(q) = (a + first[0]).checked_div(b + second[0])
        && Some(q) == (a + first[1]).checked_div(b + second[1])
    {
        (first, second) = (second, [first[0] - q * second[0], first[1] - q * second[1]]);
        (a, b) = (b, a - q * b);
    }
    [first, second]
}

/// The least common multiple, which is positive unless it is 0.
#[inline]
pub(crate) fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    if a == b || b.is_one() { a.abs() } else { mul(a, &(b / gcd(a, b))).abs() }
}

/// Divides two numbers, not both 0, until no prime of `base` divides both. Other common primes stay.
///
/// Each gcd here has `base` or a divisor of it on one side, which is far cheaper than one of two long
/// numbers.
#[inline]
pub(crate) fn cancel(pair: &mut [BigInt; 2], base: &BigInt) {
    if base.is_even() {
        let twos = pair.iter().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
        pair.iter_mut().for_each(|x| *x >>= twos);
    }
    let mut common = base.clone();
    loop {
        common = pair.iter().fold(common, |common, x| gcd(&common, x));
        if common.is_one() {
            return;
        }
        cancel_powers(pair, &common);
    }
}

/// Divides both by the highest power of `factor` that they share. It recurses on the square of `factor`,
/// so a high power takes few divisions.
#[inline]
fn cancel_powers(pair: &mut [BigInt; 2], factor: &BigInt) {
    let divide = |pair: &mut [BigInt; 2]| {
        let exact = |x: &BigInt| Some(x.div_rem(factor)).filter(|(_, rest)| rest.is_zero());
        let quotients = exact(&pair[0]).and_then(|(a, _)| Some([a, exact(&pair[1])?.0]));
        quotients.map(|quotients| *pair = quotients).is_some()
    };
    if divide(pair) {
        cancel_powers(pair, &mul(factor, factor));
        divide(pair);
    }
}

/// A small number r for which `n` ≥ 1 divides r^`exponent`.
///
/// Finding the least would mean factoring `n`, so only primes below 256 are taken out. Of what is left,
/// r takes the root if that is exact, and otherwise all.
#[inline]
pub(crate) fn covering_root(n: &BigUint, exponent: u32) -> BigUint {
    let (mut rest, mut root) = (n.clone(), BigUint::one());
    for prime in (2..256u32).filter(|&k| super::is_prime_word(k.into())) {
        if exponent == 1 || rest.is_one() {
            break;
        }
        let mut count = 0u32;
        while (&rest % prime).is_zero() {
            (rest, count) = (rest / prime, count + 1);
        }
        root *= BigUint::from(prime).pow(count.div_ceil(exponent));
    }
    root * Some(rest.nth_root(exponent)).filter(|x| x.pow(exponent) == rest).unwrap_or(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn divisors_match_the_binary_method() {
        let number = |seed: u32, len: u32| BigInt::from(2 * seed + 3).pow(len) + seed;
        for seed in 0..300 {
            let common = number(seed % 7, seed % 40);
            let (a, b) = (number(seed, seed % 97) * &common, number(seed / 3, seed % 61) * -common);
            assert_eq!((gcd(&a, &b), lcm(&a, &b)), (a.gcd(&b), a.lcm(&b)));
            assert_eq!(gcd(&BigInt::ZERO, &b), b.abs());
        }
    }

    #[test]
    fn only_primes_of_the_base_cancel() {
        let number = |[a, b, c, d]: [u32; 4]| {
            [(2, a), (3, b), (5, c), (7, d)].map(|(p, e)| BigInt::from(p).pow(e)).iter().product()
        };
        let mut pair = [number([5, 100, 9, 2]), number([8, 77, 30, 1])];
        cancel(&mut pair, &30.into());
        assert_eq!(pair, [number([0, 23, 0, 2]), number([3, 0, 21, 1])]);
    }
}
