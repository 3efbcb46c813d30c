//! Formulas as plain text, which has no host language and so no symbols.

use num_bigint::{BigInt, BigUint};

use super::{BodyParser, KeyClauses, parameters};
use crate::grammar::clauses;
use crate::text::lex;
use crate::{Blame, Conflict, LimitExceeded, Result, SourceSpan, Spec, prose, reduce};

/// All that a text says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsedText {
    /// The sequence. It has no symbols, and with a modulus no fractions.
    pub spec: Spec,
    /// The key `modulus`, or the `mod` around each rule. It is at least 1.
    pub modulus: Option<BigUint>,
    /// Whether only the residues of `spec` have a meaning: each rule is a remainder, or the formula
    /// was worked out in the ring.
    pub is_modular: bool,
    /// The prose that was skipped, in bytes of the text.
    pub ignored: Vec<SourceSpan>,
}

/// Reads a formula. `default_offset` is its first index, where the text does not fix one.
///
/// The span of an error counts bytes of the text.
pub fn parse_text(text: &str, default_offset: Option<i64>) -> Result<ParsedText> {
    parse_text_modulo(text, default_offset, None)
}

/// The same, for a caller that may need the terms only modulo a number of its own.
///
/// The result has that modulus only if the formula was too large to work out without it.
pub fn parse_text_modulo(
    text: &str,
    default_offset: Option<i64>,
    wanted: Option<&BigUint>,
) -> Result<ParsedText> {
    let tokens = lex(text)?;
    let has_conditional = prose::has_conditional(&tokens);
    let (tokens, ignored) = prose::formula(tokens, true)?;
    let (keys, equations) = KeyClauses::extract(clauses(&tokens))?;
    keys.forbid(&["ring", "table_bytes"], "is a key of the macro only, outside any string")?;
    let default_offset = default_offset.map(i128::from);
    let mut parser = BodyParser { keys, default_offset, has_conditional, ..BodyParser::default() };
    parser.scope.is_text = true;
    parameters::bind(&mut parser)?;
    let stated = parser.keys.value("modulus");
    let modulus = (!stated.is_empty()).then(|| parser.integer("`modulus`", stated)).transpose()?;
    let is_positive = modulus.as_ref().is_none_or(|modulus| *modulus > BigInt::ZERO);
    LimitExceeded.ensure(is_positive, stated, "`modulus` must be at least 1")?;
    let wanted = modulus.as_ref().map(BigInt::magnitude).or(wanted);
    let mut spec = super::modulus::spec(&equations, wanted, &mut parser)?;
    let used = parser.calls.ring.take().map(|ring| ring.0);
    let agrees = used.as_ref().zip(modulus.as_ref()).is_none_or(|(used, stated)| used == stated);
    Conflict.ensure(agrees, stated, "the formula has another modulus: remove one")?;
    let is_modular = used.is_some();
    let modulus = modulus.or(used);
    if let Some(modulus) = &modulus {
        // Each residue may be as long as the modulus.
        let count = spec.coeffs.len() + spec.init.len();
        parser.budget.store(&modulus.clone().into(), count).blame(stated)?;
        reduce::clear_denominators(&mut spec, modulus, &mut parser.budget).blame(stated)?;
    }
    Ok(ParsedText { spec, modulus: modulus.map(|m| m.into_parts().1), is_modular, ignored })
}

/// Reads arithmetic whose value is an integer, such as `10^18`, `1e9+7` or `2**127-1`.
pub fn parse_number(text: &str) -> Result<BigInt> {
    let mut parser = BodyParser::default();
    parser.scope.is_text = true;
    parser.integer("this number", &lex(text)?)
}
