//! Numbers as decimal text, which every format and language keeps whole.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::kernel::{gcd, to_decimal};
use crate::ring::Fraction;
use crate::sequence::decimal::from_decimal;

/// The integer that `to_decimal` writes so. Each number has one spelling.
pub(super) fn read_integer(text: &str) -> Result<BigInt, &'static str> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let starts_well = text == "0" || !digits.starts_with('0');
    let magnitude = starts_well.then(|| from_decimal(digits)).flatten();
    let magnitude = magnitude.ok_or("is not an integer in plain decimal digits")?;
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
