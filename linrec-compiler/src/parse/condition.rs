//! Conditions on the index, such as `n > 2`.

use super::{BodyParser, COMPARISONS, Subscripted};
use crate::{Brackets, Conflict, Result, Syntax, Token, TokenKind, text_at};

/// The values of the index from `first` to `last`, both included.
#[derive(Clone, Copy, Default)]
pub(super) struct IndexBounds {
    pub(super) first: Option<i128>,
    pub(super) last: Option<i128>,
}

impl IndexBounds {
    /// Both at once, unless they bound the same side or leave no index.
    pub(super) fn join(self, other: Self) -> Option<Self> {
        let (first, last) = (self.first.xor(other.first), self.last.xor(other.last));
        let clashes = self.first.and(other.first).or(self.last.and(other.last)).is_some();
        (!clashes && first.zip(last).is_none_or(|(first, last)| first <= last))
            .then_some(Self { first, last })
    }

    /// The indices n with `n comparison bound`.
    fn of(comparison: &str, bound: i128) -> Self {
        let (first, last) = match comparison {
            "<" | ".." => (None, Some(bound - 1)),
            "<=" | "..=" => (None, Some(bound)),
            ">" => (Some(bound + 1), None),
            ">=" | "in" => (Some(bound), None),
            _ => (Some(bound), Some(bound)),
        };
        Self { first, last }
    }
}

pub(super) struct Condition<'a> {
    pub(super) variable: &'a str,
    pub(super) bounds: IndexBounds,
    pub(super) tokens: &'a [Token],
}

impl<'a> Condition<'a> {
    /// The `n > 2`, `0 <= n < 5` or `n in 0..5` that `tokens` start with.
    pub(super) fn at_start(tokens: &'a [Token], parser: &mut BodyParser) -> Result<Option<Self>> {
        let compares = |position| COMPARISONS.contains(&text_at(tokens, position));
        let mut position = 0;
        let mut parts = Vec::new();
        if let Some(length) = bound_length(tokens).filter(|&length| compares(length)) {
            let comparison = &tokens[length].text;
            let (from, to) = if comparison.contains('<') { ("<", ">") } else { (">", "<") };
            let bound = parser.index(&tokens[..length])?;
            parts.push(IndexBounds::of(&comparison.replace(from, to), bound));
            position = length + 1;
        }
        let is_term = |term: Subscripted| text_at(tokens, position + term.tokens.len()) == "=";
        let is_term = Subscripted::at_start(&tokens[position..]).is_some_and(is_term);
        let Some(variable) = tokens.get(position).filter(|token| token.is_word() && !is_term)
        else {
            return Ok(None);
        };
        position += 1;
        while compares(position) || matches!(text_at(tokens, position), "in" | ".." | "..=") {
            let (comparison, rest) = (&tokens[position], &tokens[position + 1..]);
            position += 1;
            if let Some(length) = bound_length(rest) {
                parts.push(IndexBounds::of(&comparison.text, parser.index(&rest[..length])?));
                position += length;
            } else if comparison.text != ".." {
                return Err(Syntax.at(comparison, "expected an integer literal after this"));
            }
        }
        if parts.is_empty() {
            return Ok(None);
        }
        let bounds = parts.into_iter().try_fold(IndexBounds::default(), IndexBounds::join);
        let bounds =
            bounds.ok_or_else(|| Conflict.at(variable, "no index meets this condition"))?;
        Ok(Some(Self { variable: &variable.text, bounds, tokens: &tokens[..position] }))
    }
}

/// A bound is a literal or a bracket, perhaps negated. An equation may follow it without a comma.
fn bound_length(tokens: &[Token]) -> Option<usize> {
    let sign = usize::from(text_at(tokens, 0) == "-");
    let token = tokens.get(sign)?;
    let is_bracket = token.inside(Brackets::Round).or(token.inside(Brackets::Invisible)).is_some();
    (is_bracket || matches!(token.kind, TokenKind::Integer(_))).then_some(sign + 1)
}
