//! The tokens of a plain text → spec.

use num_bigint::BigInt;

use super::{BodyParser, KeyClauses, clause, forms, parameters};
use crate::{Blame, LimitExceeded, ParsedText, Result, Token, reduce, words};

/// See [`crate::parse_text`].
pub(crate) fn text_body(tokens: Vec<Token>, default_offset: Option<i64>) -> Result<ParsedText> {
    let (tokens, ignored) = words::formula(tokens, true)?;
    let (keys, equations) = KeyClauses::extract(clause::split(&tokens))?;
    keys.forbid(&["ring", "table_bytes"], "is a key of the macro only, outside any string")?;
    let default_offset = default_offset.map(i128::from);
    let mut parser = BodyParser { keys, default_offset, ..BodyParser::default() };
    parser.scope.is_text = true;
    parameters::bind(&mut parser)?;
    let stated = parser.keys.value("modulus");
    let modulus = (!stated.is_empty()).then(|| parser.integer("`modulus`", stated)).transpose()?;
    let is_positive = modulus.as_ref().is_none_or(|modulus| *modulus > BigInt::ZERO);
    LimitExceeded.ensure(is_positive, stated, "`modulus` must be at least 1")?;
    let mut spec = forms::spec(&equations, &mut parser)?;
    if let Some(modulus) = &modulus {
        // Each residue may be as long as the modulus.
        let count = spec.coeffs.len() + spec.init.len();
        parser.budget.store(&modulus.clone().into(), count).blame(stated)?;
        reduce::clear_denominators(&mut spec, modulus, &mut parser.budget).blame(stated)?;
    }
    Ok(ParsedText { spec, modulus: modulus.map(|m| m.into_parts().1), ignored })
}

/// See [`crate::parse_number`].
pub(crate) fn text_number(tokens: &[Token]) -> Result<BigInt> {
    let mut parser = BodyParser::default();
    parser.scope.is_text = true;
    parser.integer("this number", tokens)
}
