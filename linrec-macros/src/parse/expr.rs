//! The grammar of expressions, which are evaluated as they are read.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use proc_macro2::Delimiter;
use quote::ToTokens;
use syn::Result;

use super::explain::Explain;
use super::operand::Operand;
use super::scope::{Dialect, Scope, Subscripted};
use super::symbols::Symbols;
use super::token::{Kind, Token, error, text_at, visible};
use crate::reduce::{Budget, Form, MAX_DEGREE, MAX_ORDER, Term};
use crate::spec::SpecValue;

/// Binary operators, from the loosest to the tightest, as in Rust.
const OPERATORS: [&[&str]; 5] = [&["|"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/", "%"]];

#[derive(Default)]
pub(super) struct Evaluator {
    pub(super) scope: Scope,
    pub(super) symbols: Symbols,
    pub(super) budget: Budget,
    /// Where each term was last written.
    pub(super) terms: BTreeMap<Term, Vec<Token>>,
}

/// The tokens of an expression, and how many of them have been read.
struct Cursor<'a> {
    tokens: &'a [Token],
    position: usize,
    /// What to blame if there are no tokens.
    owner: &'a Token,
}

impl<'a> Cursor<'a> {
    fn rest(&self) -> &'a [Token] {
        &self.tokens[self.position..]
    }

    fn since(&self, start: usize) -> &'a [Token] {
        &self.tokens[start..self.position]
    }
}

impl Evaluator {
    /// Evaluates all of `tokens`, which follow `owner` or stand inside it.
    pub(super) fn form(&mut self, tokens: &[Token], owner: &Token) -> Result<Form> {
        if let Some(token) = tokens.iter().find(|token| token.text() == "mod") {
            return Err(token.error("a rule takes no `mod`: give the key `modulus = m` instead"));
        }
        let mut cursor = Cursor { tokens, position: 0, owner };
        let form = self.binary(&mut cursor, 0)?;
        match cursor.rest().first() {
            Some(token) if token.text() == "," => {
                Err(token.error("expected one value, not a list"))
            }
            Some(token) => Err(token.error("expected an operator or `,` before this")),
            None => Ok(form),
        }
    }

    /// An integer, or a polynomial in symbols.
    pub(super) fn value(&mut self, tokens: &[Token], owner: &Token) -> Result<SpecValue> {
        // Long lists are mostly plain literals.
        match tokens {
            [Token { kind: Kind::Integer(i), .. }] => return Ok(i.clone().into()),
            [sign, Token { kind: Kind::Integer(i), .. }] if sign.text() == "-" => {
                return Ok((-i).into());
            }
            _ => {}
        }
        if let Some(token) = self.scope.first_use(tokens) {
            return Err(token.error(format!("this value cannot depend on `{}`", token.text())));
        }
        let value = self.form(tokens, owner)?.to_value();
        value.ok_or_else(|| error(tokens, "this value is not an integer"))
    }

    /// Values with commas between them, and perhaps one after the last.
    pub(super) fn values(&mut self, tokens: &[Token]) -> Result<Vec<SpecValue>> {
        let read = |item: &[Token]| {
            let last = &item[item.len() - 1];
            self.value(&item[..item.len() - usize::from(last.text() == ",")], last)
        };
        tokens.split_inclusive(|token| token.text() == ",").map(read).collect()
    }

    /// An integer that is known now, and that lies in `range`.
    pub(super) fn bounded<T>(
        &mut self,
        what: &str,
        range: std::ops::RangeInclusive<T>,
        tokens: &[Token],
        owner: &Token,
    ) -> Result<T>
    where
        T: for<'a> TryFrom<&'a BigInt> + PartialOrd + std::fmt::Display,
    {
        let value = self.value(tokens, owner)?;
        let integer = value.as_integer().ok_or_else(|| {
            error(tokens, format!("{what} must be a literal: a macro cannot see other values"))
        })?;
        T::try_from(integer).ok().filter(|integer| range.contains(integer)).ok_or_else(|| {
            error(tokens, format!("{what} must be from {} to {}", range.start(), range.end()))
        })
    }

