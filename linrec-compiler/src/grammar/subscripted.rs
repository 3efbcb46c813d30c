//! A name with an index or with arguments.

use std::borrow::Cow;

use crate::{Brackets, Token, TokenKind, find, find_nested};

/// `a(…)`, `a[…]`, `a_{…}`, `a_n` or `a_1`.
pub(crate) struct Subscripted<'a> {
    pub(crate) name: &'a str,
    pub(crate) index: Cow<'a, [Token]>,
    /// All of it.
    pub(crate) tokens: &'a [Token],
}

impl<'a> Subscripted<'a> {
    pub(crate) fn at_start(tokens: &'a [Token]) -> Option<Self> {
        let first = tokens.first().filter(|first| first.is_word())?;
        let name = first.text.as_str();
        let bracketed = tokens.get(1).and_then(|next| {
            next.arguments().or(next.inside(Brackets::Curly).filter(|_| name.ends_with('_')))
        });
        if let Some(index) = bracketed {
            return Some(Self { name, index: index.into(), tokens: &tokens[..2] });
        }
        let (name, subscript) = name.split_at(name.rfind('_')? + 1);
        let kind = match subscript.parse() {
            Ok(integer) => TokenKind::Integer(integer),
            Err(_) if subscript.chars().count() == 1 => TokenKind::Word,
            Err(_) => return None,
        };
        let index = Token { kind, text: subscript.into(), span: first.span.clone() };
        Some(Self { name, index: vec![index].into(), tokens: &tokens[..1] })
    }

    /// The same, if nothing follows it.
    pub(crate) fn exactly(tokens: &'a [Token]) -> Option<Self> {
        Self::at_start(tokens).filter(|term| term.tokens.len() == tokens.len())
    }

    /// The position of the `..` or `..=` in the index.
    pub(crate) fn dots(&self) -> Option<usize> {
        self.index.iter().position(|token| token.text.starts_with(".."))
    }

    /// The first name in the index.
    pub(crate) fn variable(&self) -> Option<&str> {
        find_nested(&self.index, Token::is_word).map(|word| &*word.text)
    }
}

/// The first term before the first `=`.
pub(crate) fn head(tokens: &[Token]) -> Option<Subscripted<'_>> {
    let left = &tokens[..find(tokens, "=")?];
    (0..left.len()).find_map(|start| Subscripted::at_start(&left[start..]))
}
