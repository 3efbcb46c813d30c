//! Decimal digits of long integers, by halving with the fast product.

use num_bigint::BigInt;
use num_traits::{One, Pow, Signed};

use super::product::mul;
use crate::support::{
    MAX_DIVISION_BITS, MAX_PLAIN_DECIMALS, MIN_THREADED_DIGITS, ProgressMeter, Threads,
};

/// The most digits in a part that `num-bigint` converts.
const LEAF_DIGITS: usize = 2000;
/// Extra bits that keep the error of a reciprocal to a few units.
const GUARD_BITS: u64 = 32;

/// The same text as `value.to_string()`, in O(n log² n) time for n digits.
///
/// ```
/// use linrec::prelude::*;
///
/// let digits = to_decimal(&recurrence!(coeffs = [1, 1]).nth(1_000_000));
/// assert_eq!((digits.len(), &digits[..10]), (208_988, "1953282128"));
/// ```
pub fn to_decimal(value: &BigInt) -> String {
    let most_digits = (value.bits() as f64 * std::f64::consts::LOG10_2) as usize + 2;
    if most_digits <= MAX_PLAIN_DECIMALS {
        return value.to_string();
    }
    let levels = most_digits.div_ceil(LEAF_DIGITS).next_power_of_two().ilog2();
    let leaf = most_digits.div_ceil(1 << levels);
    let mut powers = vec![PowerOfTen::new(leaf, Pow::pow(BigInt::from(5), leaf))];
    for level in 1..levels as usize {
        let five = &powers[level - 1].five;
        powers.push(PowerOfTen::new(leaf << level, mul(five, five)));
    }

    // The first place is left for the sign.
    let mut text = vec![b'0'; 1 + (leaf << levels)];
    // Each level of halving takes about the same time.
    let (meter, work) = (ProgressMeter::start(), f64::from(levels) * text.len() as f64);
    write_digits(value.abs(), &powers, &mut text[1..], &|len| meter.advance(len as f64 / work));
    let mut start = text.iter().take_while(|&&digit| digit == b'0').count();
    if value.is_negative() {
        start -= 1;
        text[start] = b'-';
    }
    text.drain(..start);
    String::from_utf8(text).expect("digits are ASCII")
}

/// Writes `value` at the end of `text`, which has twice the digits of the last power. `halved` learns the
/// length of each text that has been split.
fn write_digits(
    value: BigInt,
    powers: &[PowerOfTen],
    text: &mut [u8],
    halved: &(dyn Fn(usize) + Sync),
) {
    let Some((power, smaller)) = powers.split_last() else {
        let (digits, len) = (value.to_string(), text.len());
        return text[len - digits.len()..].copy_from_slice(digits.as_bytes());
    };
    let threads = Threads::when(value.iter_u64_digits().len() >= MIN_THREADED_DIGITS);
    let halves = power.divide(value).into_iter().zip(text.chunks_mut(power.exponent));
    halved(2 * power.exponent);
    threads.for_each(halves, |(half, text)| write_digits(half, smaller, text, halved));
}

/// 10^`exponent`, prepared for Barrett's division. Its factors of 2 are shifts.
struct PowerOfTen {
    exponent: usize,
    /// 5^`exponent`.
    five: BigInt,
    /// At least the bits of a quotient.
    precision: u64,
    reciprocal: BigInt,
}

impl PowerOfTen {
    fn new(exponent: usize, five: BigInt) -> Self {
        let precision = five.bits() + exponent as u64;
        Self { exponent, reciprocal: reciprocal(&five, precision), five, precision }
    }

    /// The quotient and the remainder, for a `value` below the square of this power.
    fn divide(&self, value: BigInt) -> [BigInt; 2] {
        let mut quotient = mul(&(&value >> self.precision), &self.reciprocal) >> self.precision;
        let mut rest = value - (mul(&quotient, &self.five) << self.exponent);
        let power = &self.five << self.exponent;
        while rest.is_negative() {
            (quotient, rest) = (quotient - 1, rest + &power);
        }
        while rest >= power {
            (quotient, rest) = (quotient + 1, rest - &power);
        }
        [quotient, rest]
    }
}

/// 2^(`precision` + the bits of `divisor`) / `divisor`, within a few units, by Newton's method.
fn reciprocal(divisor: &BigInt, precision: u64) -> BigInt {
    let top = divisor >> divisor.bits().saturating_sub(precision + GUARD_BITS);
    if precision <= MAX_DIVISION_BITS {
        return (BigInt::one() << (top.bits() + precision)) / top;
    }
    let half = precision / 2 + GUARD_BITS;
    let rough = reciprocal(&top, half);
    let error = (BigInt::one() << (top.bits() + half)) - mul(&top, &rough);
    let correction = mul(&rough, &error) >> (top.bits() + 2 * half - precision);
    (rough << (precision - half)) + correction
}