    /// The tokens of a literal index, which are not none.
    pub(super) fn index(&mut self, tokens: &[Token]) -> Result<i128> {
        self.bounded("an index", i64::MIN..=i64::MAX, tokens, &tokens[0]).map(i128::from)
    }

    /// The k of an index n + k.
    pub(super) fn shift(&mut self, index: &[Token], owner: &Token) -> Result<i64> {
        let Some((1, shift)) = self.form(index, owner)?.to_line() else {
            let n = self.scope.variable.as_deref().unwrap_or("n");
            return Err(error(
                index,
                format!("an index here must be `{n}` plus or minus a literal"),
            ));
        };
        Ok(shift)
    }

    fn binary(&mut self, cursor: &mut Cursor, loosest: usize) -> Result<Form> {
        let start = cursor.position;
        let mut left = self.power(cursor)?;
        loop {
            let is_implicit = self.starts_factor(cursor);
            let operator = if is_implicit { "*" } else { text_at(cursor.rest(), 0) };
            let level = OPERATORS.iter().position(|level| level.contains(&operator));
            let Some(level) = level.filter(|&level| level >= loosest) else { return Ok(left) };
            cursor.position += usize::from(!is_implicit);
            let middle = cursor.position;
            let right = self.binary(cursor, level + 1)?;
            let (whole, operand) = (cursor.since(start), cursor.since(middle));
            left = match operator {
                "+" => left.add(right, &mut self.budget).explain(whole)?,
                "-" => left.add(right.neg(), &mut self.budget).explain(whole)?,
                "*" => left.mul(&right, &mut self.budget).explain(whole)?,
                "/" if self.scope.dialect != Dialect::Rust => {
                    self.refuse_factor(cursor, "divisor")?;
                    let reciprocal = self.invert(right, operand)?;
                    left.mul(&reciprocal, &mut self.budget).explain(whole)?
                }
                _ => match left.to_integer().zip(right.to_integer()) {
                    Some((a, b)) => self.fold(operator, a, &b, whole)?,
                    None => self.rust(whole)?,
                },
            };
        }
    }

    /// Whether a factor follows without a `*`, as in `3a(n-1)` or `(1-x)(1+x)`.
    fn starts_factor(&self, cursor: &Cursor) -> bool {
        let is_factor =
            |next: &Token| next.is_word() || next.inside(Delimiter::Parenthesis).is_some();
        self.scope.dialect != Dialect::Rust && cursor.rest().first().is_some_and(is_factor)
    }

    /// Books disagree on `1/2n` and `2^2n`.
    fn refuse_factor(&self, cursor: &Cursor, part: &str) -> Result<()> {
        if !self.starts_factor(cursor) {
            return Ok(());
        }
        let message =
            format!("is this factor part of the {part}? Add brackets, or a `*` before it");
        Err(cursor.rest()[0].error(message))
    }

    fn invert(&self, divisor: Form, tokens: &[Token]) -> Result<Form> {
        if self.scope.dialect != Dialect::GeneratingFunction && !divisor.is_rational() {
            let message = if divisor.has_terms() {
                "dividing by a term makes the recurrence nonlinear".into()
            } else if let Some(token) = self.scope.first_use(tokens) {
                format!("a coefficient or divisor cannot depend on `{}`", token.text())
            } else {
                "the quotient may not be an integer: for Rust's division, write `{ p / q }`".into()
            };
            return Err(error(tokens, message));
        }
        divisor.invert().ok_or_else(|| error(tokens, "division by zero"))
    }

    /// Rust's operators on two integers, without overflow.
    fn fold(&mut self, operator: &str, a: BigInt, b: &BigInt, whole: &[Token]) -> Result<Form> {
        let shift = || {
            let shift = b.to_usize().filter(|&shift| shift <= MAX_ORDER);
            shift.ok_or_else(|| error(whole, format!("a shift must be from 0 to {MAX_ORDER}")))
        };
        let result = SpecValue::from(match operator {
            "/" | "%" if b.is_zero() => return Err(error(whole, "division by zero")),
            "/" if !(&a % b).is_zero() => {
                return Err(error(whole, "this is not an integer: to round it, put it in braces"));
            }
            "/" => a / b,
            "%" => a % b,
            "<<" => a << shift()?,
            ">>" => a >> shift()?,
            "&" => a & b,
            _ => a | b,
        });
        self.budget.store(&result, 1).explain(whole)?;
        Ok(Form::constant(result))
    }

