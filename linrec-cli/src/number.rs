//! The numbers of the command line, which may be arithmetic such as `10^9+7`.

use std::ops::RangeInclusive;

use linrec::front_end::parse_integer;
use linrec::{BigInt, BigUint};

use crate::failure::Failure;
use crate::underline::underlined;

/// Any integer. `name` says in an error which argument it is.
pub fn integer(name: &str, text: &str) -> Result<BigInt, Failure> {
    let text = text.trim();
    parse_integer(text).map_err(|error| {
        let message = format!("{name} is not valid: {error}");
        let span = if error.span().is_empty() { 0..text.len() } else { error.span() };
        Failure::WrongCall(underlined(&message, text, span))
    })
}

pub fn within(name: &str, text: &str, range: RangeInclusive<i64>) -> Result<i64, Failure> {
    let value = i64::try_from(integer(name, text)?).ok().filter(|value| range.contains(value));
    value.ok_or_else(|| {
        Failure::WrongCall(format!("{name} must be from {} to {}", range.start(), range.end()))
    })
}

pub fn offset(text: Option<&str>) -> Result<Option<i64>, Failure> {
    text.map(|text| within("--offset", text, i64::MIN..=i64::MAX)).transpose()
}

pub fn index(name: &str, text: Option<&str>) -> Result<Option<BigInt>, Failure> {
    text.map(|text| integer(name, text)).transpose()
}

pub fn digits(text: Option<&str>) -> Result<Option<usize>, Failure> {
    text.map(|text| Ok(within("--digits", text, 1..=1 << 22)? as usize)).transpose()
}

pub fn modulus(text: Option<&str>) -> Result<Option<BigUint>, Failure> {
    match text.map(|text| integer("--mod", text)).transpose()? {
        Some(modulus) if modulus <= BigInt::ZERO => {
            Err(Failure::WrongCall("--mod must be at least 1".to_owned()))
        }
        modulus => Ok(modulus.map(|modulus| modulus.into_parts().1)),
    }
}

/// No run lives to see the end of a count past `u64::MAX`, so that stands for all of them.
pub fn count(name: &str, text: &str) -> Result<u64, Failure> {
    match integer(name, text)? {
        count if count < BigInt::ZERO => Err(Failure::WrongCall(format!("{name} is negative"))),
        count => Ok(count.try_into().unwrap_or(u64::MAX)),
    }
}
