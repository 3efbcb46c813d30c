//! `linrec emit`: one C function that computes a term modulo a word.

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

use std::io::Write;

use linrec::prelude::*;

pub use self::name::function_name;
use self::rule::WordRule;
use crate::arguments::{EmitArguments, Language};
use crate::console::Console;
use crate::failure::Failure;
use crate::formula::Formula;

/// The time of a term is quadratic in the order. Here it is a few seconds.
const MAX_ORDER: usize = 4096;

pub fn run(arguments: &EmitArguments, console: &mut Console) -> Result<(), Failure> {
    let Language::C = arguments.lang;
    let formula = Formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    let order = formula.exact.order();
    if order > MAX_ORDER {
        return Err(Failure::NoAnswer(format!(
            "the function takes an order up to {MAX_ORDER}, and this rule has order {order}"
        )));
    }
    let rule = word_rule(&formula)?;
    writeln!(console, "#include <stdint.h>\n\n/*")?;
    for line in summary(&rule, &formula.text) {
        writeln!(console, "{}", format!(" * {line}").trim_end())?;
    }
    writeln!(console, " */")?;
    for line in function::definition(&arguments.name, &rule) {
        writeln!(console, "{line}")?;
    }
    Ok(())
}

fn word_rule(formula: &Formula) -> Result<WordRule, Failure> {
    let Some(modulus) = &formula.modulus else {
        let sequence = formula.exact.try_over(Integers).map_err(|_| {
            Failure::no_answer("a formula with fractions needs its modulus now; give it with --mod")
        })?;
        return WordRule::for_any_modulus(&sequence);
    };
    let word = u128::try_from(modulus).ok().filter(|&word| word <= 1 << 64).ok_or_else(|| {
        Failure::no_answer("the function works in 64-bit words, so its modulus is at most 2^64")
    })?;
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
