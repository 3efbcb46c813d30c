//! Tokens → spec.

#[cfg(test)]
mod against_loops;
mod atom;
mod commas;
mod condition;
mod congruence;
mod cursor;
mod defined;
mod equations;
mod expr;
mod forms;
mod functions;
mod given;
mod helper;
mod keys;
mod modulus;
mod operand;
mod parameters;
mod parser;
mod periodic;
mod plain;
mod quoted;
mod rules;
mod scope;
mod stages;
mod statement;
mod subscripts;
mod sums;
mod symbols;
#[cfg(test)]
mod tests;
mod values;

use self::condition::{Condition, IndexBounds};
use self::congruence::ResidueClasses;
use self::keys::{KeyClause, KeyClauses, LARGE_MODULUS};
use self::parser::BodyParser;
pub use self::plain::{ParsedText, parse_number, parse_text, parse_text_modulo};
use self::scope::{Dialect, Scope};
use self::statement::Statement;
use self::sums::is_big_operator;
use self::symbols::SymbolTable;
use self::values::{INDICES, Limits};
use crate::grammar::{Clause, Subscripted, clauses};
use crate::{Blame, Conflict, LimitExceeded, Result, Spec, Token, prose, reduce};

const TABLE_BYTES: Limits = 0..=1 << 20;
const DEFAULT_TABLE_BYTES: usize = 1 << 16;

/// The language around the recurrence. What the grammar does not evaluate is left to it.
pub trait HostLanguage {
    /// An expression of that language.
    type Expression;

    /// The expression that `tokens` spell.
    fn expression(&self, tokens: &[Token]) -> Self::Expression;

    /// Expressions with the same identity are one symbol, so they must have the same value.
    fn identity(&self, tokens: &[Token]) -> String;
}

/// All that an input says. `E` is an expression of the [`HostLanguage`].
#[derive(Debug)]
pub struct ParsedBody<E> {
    /// The sequence.
    pub spec: Spec,
    /// The expression of each symbol, by number, which is the order in which they are written.
    pub symbols: Vec<E>,
    /// The key `modulus`.
    pub modulus: Option<StatedModulus<E>>,
    /// The key `ring`, which excludes `modulus`.
    pub ring: Option<E>,
    /// The budget for the table of a fixed modulus.
    pub table_bytes: usize,
}

/// The value of the key `modulus`.
#[derive(Debug)]
pub enum StatedModulus<E> {
    /// At least 1. The spec has no fractions. It may still have symbols, which are then constants
    /// or parameters.
    Literal(u64),
    /// An expression for a constant in scope.
    Constant(E),
}

/// Reads keys, equations or a generating function, up to the first mistake.
pub fn parse<H: HostLanguage>(tokens: &[Token], host: &H) -> Result<ParsedBody<H::Expression>> {
    let (tokens, _) = prose::formula(tokens.to_vec(), false)?;
    let (keys, equations) = KeyClauses::extract(clauses(&tokens))?;
    let identity = &|tokens: &[Token]| host.identity(tokens);
    let mut parser = BodyParser { keys, identity: Some(identity), ..BodyParser::default() };
    parameters::bind(&mut parser)?;
    let modulus = stated_modulus(&mut parser, host)?;
    let ring = parser.keys.get("ring").map(|key| host.expression(key.value));
    let table_bytes = parser.literal_key("table_bytes", TABLE_BYTES)?;
    let table_bytes = table_bytes.map_or(DEFAULT_TABLE_BYTES, |bytes| bytes as usize);
    let literal = match modulus {
        Some(StatedModulus::Literal(modulus)) => Some(modulus.into()),
        _ => None,
    };
    let (mut spec, quoted_modulus) = match quoted::spec(&equations, literal.as_ref(), &mut parser)?
    {
        Some(quoted) => quoted,
        None => (modulus::spec(&equations, literal.as_ref(), &mut parser)?, None),
    };
    let modulus = modulus.or(quoted_modulus.map(StatedModulus::Literal));
    if let Some(StatedModulus::Literal(modulus)) = modulus {
        reduce::clear_denominators(&mut spec, &modulus.into(), &mut parser.budget)
            .blame(parser.keys.value("modulus"))?;
    }
    let symbols = parser.symbols.used_by(&mut spec).map(|tokens| host.expression(tokens)).collect();
    Ok(ParsedBody { spec, symbols, modulus, ring, table_bytes })
}

fn stated_modulus<H: HostLanguage>(
    parser: &mut BodyParser,
    host: &H,
) -> Result<Option<StatedModulus<H::Expression>>> {
    let Some(key) = parser.keys.get("modulus") else {
        return parser.keys.forbid(&["table_bytes"], "needs a `modulus`").map(|()| None);
    };
    let ring = parser.keys.get("ring").map(|ring| ring.name);
    Conflict.refuse(ring, "`ring` and `modulus` both choose the arithmetic: remove one")?;
    let value = parser.value(key.value)?;
    if value.numerator.as_integer().is_none() {
        parser.scope.check_rust(key.value)?;
        return Ok(Some(StatedModulus::Constant(host.expression(key.value))));
    }
    let is_large = value.as_integer().is_some_and(|modulus| *modulus > u64::MAX.into());
    LimitExceeded.ensure(!is_large, key.value, LARGE_MODULUS)?;
    let modulus = parser.bounded("`modulus`", 1..=u64::MAX.into(), key.value)?;
    Ok(Some(StatedModulus::Literal(modulus as u64)))
}
