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

use num_bigint::BigInt;

use self::clause::{COMPARISONS, Clause};
use self::condition::{Condition, IndexBounds};
use self::keys::{KeyClause, KeyClauses};
use self::scope::{Dialect, Scope, Subscripted};
use self::statement::{Statement, head};
use self::symbols::SymbolTable;
use crate::reduce::{self, WorkMeter};
use crate::{Blame, Conflict, LimitExceeded, ParsedText, Result, SourceSpan, Spec, Token};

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
    /// The key `ring`, which excludes `modulus`.
    pub ring: Option<E>,
    /// The budget for the table of a fixed modulus.
    pub table_bytes: usize,
}

/// The value of the key `modulus`.
#[derive(Debug)]
pub enum StatedModulus<E> {
    /// At least 1. The spec has no fractions. It may still have symbols,
    /// which are then constants or parameters.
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
    /// The last quotient of integers in the value of a key that was no integer.
    last_fraction: SourceSpan,
    /// The first index, unless the input fixes one.
    default_offset: Option<i128>,
    /// See [`HostLanguage::identity`].
    identity: &'a dyn Fn(&[Token]) -> String,
}

impl<'a> BodyParser<'a> {
    fn new(keys: KeyClauses<'a>) -> Self {
        let (scope, symbols, budget, terms, last_fraction, default_offset) = Default::default();
        let identity = &|_: &[Token]| String::new();
        Self { keys, scope, symbols, budget, terms, last_fraction, default_offset, identity }
    }
}

/// Reads keys, equations or a generating function, up to the first mistake.
pub fn parse<H: HostLanguage>(tokens: &[Token], host: &H) -> Result<ParsedBody<H::Expression>> {
    let (keys, equations) = KeyClauses::extract(clause::split(tokens))?;
    let identity = &|tokens: &[Token]| host.identity(tokens);
    let mut parser = BodyParser { identity, ..BodyParser::new(keys) };
    let modulus = stated_modulus(&mut parser, host)?;
    let ring = parser.keys.get("ring").map(|key| host.expression(key.value));
    let table_bytes = parser.literal_key("table_bytes", TABLE_BYTES)?;
    let table_bytes = table_bytes.map_or(DEFAULT_TABLE_BYTES, |bytes| bytes as usize);
    let mut spec = forms::spec(&equations, &mut parser)?;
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
    let message = "`modulus` must be below 2^64: write `ring = Wrapping::<u64>::new()` for 2^64, and \
                   a `ring` from `BigModulo::new` for more";
    LimitExceeded.ensure(
        value.as_integer().is_none_or(|m| *m <= u64::MAX.into()),
        key.value,
        message,
    )?;
    let modulus = parser.bounded("`modulus`", 1..=u64::MAX.into(), key.value)?;
    Ok(Some(StatedModulus::Literal(modulus as u64)))
}

/// See [`crate::parse_text`].
pub(crate) fn text_body(tokens: Vec<Token>, default_offset: Option<i64>) -> Result<ParsedText> {
    let (keys, equations) = KeyClauses::extract(clause::split(&tokens))?;
    keys.forbid(&["ring", "table_bytes"], "is a key of the macro only, outside any string")?;
    let mut parser = BodyParser::new(keys);
    (parser.scope.is_text, parser.default_offset) = (true, default_offset.map(i128::from));
    let stated = parser.keys.value("modulus");
    let modulus = (!stated.is_empty()).then(|| parser.integer("`modulus`", stated)).transpose()?;
    let is_positive = modulus.as_ref().is_none_or(|modulus| *modulus > BigInt::ZERO);
    LimitExceeded.ensure(is_positive, stated, "`modulus` must be at least 1")?;
    let mut spec = forms::spec(&equations, &mut parser)?;
    if let Some(modulus) = &modulus {
        reduce::clear_denominators(&mut spec, modulus, &mut parser.budget).blame(stated)?;
    }
    Ok(ParsedText { spec, modulus: modulus.map(|m| m.into_parts().1), ignored: Vec::new() })
}

/// See [`crate::parse_number`].
pub(crate) fn text_number(tokens: &[Token]) -> Result<BigInt> {
    let mut parser = BodyParser::new(KeyClauses::default());
    parser.scope.is_text = true;
    parser.integer("this number", tokens)
}
