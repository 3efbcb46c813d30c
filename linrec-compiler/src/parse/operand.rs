//! Where an operand ends. This is all that the parser knows of the host language.

use super::{Dialect, Scope, Subscripted};
use crate::{Brackets, Result, Token, TokenKind, text_at};

/// The number of signs and of all tokens in the operand that `tokens` start with, such as `-*v[0]`.
/// The error is the position at which one was expected.
pub(super) fn measure(tokens: &[Token], scope: &Scope) -> Result<(usize, usize), usize> {
    let run = |texts: &[&str]| tokens.iter().take_while(|t| texts.contains(&&*t.text)).count();
    let start =
        run(if scope.is_text { &["-", "+"] } else { &["-", "+", "*", "&", "&&", "!", "::"] });
    let first = tokens.get(start).filter(|first| !first.is_operator()).ok_or(start)?;
    let is_value = first.is_number() || first.is_group() || scope.is_own(first);
    if scope.is_text {
        let call = Subscripted::at_start(&tokens[start..])
            .filter(|_| !is_value || scope.term(&tokens[start..]).is_some());
        return Ok((start, start + call.map_or(1, |call| call.tokens.len())));
    }
    // In a formula, `2(…)`, `n(…)` and `(…)(…)` are products, and `3!(…)` is no macro.
    let is_factor = |next: &Token| {
        next.inside(Brackets::Round).is_some()
            || (next.text == "!" && first.inside(Brackets::Invisible).is_none())
    };
    let is_product =
        scope.dialect != Dialect::Rust && is_value && tokens.get(start + 1).is_some_and(is_factor);
    let mut length = match (scope.term(&tokens[start..]), first.text.as_str()) {
        (Some((_, term)), _) => start + term.tokens.len(),
        (_, "if" | "match" | "unsafe" | "const" | "loop") => end_of_blocks(tokens, start)?,
        _ if is_product => start + 1,
        _ => end_of_postfixes(tokens, start + 1),
    };
    // `-1 as u8` is 255, so a cast keeps its signs.
    let signs = if text_at(tokens, length) == "as" { 0 } else { run(&["-", "+"]) };
    while text_at(tokens, length) == "as" {
        length += 1 + usize::from(text_at(tokens, length + 1) == "::");
        tokens.get(length).ok_or(length)?;
        length = end_of_postfixes(tokens, length + 1);
    }
    Ok((signs, length))
}

/// Skips path segments, fields, calls, indices, macro arguments and `?`.
fn end_of_postfixes(tokens: &[Token], mut position: usize) -> usize {
    loop {
        let next = tokens.get(position + 1).map(|token| &token.kind);
        position += match (tokens.get(position), next) {
            (Some(token), _) if token.arguments().is_some() || token.text == "?" => 1,
            (Some(token), Some(_)) if matches!(token.text.as_str(), "." | "::") => 2,
            (Some(token), Some(TokenKind::Group(..))) if token.text == "!" => 2,
            _ => return position,
        };
    }
}

/// Skips `keyword … { … }`, with any `else` branches.
fn end_of_blocks(tokens: &[Token], mut position: usize) -> Result<usize, usize> {
    loop {
        let block = tokens[position..].iter().position(|t| t.inside(Brackets::Curly).is_some());
        position += block.ok_or(tokens.len())? + 1;
        if text_at(tokens, position) != "else" {
            return Ok(end_of_postfixes(tokens, position));
        }
    }
}

/// A bound is a literal, a parameter or a bracket, perhaps with a sign. An equation may follow it
/// without a comma.
pub(super) fn bound_length(tokens: &[Token], scope: &Scope) -> Option<usize> {
    let sign = usize::from(matches!(text_at(tokens, 0), "-" | "+"));
    let token = tokens.get(sign)?;
    let is_bracket = token.inside(Brackets::Round).or(token.inside(Brackets::Invisible)).is_some();
    let is_literal = token.is_integer() || scope.binding(token).is_some();
    (is_bracket || is_literal).then_some(sign + 1)
}