    /// An operand with its signs and its exponent.
    fn power(&mut self, cursor: &mut Cursor) -> Result<Form> {
        let start = cursor.position;
        let (is_negative, mut form) = self.operand(cursor)?;
        if let [caret, ..] = cursor.rest()
            && caret.text() == "^"
        {
            let base = cursor.since(start);
            cursor.position += 1;
            let middle = cursor.position;
            let (is_inverse, exponent) = self.operand(cursor)?;
            let exponent = if is_inverse { exponent.neg() } else { exponent };
            if text_at(cursor.rest(), 0) == "^" {
                return Err(cursor.rest()[0].error("a power of a power needs brackets"));
            }
            // No exponent holds x, so `(1-x)^2(1+x)` has one reading.
            if self.scope.dialect != Dialect::GeneratingFunction
                || self.scope.first_use(cursor.rest().get(..1).unwrap_or_default()).is_none()
            {
                self.refuse_factor(cursor, "exponent")?;
            }
            // Nobody means an exclusive or by `10^9`.
            let is_plain = form.is_rational() && exponent.is_rational();
            if self.scope.dialect == Dialect::Rust && !(is_plain && is_decimal(cursor.since(start)))
            {
                return Err(self.scope.ambiguous_caret(caret));
            }
            form = self.raise(form, base, &exponent, cursor.since(middle))?;
        }
        Ok(if is_negative { form.neg() } else { form })
    }

    fn raise(
        &mut self,
        mut base: Form,
        base_tokens: &[Token],
        exponent: &Form,
        tokens: &[Token],
    ) -> Result<Form> {
        let Some(exponent) = exponent.to_integer() else {
            return self.exponential(&base, base_tokens, exponent, tokens);
        };
        let is_x = self.scope.dialect == Dialect::GeneratingFunction
            && base.to_line().is_some_and(|(_, intercept)| intercept == 0);
        let limit = if is_x || base.is_rational() { MAX_ORDER } else { MAX_DEGREE };
        let size = exponent.magnitude().to_usize().filter(|&size| size <= limit);
        let size =
            size.ok_or_else(|| error(tokens, format!("this exponent may be {limit} at most")))?;
        if exponent.is_negative() {
            base = self.invert(base, base_tokens)?;
        }
        base.pow(size, &mut self.budget).explain(&[base_tokens, tokens].concat())
    }

    /// c^(k·n + j).
    fn exponential(
        &self,
        base: &Form,
        base_tokens: &[Token],
        exponent: &Form,
        tokens: &[Token],
    ) -> Result<Form> {
        if base.has_terms() || exponent.has_terms() {
            return Err(crate::reduce::Error::Nonlinear).explain(&[base_tokens, tokens].concat());
        }
        let (Dialect::Equation, Some(n)) = (self.scope.dialect, &self.scope.variable) else {
            return Err(error(tokens, "an exponent must be an integer literal"));
        };
        let Some((slope @ 1.., intercept)) = exponent.to_line() else {
            let message =
                format!("an exponent must be a literal, or rise with `{n}` as `2*{n} - 1` does");
            return Err(error(tokens, message));
        };
        let base = base.to_value().ok_or_else(|| {
            error(base_tokens, format!("only an integer constant can be raised to the power `{n}`"))
        })?;
        Ok(Form::exponential(base, slope, intercept))
    }

