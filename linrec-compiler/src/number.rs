//! Numeric literals, as Rust and as plain text write them.

use num_bigint::BigInt;

use crate::TokenKind;

/// The integer or decimal that `text` starts with, and the rest. A point needs a digit after it.
pub fn split_number(text: &str) -> Option<(TokenKind, &str)> {
    for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
        let (digits, rest) = split_digits(text.strip_prefix(prefix).unwrap_or(""), radix);
        if let Some(integer) = integer(&digits, radix) {
            return Some((TokenKind::Integer(integer), rest));
        }
    }
    let has_digit = |text: &&str| text.starts_with(|c: char| c.is_ascii_digit());
    let (whole, rest) = split_digits(Some(text).filter(has_digit)?, 10);
    let fraction = rest.strip_prefix('.').filter(has_digit);
    let (fraction, rest) = fraction.map_or((String::new(), rest), |rest| split_digits(rest, 10));
    let digits = integer(&(whole + &fraction), 10)?;
    let places = fraction.len() as i64;
    Some(match split_exponent(rest) {
        Some((exponent, rest)) => (TokenKind::Decimal(digits, exponent - places), rest),
        None if places > 0 => (TokenKind::Decimal(digits, -places), rest),
        None => (TokenKind::Integer(digits), rest),
    })
}

/// The `e-3` of `1e-3`. An absurd exponent is cut down to one that is still past the limit.
fn split_exponent(text: &str) -> Option<(i64, &str)> {
    let signed = text.strip_prefix(['e', 'E'])?;
    let (digits, rest) = split_digits(signed.strip_prefix(['+', '-']).unwrap_or(signed), 10);
    let size = i64::from(digits.parse().unwrap_or(u32::MAX));
    (!digits.is_empty()).then_some((if signed.starts_with('-') { -size } else { size }, rest))
}

/// The leading digits without their underscores, and the rest.
fn split_digits(text: &str, radix: u32) -> (String, &str) {
    let end = text.find(|c: char| !c.is_digit(radix) && c != '_').unwrap_or(text.len());
    (text[..end].replace('_', ""), &text[end..])
}

/// Long numbers are read by halves, since digit by digit takes quadratic time.
fn integer(digits: &str, radix: u32) -> Option<BigInt> {
    if digits.len() < 2000 || radix != 10 {
        return BigInt::parse_bytes(digits.as_bytes(), radix);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    Some(integer(high, 10)? * BigInt::from(10).pow(low.len() as u32) + integer(low, 10)?)
}
