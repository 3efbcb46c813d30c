//! Tokens → spec.

mod clause;
mod condition;
mod equations;
mod expr;
mod forms;
mod given;
mod keys;
mod operand;
mod scope;
mod statement;
mod symbols;

use self::clause::{COMPARISONS, Clause};
use self::condition::{Condition, IndexBounds};
use self::keys::{KeyClause, KeyClauses};
use self::scope::{Dialect, Scope, Subscripted};
use self::statement::{Statement, head};
use self::symbols::SymbolTable;
use crate::reduce::{self, WorkMeter};
use crate::{Result, Spec, Token};

/// The values that a literal may have.
type Limits = std::ops::RangeInclusive<i128>;

const INDICES: Limits = i64::MIN as i128..=i64::MAX as i128;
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
    /// The budget for the table of a fixed modulus.
    pub table_bytes: usize,
}

/// The value of the key `modulus`.
#[derive(Debug)]
pub enum StatedModulus<E> {
    /// At least 1. The spec may still have symbols, which are then constants or parameters.
    Literal(u64),
    /// An expression for a constant in scope.
    Constant(E),
}

/// What is known while one input is read.
struct BodyParser<'a> {
    keys: KeyClauses<'a>,
    scope: Scope,
    symbols: SymbolTable,
    budget: WorkMeter,
    terms: reduce::TermSpans,
    /// See [`HostLanguage::identity`].
    identity: &'a dyn Fn(&[Token]) -> String,
}

/// Reads keys, equations or a generating function, up to the first mistake.
pub fn parse<H: HostLanguage>(tokens: &[Token], host: &H) -> Result<ParsedBody<H::Expression>> {
    let (keys, equations) = KeyClauses::extract(clause::split(tokens))?;
    let identity = &|tokens: &[Token]| host.identity(tokens);
    let (scope, symbols, budget, terms) = Default::default();
    let mut parser = BodyParser { keys, scope, symbols, budget, terms, identity };
    let modulus = match parser.keys.get("modulus") {
        None => parser.keys.forbid(&["table_bytes"], "needs a `modulus`").map(|()| None)?,
        Some(key) if parser.value(key.value)?.as_integer().is_none() => {
            parser.scope.check_rust(key.value)?;
            Some(StatedModulus::Constant(host.expression(key.value)))
        }
        Some(key) => {
            let value = parser.bounded("`modulus`", 1..=u64::MAX.into(), key.value)?;
            Some(StatedModulus::Literal(value as u64))
        }
    };
    let table_bytes = parser.literal_key("table_bytes", TABLE_BYTES)?;
    let table_bytes = table_bytes.map_or(DEFAULT_TABLE_BYTES, |bytes| bytes as usize);
    let mut spec = forms::spec(&equations, &mut parser)?;
    let symbols = parser.symbols.used_by(&mut spec).map(|tokens| host.expression(tokens)).collect();
    Ok(ParsedBody { spec, symbols, modulus, table_bytes })
}
