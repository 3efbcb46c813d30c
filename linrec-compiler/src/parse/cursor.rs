//! A place in an expression, and how tightly its operators bind.

use crate::Token;

/// Binary operators, from the loosest to the tightest, as in Rust.
pub(super) const OPERATORS: [&[&str]; 5] =
    [&["|"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/", "%"]];

/// The level of `*` in [`OPERATORS`].
pub(super) const PRODUCTS: usize = 4;

/// The tokens of an expression, and how many of them have been read.
pub(super) struct TokenCursor<'a> {
    pub(super) tokens: &'a [Token],
    pub(super) position: usize,
}

impl<'a> TokenCursor<'a> {
    pub(super) fn rest(&self) -> &'a [Token] {
        &self.tokens[self.position..]
    }

    pub(super) fn since(&self, start: usize) -> &'a [Token] {
        &self.tokens[start..self.position]
    }
}
