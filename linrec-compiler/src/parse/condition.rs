//! Conditions on the index, such as `n > 2`.

use super::operand::bound_length;
use super::{BodyParser, ResidueClasses, Subscripted, congruence};
use crate::{Blame, Brackets, Conflict, Result, Syntax, Token, text_at};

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
    pub(super) residues: Option<ResidueClasses>,
    pub(super) tokens: &'a [Token],
}

impl<'a> Condition<'a> {
    /// The `n > 2`, `0 <= n < 5`, `n in 0..5`, `n = 0..4` or `n is odd` that `tokens` start with.
    pub(super) fn at_start(tokens: &'a [Token], parser: &mut BodyParser) -> Result<Option<Self>> {
        if let Some((variable, residues, length)) = congruence::at_start(tokens, parser)? {
            let (bounds, tokens) = (IndexBounds::default(), &tokens[..length]);
            return Ok(Some(Self { variable, bounds, residues: Some(residues), tokens }));
        }
        let compares = |position: usize| tokens.get(position).is_some_and(Token::is_comparison);
        let mut position = 0;
        let mut parts = Vec::new();
        if let Some(length) = bound_length(tokens, &parser.scope).filter(|&length| compares(length))
        {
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
            let is_equal = matches!(&*comparison.text, "=" | "==");
            if let Some(length) = bound_length(rest, &parser.scope) {
                // Books include the end of `n = 0..4`, and Rust does not that of `n in 0..4`.
                let comparison = match &*comparison.text {
                    _ if is_equal && matches!(text_at(rest, length), ".." | "..=") => ">=",
                    ".." if tokens[..position]
                        .iter()
                        .any(|token| token.text == "=" || token.text == "==") =>
                    {
                        "<="
                    }
                    other => other,
                };
                parts.push(IndexBounds::of(comparison, parser.index(&rest[..length])?));
                position += length;
            } else if is_equal && rest.first().and_then(|set| set.inside(Brackets::Curly)).is_some()
            {
                parts.push(consecutive(&rest[..1], parser)?);
                position += 1;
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
        Ok(Some(Self {
            variable: &variable.text,
            bounds,
            residues: None,
            tokens: &tokens[..position],
        }))
    }
}

/// The indices of `{0, 1, 2}` or `{0, 1, ...}`.
fn consecutive(set: &[Token], parser: &mut BodyParser) -> Result<IndexBounds> {
    let mut items = Vec::from_iter(congruence::members(set));
    let is_endless = items.len() > 2
        && items.pop_if(|last| matches!(last, [dots] if dots.text == "...")).is_some();
    let indices = items.into_iter().map(|item| parser.index(item).blame(set));
    let indices = indices.collect::<Result<Vec<_>>>()?;
    let is_run = indices.windows(2).all(|pair| pair[1] == pair[0] + 1);
    Syntax.ensure(is_run, set, "a list of indices is supported only if they are consecutive")?;
    let last = indices.last().copied().filter(|_| !is_endless);
    Ok(IndexBounds { first: indices.first().copied(), last })
}
