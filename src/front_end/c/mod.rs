//! One C function that computes a term modulo a word.

mod arithmetic;
mod eager;
mod function;
mod lazy;
mod lines;
mod looped;
mod name;
mod reduction;
mod rule;
mod step;
mod unrolled;
mod wrapping;

use linrec_runtime::Error;

pub use self::name::check_c_name;
use self::rule::WordRule;
use super::Formula;
use crate::ring::{BigModulo, Integers};
use crate::sequence::{IntegerSequence, Sequence};

/// The time of a term is quadratic in the order. Here it is a few seconds.
const MAX_ORDER: usize = 4096;

/// The source of a C function `name` that gives the term at an index, modulo the formula's modulus.
/// Without one, the function takes it as a second argument. The page on
/// [the command](crate::manual::command#emit) describes the function.
///
/// ```
/// use linrec::front_end::{Formula, c_function};
///
/// let source = c_function("fibonacci", &Formula::parse("coeffs = [1, 1], modulus = 10^9+7", None)?)?;
/// assert!(source.contains("uint64_t fibonacci(uint64_t n) {"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// - [`Error::OrderTooLarge`] above order 4,096.
/// - [`Error::InvalidArgument`] for a name that [`check_c_name`] refuses, or a modulus above 2^64.
///   Without a modulus, also for fractions and for numbers that do not fit 64 bits.
/// - [`Error::ZeroModulus`], or [`Error::NoInverse`] if a denominator has none.
pub fn c_function(name: &str, formula: &Formula) -> Result<String, Error> {
    check_c_name(name)?;
    if formula.exact.order() > MAX_ORDER {
        return Err(Error::OrderTooLarge { limit: MAX_ORDER });
    }
    let rule = word_rule(formula)?;
    let starred = |line: &String| format!(" * {line}").trim_end().to_owned();
    let comment = Vec::from_iter(summary(&rule, &formula.text).iter().map(starred)).join("\n");
    let definition = function::definition(name, &rule).join("\n");
    Ok(format!("#include <stdint.h>\n\n/*\n{comment}\n */\n{definition}\n"))
}

fn word_rule(formula: &Formula) -> Result<WordRule, Error> {
    let Some(modulus) = &formula.modulus else {
        let fractions = Error::InvalidArgument("a formula with fractions needs its modulus now");
        return WordRule::for_any_modulus(&formula.exact.try_over(Integers).or(Err(fractions))?);
    };
    let word = u128::try_from(modulus).ok().filter(|&word| word <= 1 << 64).ok_or(
        Error::InvalidArgument(
            "the function works in 64-bit words, so its modulus is at most 2^64",
        ),
    )?;
    Ok(WordRule::modulo(formula.exact.try_over(BigModulo::new(word)?)?, word))
}

fn summary(rule: &WordRule, text: &str) -> Vec<String> {
    let mut lines = vec![match rule.modulus {
        Some(modulus) => format!("The term at index n, modulo {modulus}, of"),
        None => "The term at index n, modulo `modulus`, of".to_owned(),
    }];
    lines.push(String::new());
    lines.extend(text.split(['\n', '\r']).map(|line| format!("    {}", commented(line))));
    lines.push(String::new());
    if rule.offset != 0 {
        lines.push(format!("An index below {} gives UINT64_MAX.", rule.offset));
    }
    if rule.modulus.is_none() {
        lines.push("The modulus 0 gives UINT64_MAX.".to_owned());
    }
    lines.push("Written by linrec, as C99 and C++, for GCC or Clang on a 64-bit target.".into());
    lines
}

/// A line that can neither end a comment nor draw a warning in it: no `*/`, no `/*`, no trigraph,
/// and no invisible character.
fn commented(line: &str) -> String {
    let mut safe = String::new();
    for character in line.chars() {
        let is_direction_mark =
            matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        let pair = safe.chars().next_back().map(|previous| [previous, character]);
        if matches!(pair, Some(['*', '/'] | ['/', '*'] | ['?', '?'])) {
            safe.push(' ');
        }
        safe.push(if character.is_control() || is_direction_mark { ' ' } else { character });
    }
    safe
}

#[cfg(test)]
mod tests {
    use super::commented;

    #[test]
    fn text_cannot_leave_its_comment() {
        assert_eq!(commented("a */ b /*/ c ??/\0\u{202e}d"), "a * / b / * / c ? ?/  d");
        assert_eq!(commented("2*a(n−1)/3"), "2*a(n−1)/3");
    }
}
