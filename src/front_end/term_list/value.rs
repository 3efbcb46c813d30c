//! One cell → one number.

use linrec_compiler::parse_number;
use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::cells::Cell;
use super::doubt::doubt_at;
use crate::algebra::ParseError;
use crate::ring::{Fraction, lowest_terms};
use crate::sequence::decimal::{from_decimal, is_natural};

/// It bounds the work that one cell can ask for.
const MAX_DIGITS: usize = 100_000;
/// A few characters of arithmetic must not fill the memory.
const MAX_COMPUTED_BITS: u64 = 1024;
/// That of the smallest double.
const MIN_EXPONENT: i16 = -324;
const POINTS: [char; 2] = ['.', '．'];
const MINUS_SIGNS: [char; 8] = ['-', '−', '–', '‐', '‑', '‒', '—', '－'];

/// The values of `cells`.
pub(super) fn values(cells: &[Cell]) -> Result<Vec<Fraction>, ParseError> {
    let values = cells.iter().map(value).collect::<Result<_, _>>()?;
    check_points(cells.iter().copied()).map(|()| values)
}

/// Refuses decimals that could all be integers with a point between their thousands.
pub(crate) fn check_points<'a>(cells: impl Iterator<Item = Cell<'a>>) -> Result<(), ParseError> {
    let has_point = |cell: &Cell| cell.text.trim_end_matches(POINTS).contains(POINTS);
    let mut decimals = cells.filter(has_point).peekable();
    match decimals.peek().copied() {
        Some(first) if decimals.all(|cell| may_group_with_points(&cell)) => {
            let advice = "write it without the point, or with a fourth decimal";
            Err(doubt_at(&first, format!("the point may separate thousands; {advice}")))
        }
        _ => Ok(()),
    }
}

/// An integer, a fraction, a decimal, or a power such as `2^64-1`.
pub(super) fn value(cell: &Cell) -> Result<Fraction, ParseError> {
    // Digits that end before the units are how a spreadsheet shows a number that it has rounded.
    number(cell, 0)
}

/// The same where `1.5e+03` is the usual way to write 1500.
pub(crate) fn exact_value(cell: &Cell) -> Result<Fraction, ParseError> {
    number(cell, f64::MAX_10_EXP)
}

/// An exponent may add up to `most_zeros` to the digits.
fn number(cell: &Cell, most_zeros: i32) -> Result<Fraction, ParseError> {
    let doubt = |cause: &str| doubt_at(cell, format!("`{}` {cause}", excerpt(cell.text)));
    if cell.text.len() > MAX_DIGITS {
        return Err(doubt(&format!("has more than {MAX_DIGITS} digits")));
    }
    // A point at the end closes a sentence.
    let text: String =
        cell.text.strip_suffix('.').unwrap_or(cell.text).chars().map(ascii).collect();
    let (sign, magnitude) = match text.strip_prefix('-') {
        Some(magnitude) => (-1, magnitude),
        None => (1, text.strip_prefix('+').unwrap_or(&text)),
    };
    match ratio(magnitude, most_zeros) {
        Some((_, below)) if below.is_zero() => Err(doubt("divides by zero")),
        Some((above, below)) if below.is_one() => Ok(Fraction::from_integer(above * sign)),
        Some((above, below)) => Ok(lowest_terms(&(above * sign), &below)),
        None if text.contains(['^', '*']) => match parse_number(&text) {
            Ok(value) if value.bits() <= MAX_COMPUTED_BITS => Ok(value.into()),
            Ok(_) => Err(doubt("is too large to be given as arithmetic; write its digits")),
            Err(error) => Err(doubt(&format!("is not a number: {}", error.message))),
        },
        None => Err(doubt(why_not(magnitude))),
    }
}

/// The start of a cell, fit for a message.
fn excerpt(text: &str) -> String {
    let mut rest = text.chars();
    let start = String::from_iter(rest.by_ref().take(32)).replace(char::is_control, " ");
    if rest.next().is_some() { start + "…" } else { start }
}

