//! The grammar of expressions, which are evaluated as they are read.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{BodyParser, Dialect, INDICES, Limits, Subscripted};
use crate::CompileErrorKind::*;
use crate::reduce::{MAX_DEGREE, MAX_ORDER, NormalForm, RationalValue, ShiftedTerm, nonlinear};
use crate::{
    Blame, Brackets, Result, SpecValue, Token, TokenKind, find, find_nested, span_of, text_at,
    visible,
};

/// Binary operators, from the loosest to the tightest, as in Rust.
const OPERATORS: [&[&str]; 5] = [&["|"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/", "%"]];

const NO_LIST: &str = "expected one value, not a list";

/// The value of an expression, and the tokens that spell it.
struct WrittenForm<'a> {
    form: NormalForm,
    tokens: &'a [Token],
}

/// The tokens of an expression, and how many of them have been read.
struct TokenCursor<'a> {
    tokens: &'a [Token],
    position: usize,
}

impl<'a> TokenCursor<'a> {
    fn rest(&self) -> &'a [Token] {
        &self.tokens[self.position..]
    }

    fn since(&self, start: usize) -> &'a [Token] {
        &self.tokens[start..self.position]
    }
}

impl BodyParser<'_> {
    /// Evaluates all of `tokens`. If there are none, the error is left for the caller to place.
    pub(super) fn form(&mut self, tokens: &[Token]) -> Result<NormalForm> {
        let modulo = tokens.iter().find(|token| token.text == "mod");
        Syntax.refuse(modulo, "a rule takes no `mod`: give the key `modulus = m` instead")?;
        let mut cursor = TokenCursor { tokens, position: 0 };
        let form = self.binary(&mut cursor, 0)?;
        let extra = cursor.rest().first();
        Syntax.refuse(extra.filter(|token| token.text == ","), NO_LIST)?;
        Syntax.refuse(extra, "expected an operator or `,` before this")?;
        Ok(form)
    }

    /// A number, or a polynomial in symbols.
    pub(super) fn value(&mut self, tokens: &[Token]) -> Result<RationalValue> {
        // Long lists are mostly plain literals.
        let is_negative = text_at(tokens, 0) == "-";
        if let [Token { kind: TokenKind::Integer(i), .. }] = &tokens[usize::from(is_negative)..] {
            return Ok(if is_negative { -i } else { i.clone() }.into());
        }
        if let Some(token) = self.scope.first_use(tokens) {
            return Err(Syntax.at(token, format!("this value cannot depend on `{}`", token.text)));
        }
        let value = self.form(tokens)?.to_value(&mut self.budget).blame(tokens)?;
        value.ok_or_else(|| Syntax.at(tokens, "expected a constant"))
    }

    /// An integer that is known now.
    pub(super) fn integer(&mut self, what: &str, tokens: &[Token]) -> Result<BigInt> {
        let value = self.value(tokens)?;
        value.as_integer().cloned().ok_or_else(|| match value.numerator.as_integer() {
            Some(_) => NotInteger.at(tokens, format!("{what} must be an integer")),
            None => Syntax
                .at(tokens, format!("{what} must be a literal: a macro cannot see other values")),
        })
    }

    /// An integer that is known now, and that lies in `range`.
    pub(super) fn bounded(&mut self, what: &str, range: Limits, tokens: &[Token]) -> Result<i128> {
        let integer = self.integer(what, tokens)?;
        let message = || format!("{what} must be from {} to {}", range.start(), range.end());
        let integer = integer.to_i128().filter(|integer| range.contains(integer));
        integer.ok_or_else(|| LimitExceeded.at(tokens, message()))
    }

    /// A literal index.
    pub(super) fn index(&mut self, tokens: &[Token]) -> Result<i128> {
        self.bounded("an index", INDICES, tokens)
    }

    /// The k of an index n + k.
    pub(super) fn shift(&mut self, index: &[Token]) -> Result<i64> {
        if let Some((1, shift)) = self.form(index)?.to_line() {
            return Ok(shift);
        }
        let n = self.scope.variable.as_deref().unwrap_or("n");
        Err(NotLinear.at(index, format!("an index here must be `{n}` plus or minus a literal")))
    }

    fn binary(&mut self, cursor: &mut TokenCursor, loosest: usize) -> Result<NormalForm> {
        let start = cursor.position;
        let mut left = self.power(cursor)?;
        loop {
            let is_implicit = self.next_factor(cursor).is_some();
            let operator = if is_implicit { "*" } else { text_at(cursor.rest(), 0) };
            let level = OPERATORS.iter().position(|level| level.contains(&operator));
            let Some(level) = level.filter(|&level| level >= loosest) else { return Ok(left) };
            cursor.position += usize::from(!is_implicit);
            let middle = cursor.position;
            let right = self.binary(cursor, level + 1)?;
            let whole = cursor.since(start);
            let result = match operator {
                "+" => left.add(right, &mut self.budget),
                "-" => left.add(right.neg(), &mut self.budget),
                "*" => left.mul(&right, &mut self.budget),
                "/" if self.scope.dialect != Dialect::Rust => {
                    self.refuse_factor(cursor, "divisor")?;
                    left.mul(&self.invert(right, cursor.since(middle))?, &mut self.budget)
                }
                "/" if left.is_rational() && right.is_rational() => {
                    let quotient = left.mul(&self.invert(right, whole)?, &mut self.budget);
                    let has_decimal = find_nested(whole, Token::is_decimal).is_some();
                    if !has_decimal && quotient.as_ref().is_ok_and(|q| q.to_integer().is_none()) {
                        self.last_fraction = span_of(whole);
                    }
                    quotient
                }
                _ => match left.to_integer().zip(right.to_integer()) {
                    Some((a, b)) => self.fold(operator, a, &b),
                    None if span_of(whole).contains(&self.last_fraction.start)
                        && !self.last_fraction.is_empty() =>
                    {
                        let message = format!(
                            "Rust would round this fraction, since the `{operator}` is left to it: \
                             multiply instead, as in `1/6 * p`"
                        );
                        Err(NotInteger.at_span(self.last_fraction.clone(), message))
                    }
                    None => self.rust(whole),
                },
            };
            left = result.blame(whole)?;
        }
    }

    /// The start of a factor that follows without a `*`, as in `3a(n-1)` or `(1-x)(1+x)`.
    fn next_factor<'a>(&self, cursor: &TokenCursor<'a>) -> Option<&'a Token> {
        let is_factor = |next: &&Token| next.is_word() || next.inside(Brackets::Round).is_some();
        cursor.rest().first().filter(is_factor).filter(|_| self.scope.dialect != Dialect::Rust)
    }

    /// Books disagree on `1/2n` and `2^2n`.
    fn refuse_factor(&self, cursor: &TokenCursor, part: &str) -> Result<()> {
        let message =
            format!("is this factor part of the {part}? Add brackets, or a `*` before it");
        Syntax.refuse(self.next_factor(cursor), &message)
    }

    fn invert(&mut self, divisor: NormalForm, tokens: &[Token]) -> Result<NormalForm> {
        if self.scope.dialect == Dialect::GeneratingFunction || divisor.is_rational() {
            return divisor.invert().ok_or_else(|| DivisionByZero.at(tokens, "division by zero"));
        }
        if let Some(inverse) = divisor.invert_powers(&mut self.budget).blame(tokens)? {
            return Ok(inverse);
        }
        let inexact = "a formula cannot divide by a symbol: for Rust's division, write `{ p / q }`";
        Err(if divisor.has_terms() {
            NotLinear.at(tokens, "dividing by a term makes the recurrence nonlinear")
        } else if let Some(Token { text, .. }) = self.scope.first_use(tokens) {
            NotLinear.at(tokens, format!("a coefficient or divisor cannot depend on `{text}`"))
        } else {
            NotInteger.at(tokens, inexact)
        })
    }

    /// Rust's operators on two integers, without overflow.
    fn fold(&mut self, operator: &str, a: BigInt, b: &BigInt) -> Result<NormalForm> {
        let too_far = || LimitExceeded.error(format!("a shift must be from 0 to {MAX_ORDER}"));
        let shift = || b.to_usize().filter(|&shift| shift <= MAX_ORDER).ok_or_else(too_far);
        let result = SpecValue::from(match operator {
            "%" if b.is_zero() => return Err(DivisionByZero.error("division by zero")),
            "%" => a % b,
            "<<" => a << shift()?,
            ">>" => a >> shift()?,
            "&" => a & b,
            _ => a | b,
        });
        self.budget.store(&result, 1)?;
        Ok(NormalForm::constant(result))
    }

    /// An operand with its signs and its exponent.
    fn power(&mut self, cursor: &mut TokenCursor) -> Result<NormalForm> {
        let start = cursor.position;
        let (is_negative, base) = self.operand(cursor)?;
        let form = match text_at(cursor.rest(), 0) {
            "^" => self.raise(base, cursor).blame(cursor.since(start))?,
            _ => base.form,
        };
        Ok(if is_negative { form.neg() } else { form })
    }

    /// Reads `^` and an exponent for `base`.
    fn raise(&mut self, base: WrittenForm, cursor: &mut TokenCursor) -> Result<NormalForm> {
        let caret = &cursor.rest()[0];
        cursor.position += 1;
        let (is_inverse, WrittenForm { form, tokens }) = self.operand(cursor)?;
        let exponent = if is_inverse { form.neg() } else { form };
        let next = cursor.rest().get(..1).unwrap_or_default();
        Syntax.ensure(text_at(next, 0) != "^", next, "a power of a power needs brackets")?;
        // No exponent holds x, so `(1-x)^2(1+x)` has one reading.
        let is_series = self.scope.dialect == Dialect::GeneratingFunction;
        if !is_series || self.scope.first_use(next).is_none() {
            self.refuse_factor(cursor, "exponent")?;
        }
        // Nobody means an exclusive or by `10^9`, but they may by `0xf0 ^ 3`.
        let is_bits = |token: &Token| ["0x", "0o", "0b"].iter().any(|p| token.text.contains(p));
        let has_bits = find_nested(base.tokens, is_bits).or(find_nested(tokens, is_bits)).is_some();
        let is_plain = base.form.is_rational() && exponent.is_rational() && !has_bits;
        if self.scope.dialect == Dialect::Rust && !is_plain {
            return Err(self.scope.ambiguous_caret(caret));
        }

        let Some(exponent) = exponent.to_integer() else {
            return self.exponential(base, WrittenForm { form: exponent, tokens });
        };
        let is_x = is_series && base.form.to_line().is_some_and(|(_, intercept)| intercept == 0);
        let limit = if is_x || base.form.is_rational() { MAX_ORDER } else { MAX_DEGREE };
        let Some(size) = exponent.magnitude().to_usize().filter(|&size| size <= limit) else {
            return Err(LimitExceeded.at(tokens, format!("this exponent may be {limit} at most")));
        };
        let WrittenForm { form, tokens } = base;
        let base = if exponent.is_negative() { self.invert(form, tokens)? } else { form };
        base.pow(size, &mut self.budget)
    }

    /// c^(k·n + j).
    fn exponential(&mut self, base: WrittenForm, exponent: WrittenForm) -> Result<NormalForm> {
        let WrittenForm { form: exponent, tokens } = exponent;
        if base.form.has_terms() || exponent.has_terms() {
            return Err(nonlinear());
        }
        let (Dialect::Equation, Some(n)) = (self.scope.dialect, &self.scope.variable) else {
            return Err(NotLinear.at(tokens, "an exponent must be an integer literal"));
        };
        let line = |sign: NormalForm| sign.to_line().filter(|&(slope, _)| slope > 0);
        let (rising, falling) = (line(exponent.clone()), line(exponent.neg()));
        let Some((slope, intercept)) = rising.or(falling) else {
            let message =
                format!("an exponent must be an integer, or linear in `{n}` as `2*{n} - 1` is");
            return Err(NotLinear.at(tokens, message));
        };
        let Some(value) = base.form.to_value(&mut self.budget)? else {
            let message = format!("only a constant can be raised to the power `{n}`");
            return Err(NotLinear.at(base.tokens, message));
        };
        let power = NormalForm::exponential(value, slope, intercept);
        if rising.is_some() { Ok(power) } else { self.invert(power, base.tokens) }
    }

    /// Whether its signs negate the operand, and the operand, whose value leaves them out.
    fn operand<'a>(&mut self, cursor: &mut TokenCursor<'a>) -> Result<(bool, WrittenForm<'a>)> {
        let rest = cursor.rest();
        let missing = |position: usize| match (rest.get(position), cursor.tokens.last()) {
            (Some(token), _) => Syntax.at(token, "expected a value before this"),
            (None, Some(last)) => Syntax.at(last, "expected a value after this"),
            (None, None) => Syntax.error("a value is missing here"),
        };
        let (signs, length) = super::operand::measure(rest, &self.scope).map_err(missing)?;
        cursor.position += length;
        let (signs, unsigned) = rest[..length].split_at(signs);
        let is_negative = signs.iter().filter(|sign| sign.text == "-").count() % 2 == 1;
        Ok((is_negative, WrittenForm { form: self.atom(unsigned)?, tokens: &rest[..length] }))
    }

    fn atom(&mut self, tokens: &[Token]) -> Result<NormalForm> {
        // `max_n` is a variable, unless there is a sequence `max_`.
        if let Some(term) = Subscripted::at_start(tokens).filter(|t| t.tokens.len() == tokens.len())
            && self.scope.dialect == Dialect::Equation
            && (tokens.len() > 1 || self.scope.term(tokens).is_some())
        {
            return self.subscripted(&term);
        }
        let [token] = tokens else { return self.rust(tokens) };
        let refuse = |message: &str| Err(Syntax.at(token, message));
        let is_bool = matches!(&*token.text, "true" | "false");
        let is_key = self.scope.dialect == Dialect::Rust;
        let is_literal =
            |inner| matches!(visible(inner), [Token { kind: TokenKind::Integer(_), .. }]);
        let is_block = |inner| self.scope.first_use(inner).is_none() && !is_literal(inner);
        match &token.kind {
            TokenKind::Integer(integer) => Ok(NormalForm::constant(integer.clone())),
            TokenKind::Decimal(digits, exponent) => self.decimal(digits, *exponent).blame(token),
            TokenKind::Quoted => refuse("expected a number: write it without quotes"),
            TokenKind::Generics => refuse("expected a value before this"),
            _ if is_bool => refuse("expected an integer: write `1` or `0`"),
            TokenKind::Word if self.scope.is_variable(token) => Ok(NormalForm::variable()),
            TokenKind::Group(Brackets::Square, _) if is_key => refuse(NO_LIST),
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

    /// A term, a binomial coefficient, or a call or an index of Rust's.
    fn subscripted(&mut self, written: &Subscripted) -> Result<NormalForm> {
        let Subscripted { name, index, tokens } = written;
        let owner = &tokens[tokens.len() - 1];
        if let Some((sequence, _)) = self.scope.term(tokens) {
            let term = ShiftedTerm { sequence, shift: self.shift(index).blame(owner)? };
            self.terms.insert(term, span_of(tokens));
            return Ok(NormalForm::term(term));
        }
        if self.scope.first_use(index).is_none() {
            return self.rust(tokens);
        }
        let ("C" | "binomial", Some(comma)) = (*name, find(index, ",")) else {
            let message = format!(
                "the sequence `{name}` is not defined: give it a rule, or write a product with `*`"
            );
            return Err(UnknownName.at(&tokens[0], message));
        };
        let (top, k) = (self.form(&index[..comma]).blame(owner)?, &index[comma + 1..]);
        let k = self.bounded("the lower index", 0..=MAX_DEGREE as i128, k).blame(&index[comma])?;
        top.binomial(k as usize, &mut self.budget).blame(tokens)
    }

    /// An expression that is left to Rust.
    fn rust(&mut self, tokens: &[Token]) -> Result<NormalForm> {
        Syntax.ensure(!self.scope.is_text, tokens, "this is not understood")?;
        self.scope.check_rust(tokens)?;
        Ok(NormalForm::constant(self.symbols.intern((self.identity)(tokens), tokens)))
    }
}
