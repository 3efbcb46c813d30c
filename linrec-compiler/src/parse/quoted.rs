//! A formula in a string, among the keys of the macro.

use num_bigint::BigUint;

use super::keys::LARGE_MODULUS;
use super::{BodyParser, Clause, INDICES, parse_text_modulo};
use crate::{
    CompileError, Conflict, LimitExceeded, Result, Spec, Syntax, Token, TokenKind, visible,
};

/// The longest part of a text that an error repeats.
const MAX_QUOTED_CHARS: usize = 60;

/// The spec and the modulus of the string, if `clauses` start with one. `wanted` is the modulus
/// outside it.
pub(super) fn spec(
    clauses: &[Clause],
    wanted: Option<&BigUint>,
    parser: &mut BodyParser,
) -> Result<Option<(Spec, Option<u64>)>> {
    let Some([string @ Token { kind: TokenKind::Quoted(text), .. }]) =
        clauses.first().map(|first| visible(first.tokens))
    else {
        return Ok(None);
    };
    Syntax
        .refuse(clauses.get(1).map(|second| second.tokens), "after a string, expected only keys")?;
    parser
        .keys
        .forbid(&["coeffs", "init", "order", "gf", "output"], "belongs inside the string")?;
    let offset = parser.literal_key("offset", INDICES)?;
    let parsed = parse_text_modulo(text, offset.map(|offset| offset as i64), wanted);
    let parsed = parsed.map_err(|error| quote(error, text, string))?;
    parser.keys.check_offset(offset, parsed.spec.offset)?;
    let Some(modulus) = parsed.modulus else { return Ok(Some((parsed.spec, None))) };
    let other = parser.keys.get("modulus").or(parser.keys.get("ring")).map(|key| key.name);
    let other = other.filter(|_| wanted != Some(&modulus));
    Conflict.refuse(other, "the string already has a modulus: remove one")?;
    let modulus = modulus.try_into().map_err(|_| LimitExceeded.at(string, LARGE_MODULUS))?;
    Ok(Some((parsed.spec, Some(modulus))))
}

/// The compiler cannot point into a string, so the message says which part is meant.
fn quote(error: CompileError, text: &str, string: &Token) -> CompileError {
    let part =
        text.get(error.span).filter(|part| (1..=MAX_QUOTED_CHARS).contains(&part.chars().count()));
    match part.map(|part| format!("`{part}`")).filter(|part| !error.message.contains(part)) {
        Some(part) => error.kind.at(string, format!("at {part}: {}", error.message)),
        None => error.kind.at(string, error.message),
    }
}