/// A numerator and a denominator.
fn ratio(text: &str, most_zeros: i32) -> Option<(BigInt, BigInt)> {
    if let Some((above, below)) = text.split_once('/') {
        return Some((natural(above)?, natural(below)?));
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let decimals = Some(decimals).filter(|digits| digits.is_empty() || is_natural(digits))?;
    let exponent = exponent.parse::<i16>().ok().filter(|exponent| *exponent >= MIN_EXPONENT)?;
    let zeros = Some(i32::from(exponent) - decimals.len() as i32).filter(|&x| x <= most_zeros)?;
    let (digits, unit) =
        (natural(&[whole, decimals].concat())?, BigInt::from(10).pow(zeros.unsigned_abs()));
    Some(if zeros > 0 { (digits * unit, BigInt::one()) } else { (digits, unit) })
}

fn natural(text: &str) -> Option<BigInt> {
    let grouped =
        || text.split('_').all(is_natural).then(|| from_decimal(&text.replace('_', "")))?;
    from_decimal(text).or_else(grouped)
}

fn why_not(text: &str) -> &'static str {
    let is_digits_and = |others: &dyn Fn(char) -> bool| {
        text.starts_with(|c: char| c.is_ascii_digit())
            && text.chars().all(|c| c.is_ascii_digit() || others(c))
    };
    if is_ellipsis(text) || text.ends_with('…') || text.contains("..") {
        "leaves terms out; an ellipsis may stand only at the end"
    } else if text.contains(['e', 'E']) && is_digits_and(&|c| "eE+-.,".contains(c)) {
        "may have been rounded; write all its digits"
    } else if is_digits_and(&|c| ",.'’".contains(c) || c.is_whitespace()) {
        "is ambiguous; write each number without separators, and a decimal with a point"
    } else if text.contains(char::REPLACEMENT_CHARACTER) {
        "is not valid text; save the file as UTF-8"
    } else if text.len() == 1 && "()[]{}".contains(text) {
        "is out of place: one pair of brackets may enclose the whole list"
    } else {
        "is not a number; to skip a line, start it with #"
    }
}

fn ascii(character: char) -> char {
    match character {
        '０'..='９' => char::from(b'0' + (character as u32 - '０' as u32) as u8),
        '⁄' | '／' => '/',
        '．' => '.',
        _ if MINUS_SIGNS.contains(&character) => '-',
        _ => character,
    }
}

pub(super) fn is_ellipsis(text: &str) -> bool {
    text.chars().all(|c| ".…⋯".contains(c)) || ["\\dots", "\\ldots", "\\cdots"].contains(&text)
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(MINUS_SIGNS).or(text.strip_prefix('+')).unwrap_or(text)
}

/// Whether the cell is what a program writes for a value that it lacks.
pub(super) fn is_placeholder(cell: &Cell) -> bool {
    let words = ["nan", "inf", "infinity", "n/a", "na", "null", "none", "?"];
    cell.text.starts_with('#')
        || words.iter().any(|word| unsigned(cell.text).eq_ignore_ascii_case(word))
}

/// Whether the cell is meant as a number, be it a valid one or not.
pub(crate) fn starts_as_number(cell: &Cell) -> bool {
    unsigned(cell.text).trim_start_matches('.').starts_with(|c| ascii(c).is_ascii_digit())
}

/// Whether `first` and `second` could be neighbouring groups of digits in one number.
pub(super) fn are_digit_groups(first: &str, second: &str) -> bool {
    let first = unsigned(first);
    let second = second.split_once('.').map_or(second, |(whole, _)| whole);
    is_natural(first) && first.len() <= 3 && first != "0" && is_natural(second) && second.len() == 3
}

fn may_group_with_points(cell: &Cell) -> bool {
    let text = String::from_iter(cell.text.chars().map(ascii));
    let parts = text.trim_end_matches('.').split_once('.');
    parts.is_some_and(|(whole, decimals)| are_digit_groups(whole, decimals))
}
