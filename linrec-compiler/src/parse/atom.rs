//! The smallest parts of an expression: literals, names, terms, calls and brackets.

use num_bigint::BigInt;

use super::expr::NO_LIST;
use super::functions::{SEVERAL_MEANINGS, is_wave};
use super::{BodyParser, Dialect, Scope, Subscripted};
use crate::CompileErrorKind::{Syntax, Undetermined, UnknownName};
use crate::grammar::KnownFunction;
use crate::reduce::{IndexFunction, NormalForm, RationalValue, ShiftedTerm, outer_index};
use crate::{
    Blame, Brackets, CompileError, Result, Token, TokenKind, is_literal, span_of, text_at, visible,
};

impl BodyParser<'_> {
    pub(super) fn atom(&mut self, tokens: &[Token]) -> Result<NormalForm> {
        // `max_n` is a variable, unless there is a sequence `max_`.
        if let Some(term) = Subscripted::exactly(tokens)
            && (tokens.len() > 1
                || self.scope.term(tokens).is_some()
                || self.scope.solved_term(tokens).is_some())
        {
            return self.subscripted(&term);
        }
        let [token] = tokens else { return self.rust(tokens) };
        let refuse = |message: &str| Err(Syntax.at(token, message));
        let is_bool = matches!(&*token.text, "true" | "false");
        let is_padded = matches!(token.text.as_bytes(), [b'0', b'0'..=b'9', ..]);
        let (is_key, is_text) = (self.scope.dialect == Dialect::Rust, self.scope.is_text);
        let is_series = self.scope.dialect == Dialect::GeneratingFunction;
        let is_block = |inner| !self.scope.owns(inner) && !is_literal(visible(inner));
        match &token.kind {
            TokenKind::Integer(_) if is_text && is_padded => refuse("a number has no leading zero"),
            TokenKind::Integer(integer) => Ok(NormalForm::constant(integer.clone())),
            TokenKind::Decimal(digits, exponent) => self.decimal(digits, *exponent).blame(token),
            TokenKind::Quoted(_) => refuse("expected a number: write it without quotes"),
            TokenKind::Generics => refuse("expected a value before this"),
            _ if is_bool => refuse("expected an integer: write `1` or `0`"),
            TokenKind::Word if self.scope.is_own(token) => self.name(token).blame(token),
            TokenKind::Group(Brackets::Square, _) if is_key => refuse(NO_LIST),
            TokenKind::Group(Brackets::Square | Brackets::Curly, _) if is_text && !is_series => {
                refuse(SEVERAL_MEANINGS)
            }
            TokenKind::Group(Brackets::Curly, inner) if is_block(inner) => self.rust(tokens),
            TokenKind::Group(_, inner) => self.form(inner).blame(token),
            TokenKind::Word | TokenKind::Operator | TokenKind::Opaque => self.rust(tokens),
        }
    }

    fn decimal(&mut self, digits: &BigInt, exponent: i64) -> Result<NormalForm> {
        let scale = RationalValue::from(10).pow(exponent.into(), &mut self.budget)?;
        let value = scale.unwrap_or_default().mul(&digits.clone().into(), &mut self.budget)?;
        Ok(NormalForm::rational(value))
    }

    /// The variable, or a bound name.
    fn name(&mut self, token: &Token) -> Result<NormalForm> {
        match self.scope.binding(token) {
            Some(Some(value)) => value.copy(&mut self.budget),
            Some(None) => Err(outer_index()),
            None => self.in_progression(NormalForm::variable()),
        }
    }

    /// What the index stands for, if `step` counts the indices of the case that is being read.
    pub(super) fn in_progression(&mut self, step: NormalForm) -> Result<NormalForm> {
        let Some((modulus, residue)) = self.scope.progression else { return Ok(step) };
        step.mul(&NormalForm::constant(modulus), &mut self.budget)?
            .add(NormalForm::constant(residue), &mut self.budget)
    }

    /// A term, a known function, or a call or an index of Rust's.
    fn subscripted(&mut self, written: &Subscripted) -> Result<NormalForm> {
        let Subscripted { name, index, tokens } = written;
        if let Some((sequence, _)) = self.scope.term(tokens) {
            return self.term(sequence, written);
        } else if let Some(number) = self.scope.solved_term(tokens) {
            let index = self.deeper(2, |parser| parser.form(index)).blame(tokens)?;
            return self.apply(IndexFunction::Listed(number), index, tokens).blame(tokens);
        } else if self.scope.is_text && self.scope.dialect == Dialect::GeneratingFunction {
            if let Some(helper) = self.helpers.iter().position(|helper| helper.name == *name) {
                return self.deeper(6, |parser| parser.call_helper(helper, written)).blame(tokens);
            } else if *name == "O" && is_power_of_variable(index, &self.scope) {
                self.is_truncated = true;
                return Ok(NormalForm::constant(0));
            }
        }
        match KnownFunction::named(name) {
            None if self.scope.is_text && is_wave(name, index) => {
                self.deeper(4, |parser| parser.wave(written)).blame(tokens)
            }
            _ if !self.scope.owns(index) => self.rust(tokens),
            Some(function) => {
                self.deeper(2, |parser| parser.call(function, index, tokens)).blame(tokens)
            }
            None => Err(undefined(&tokens[0], self.scope.dialect)),
        }
    }

    /// A term that moves with the index, or the value that is given for a fixed one.
    fn term(&mut self, sequence: usize, written: &Subscripted) -> Result<NormalForm> {
        let Subscripted { index, tokens, .. } = written;
        if !self.given.is_empty() && is_fixed(index) {
            let index = self.index(index).blame(tokens)?;
            let message = "a rule may name a fixed term only if its value is given";
            let value = self.given.get(&(sequence, index));
            let value = value.ok_or_else(|| Undetermined.at(tokens, message))?;
            return NormalForm::rational(value.clone()).copy(&mut self.budget);
        }
        let shift = self.shift(index).blame(&tokens[tokens.len() - 1])?;
        let term = ShiftedTerm { sequence, shift };
        self.terms.insert(term, span_of(tokens));
        Ok(NormalForm::term(term))
    }

    /// An expression that is left to Rust.
    pub(super) fn rust(&mut self, tokens: &[Token]) -> Result<NormalForm> {
        let Some(identity) = self.identity else {
            return Err(match tokens {
                [word] if word.is_word() => {
                    UnknownName.at(word, format!("`{0}` has no value: add `{0} = …`", word.text))
                }
                _ => Syntax.at(tokens, "this operator is supported for integer literals only"),
            });
        };
        self.scope.check_rust(tokens)?;
        Ok(NormalForm::constant(self.symbols.intern(identity(tokens), tokens)))
    }
}

/// Whether an index is a literal, perhaps with a sign.
pub(super) fn is_fixed(index: &[Token]) -> bool {
    is_literal(&index[usize::from(text_at(index, 0) == "-")..])
}

/// As in the `O(x^30)` that ends a series.
fn is_power_of_variable(tokens: &[Token], scope: &Scope) -> bool {
    matches!(tokens, [base, caret, _] if scope.is_variable(base) && caret.text == "^")
}

fn undefined(name: &Token, dialect: Dialect) -> CompileError {
    let text = &name.text;
    let message = if text.trim_end_matches('_').len() > 2 || dialect != Dialect::Equation {
        format!("the function `{text}` is not supported, and no rule defines it as a sequence")
    } else {
        format!("the sequence `{text}` is not defined: give it a rule, or write a product with `*`")
    };
    UnknownName.at(name, message)
}
