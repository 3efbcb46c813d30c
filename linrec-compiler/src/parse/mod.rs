//! Tokens → spec.

mod clause;
mod condition;
mod equations;
mod expr;
mod gf;
mod given;
mod keys;
mod operand;
mod scope;
mod statement;
mod symbols;

use self::clause::Clause;
use self::expr::Evaluator;
use self::keys::KeyClauses;
use crate::error::CompileErrorKind::{Syntax, Undetermined};
use crate::error::Result;
use crate::reduce::MAX_ORDER;
use crate::spec::Spec;
use crate::token::Token;

const DEFAULT_TABLE_BYTES: usize = 1 << 16;
const MAX_TABLE_BYTES: i64 = 1 << 20;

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

/// Reads keys, equations or a generating function, up to the first mistake.
pub fn parse<H: HostLanguage>(tokens: &[Token], host: &H) -> Result<ParsedBody<H::Expression>> {
    let (keys, equations) = KeyClauses::extract(clause::split(tokens))?;
    let identity = |tokens: &[Token]| host.identity(tokens);
    let mut evaluator = Evaluator::new(&identity);
    let modulus = match keys.get("modulus") {
        None => keys.forbid(&["table_bytes"], "needs a `modulus`").map(|()| None)?,
        Some(key) if evaluator.value(key.value, key.name)?.as_integer().is_none() => {
            evaluator.scope.check_rust(key.value)?;
            Some(StatedModulus::Constant(host.expression(key.value)))
        }
        Some(key) => {
            let value = evaluator.bounded("`modulus`", 1..=u64::MAX, key.value, key.name)?;
            Some(StatedModulus::Literal(value))
        }
    };
    let table_bytes = keys.literal("table_bytes", 0..=MAX_TABLE_BYTES, &mut evaluator)?;
    let table_bytes = table_bytes.map_or(DEFAULT_TABLE_BYTES, |bytes| bytes as usize);
    let mut spec = spec(&keys, &equations, &mut evaluator)?;
    let symbols = evaluator.symbols.used_by(&mut spec);
    let symbols = symbols.iter().map(|tokens| host.expression(tokens)).collect();
    Ok(ParsedBody { spec, symbols, modulus, table_bytes })
}

/// Reads whichever of the three forms is written.
fn spec(keys: &KeyClauses, equations: &[Clause], evaluator: &mut Evaluator) -> Result<Spec> {
    let order = keys.literal("order", 1..=MAX_ORDER as i64, evaluator)?;
    let refuse_equations = |key| match equations.first() {
        Some(clause) => Err(Syntax.at(clause.tokens, format!("with `{key}`, expected only keys"))),
        None => keys.forbid(&["output"], "names a sequence of a system of equations"),
    };
    let spec = if let Some(key) = keys.get("coeffs") {
        keys.forbid(&["gf"], "and `coeffs` both give the rule: remove one")?;
        let coeffs = key.list(MAX_ORDER, evaluator)?;
        if coeffs.is_empty() {
            let message = "`coeffs` is empty: `[1, 1]` means a(n) = a(n-1) + a(n-2)";
            return Err(Undetermined.at(key.value, message));
        }
        refuse_equations("coeffs")?;
        keys.check_order(order, coeffs.len())?;
        keys.spec(coeffs, evaluator)?
    } else if let Some(key) = keys.get("gf") {
        keys.forbid(&["init", "offset"], "does not go with `gf`, which gives every term from 0")?;
        refuse_equations("gf")?;
        gf::spec(key, evaluator)?
    } else if equations.is_empty() {
        let message = "the rule is missing: add `coeffs = [1, 1]`, an equation such as \
                       `a(n) = a(n-1) + a(n-2)`, or `gf = x / (1 - x - x^2)`";
        return Err(Undetermined.error(message));
    } else {
        equations::spec(equations, keys, evaluator)?
    };
    keys.check_order(order, spec.coeffs.len())?;
    Ok(spec)
}
