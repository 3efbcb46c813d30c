//! Tokens → spec.

mod atom;
mod clause;
mod commas;
mod condition;
mod equations;
mod expr;
mod forms;
mod functions;
mod given;
mod keys;
mod operand;
mod parameters;
mod plain;
mod quoted;
mod residues;
mod rules;
mod scope;
mod statement;
mod subscripts;
mod sums;
mod symbols;

use self::clause::Clause;
pub(crate) use self::clause::{COMPARISONS, is_bare_expression, is_grammar_word};
use self::condition::{Condition, IndexBounds};
pub(crate) use self::functions::{KnownFunction, SQUARE_BRACKETS};
use self::keys::{KeyClause, KeyClauses};
pub(crate) use self::plain::{text_body, text_number};
use self::residues::ResidueClasses;
use self::scope::{Dialect, Scope, Subscripted};
use self::statement::Statement;
pub(crate) use self::statement::defined_name;
use self::statement::head;
use self::sums::is_big_operator;
use self::symbols::SymbolTable;
use crate::reduce::{self, WorkMeter};
use crate::{Blame, Conflict, LimitExceeded, Result, SourceSpan, Spec, Token, words};

/// The values that a literal may have.
type Limits = std::ops::RangeInclusive<i128>;
type Identify<'a> = dyn Fn(&[Token]) -> String + 'a;

const INDICES: Limits = i64::MIN as i128..=i64::MAX as i128;
const TABLE_BYTES: Limits = 0..=1 << 20;
const DEFAULT_TABLE_BYTES: usize = 1 << 16;
const LARGE_MODULUS: &str = "`modulus` must be below 2^64: write `ring = Wrapping::<u64>::new()` \
                             for 2^64, and a `ring` from `BigModulo::new` for more";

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

/// What is known while one input is read.
#[derive(Default)]
struct BodyParser<'a> {
    keys: KeyClauses<'a>,
    scope: Scope,
    symbols: SymbolTable,
    budget: WorkMeter,
    terms: reduce::TermSpans,
    calls: reduce::CallTable,
    /// The sequences that sums of terms add to a system, in the order of their numbers.
    running_sums: Vec<reduce::SequenceTable>,
    /// How much stack the expressions take that are being read. See [`BodyParser::deeper`].
    depth: usize,
    /// The last quotient of integers in the value of a key that was no integer.
    last_fraction: SourceSpan,
    /// The first index, unless the input fixes one.
    default_offset: Option<i128>,
    /// See [`HostLanguage::identity`]. A text has no host.
    identity: Option<&'a Identify<'a>>,
}

/// Reads keys, equations or a generating function, up to the first mistake.
pub fn parse<H: HostLanguage>(tokens: &[Token], host: &H) -> Result<ParsedBody<H::Expression>> {
    let (tokens, _) = words::formula(tokens.to_vec(), false)?;
    let (keys, equations) = KeyClauses::extract(clause::split(&tokens))?;
    let identity = &|tokens: &[Token]| host.identity(tokens);
    let mut parser = BodyParser { keys, identity: Some(identity), ..BodyParser::default() };
    parameters::bind(&mut parser)?;
    let modulus = stated_modulus(&mut parser, host)?;
    let ring = parser.keys.get("ring").map(|key| host.expression(key.value));
    let table_bytes = parser.literal_key("table_bytes", TABLE_BYTES)?;
    let table_bytes = table_bytes.map_or(DEFAULT_TABLE_BYTES, |bytes| bytes as usize);
    let (mut spec, quoted_modulus) = match quoted::spec(&equations, &mut parser)? {
        Some(quoted) => quoted,
        None => (forms::spec(&equations, &mut parser)?, None),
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