    /// Whether its signs negate the operand, and the operand without them.
    fn operand(&mut self, cursor: &mut Cursor) -> Result<(bool, Form)> {
        let rest = cursor.rest();
        let operand = Operand::measure(rest, &self.scope).map_err(|position| {
            match (rest.get(position), cursor.tokens.last()) {
                (Some(token), _) => token.error("expected a value before this"),
                (None, Some(last)) => last.error("expected a value after this"),
                (None, None) => cursor.owner.error("a value is missing here"),
            }
        })?;
        cursor.position += operand.length;
        // `-1 as u8` is 255, so a cast keeps its signs.
        let (signs, tokens) =
            rest[..operand.length].split_at(if operand.is_cast { 0 } else { operand.signs });
        let is_negative = signs.iter().filter(|sign| sign.text() == "-").count() % 2 == 1;
        Ok((is_negative, self.atom(tokens)?))
    }

    fn atom(&mut self, tokens: &[Token]) -> Result<Form> {
        // `max_n` is a variable, unless there is a sequence `max_`.
        if let Some(term) = Subscripted::at_start(tokens).filter(|t| t.tokens.len() == tokens.len())
            && self.scope.dialect == Dialect::Equation
            && (tokens.len() > 1 || self.scope.term(tokens).is_some())
        {
            return self.subscripted(&term);
        }
        let [token] = tokens else { return self.rust(tokens) };
        match &token.kind {
            Kind::Integer(integer) => Ok(Form::constant(integer.clone())),
            Kind::Float => Err(token.error(
                "expected an integer, not a float: write `2` for `2.0`, and `10^9` for `1e9`",
            )),
            Kind::Text if token.to_token_stream().to_string().starts_with("b'") => {
                self.rust(tokens)
            }
            Kind::Text => Err(token.error("expected an integer: write it without quotes")),
            Kind::Generics => Err(token.error("expected a value before this")),
            Kind::Word(word) if word == "true" || word == "false" => {
                Err(token.error("expected an integer: write `1` or `0`"))
            }
            Kind::Word(_) if self.scope.is_variable(token) => Ok(Form::variable()),
            Kind::Group(Delimiter::Bracket, _) if self.scope.dialect == Dialect::Rust => {
                Err(token.error("expected one value, not a list"))
            }
            Kind::Group(Delimiter::Brace, inner)
                if self.scope.first_use(inner).is_none()
                    && !matches!(visible(inner), [Token { kind: Kind::Integer(_), .. }]) =>
            {
                self.rust(tokens)
            }
            Kind::Group(_, inner) => self.form(inner, token),
            Kind::Word(_) | Kind::Operator(_) => self.rust(tokens),
        }
    }

    /// A term, a binomial coefficient, or a call or an index of Rust's.
    fn subscripted(&mut self, written: &Subscripted) -> Result<Form> {
        let Subscripted { name, index, tokens } = written;
        let owner = &tokens[tokens.len() - 1];
        if let Some((sequence, _)) = self.scope.term(tokens) {
            let term = Term { sequence, shift: self.shift(index, owner)? };
            self.terms.insert(term, tokens.to_vec());
            return Ok(Form::term(term));
        }
        if self.scope.first_use(index).is_none() {
            return self.rust(tokens);
        }
        match (*name, index.iter().position(|token| token.text() == ",")) {
            ("C" | "binomial", Some(comma)) => {
                let top = self.form(&index[..comma], owner)?;
                let k = &index[comma + 1..];
                let k = self.bounded("the lower index", 0..=MAX_DEGREE, k, &index[comma])?;
                top.binomial(k, &mut self.budget).explain(tokens)
            }
            _ => Err(tokens[0].error(format!(
                "the sequence `{name}` is not defined: give it a rule, or write a product with `*`"
            ))),
        }
    }

    /// An expression that is left to Rust.
    fn rust(&mut self, tokens: &[Token]) -> Result<Form> {
        self.scope.check_rust(tokens)?;
        Ok(Form::constant(self.symbols.intern(tokens)))
    }
}

/// Whether no literal in `tokens` is written as a pattern of bits.
fn is_decimal(tokens: &[Token]) -> bool {
    tokens.iter().all(|token| match &token.kind {
        Kind::Group(_, inner) => is_decimal(inner),
        _ => !["0x", "0o", "0b"].iter().any(|p| token.to_token_stream().to_string().contains(p)),
    })
}
