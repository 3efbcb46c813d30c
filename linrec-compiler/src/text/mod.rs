//! Formulas as plain text, which has no host language and so no symbols.

mod brackets;
mod latex;
mod lexer;
mod spellings;
#[cfg(test)]
mod tests;

use num_bigint::{BigInt, BigUint};

use crate::{Result, SourceSpan, Spec};

/// All that a text says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsedText {
    /// The sequence. It has no symbols, and with a modulus no fractions.
    pub spec: Spec,
    /// The key `modulus`, which is at least 1.
    pub modulus: Option<BigUint>,
    /// The prose that was skipped, in bytes of the text.
    pub ignored: Vec<SourceSpan>,
}

/// Reads a formula. `default_offset` is its first index, where the text does not fix one.
///
/// The span of an error counts bytes of the text.
pub fn parse_text(text: &str, default_offset: Option<i64>) -> Result<ParsedText> {
    crate::parse::text_body(lexer::lex(text)?, default_offset)
}

/// Reads arithmetic whose value is an integer, such as `10^18`, `1e9+7` or `2**127-1`.
pub fn parse_number(text: &str) -> Result<BigInt> {
    crate::parse::text_number(&lexer::lex(text)?)
}
