//! Numbers as decimal text, which every format and language keeps whole.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::kernel::{gcd, mul, to_decimal};
use crate::ring::Fraction;

/// Up to this many digits are read in one piece, which takes quadratic time.
const PIECE: usize = 2048;

/// The integer that `to_decimal` writes so. Each number has one spelling.
pub(super) fn read_integer(text: &str) -> Result<BigInt, &'static str> {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    let starts_well = text == "0" || matches!(digits.first(), Some(b'1'..=b'9'));
    if !starts_well || !digits.iter().all(u8::is_ascii_digit) {
        return Err("is not an integer in plain decimal digits");
    }
    let piece = |digits| BigInt::parse_bytes(digits, 10).expect("they are digits");
    let (mut pieces, mut base) = (Vec::from_iter(digits.rchunks(PIECE).map(piece)), None);
    // Each round joins neighbours, so that long products are few and fast.
    while pieces.len() > 1 {
        let power = base.map_or_else(|| BigInt::from(10).pow(PIECE as u32), |x| mul(&x, &x));
        let join = |pair: &[BigInt]| match pair {
            [low, high] => mul(high, &power) + low,
            _ => pair[0].clone(),
        };
        (pieces, base) = (pieces.chunks(2).map(join).collect(), Some(power));
    }
    let magnitude = pieces.remove(0);
    Ok(if text.starts_with('-') { -magnitude } else { magnitude })
}

pub(super) fn write_fraction(x: &Fraction) -> String {
    let numerator = to_decimal(x.numer());
    if x.denom().is_one() { numerator } else { numerator + "/" + &to_decimal(x.denom()) }
}

pub(super) fn read_fraction(text: &str) -> Result<Fraction, &'static str> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    match [numerator, denominator].map(read_integer) {
        [Ok(x), Ok(y)] if y.is_positive() && gcd(&x, &y).is_one() => Ok(Fraction::new_raw(x, y)),
        [Ok(_), Ok(_)] => Err("is not in lowest terms with a positive denominator"),
        _ => Err("is not an integer or a fraction in plain decimal digits"),
    }
}
