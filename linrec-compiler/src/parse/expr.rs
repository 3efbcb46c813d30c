//! The grammar of expressions, which are evaluated as they are read.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::cursor::{OPERATORS, TokenCursor};
use super::functions::split_remainder;
use super::{BodyParser, Dialect, is_big_operator};
use crate::CompileErrorKind::*;
use crate::prose::refuse_foreign;
use crate::reduce::{IndexFunction, MAX_DEGREE, MAX_ORDER, NormalForm, nonlinear};
use crate::{Blame, Brackets, Result, SpecValue, Token, any_nested, find_nested, span_of, text_at};

pub(super) const NO_LIST: &str = "expected one value, not a list";

/// In a ring, polynomials up to this degree are still multiplied out, since `floor` needs that.
const MAX_EXPANDED_DEGREE: usize = 16;

/// The value of an expression, and the tokens that spell it.
struct WrittenForm<'a> {
    form: NormalForm,
    tokens: &'a [Token],
}

impl BodyParser<'_> {
    /// Evaluates all of `tokens`. If there are none, the error is left for the caller to place.
    pub(super) fn form(&mut self, tokens: &[Token]) -> Result<NormalForm> {
        if let Some(remainder) = self.refuse_prose(tokens).map(|()| split_remainder(tokens))? {
            return self.infix_remainder(remainder, tokens);
        }
        let mut cursor = TokenCursor { tokens, position: 0 };
        self.deeper(2, |parser| parser.binary(&mut cursor, 0)).and_then(|form| {
            let extra = cursor.rest().first();
            Syntax.refuse(extra.filter(|token| token.text == ","), NO_LIST)?;
            Syntax.refuse(extra, "expected an operator or `,` before this")?;
            Ok(form)
        })
    }

    fn refuse_prose(&self, tokens: &[Token]) -> Result<()> {
        let dots = tokens.iter().find(|token| token.text == "...");
        Syntax.refuse(dots, "`...` is not supported inside a formula: write `Sum_{k=a..b}`")?;
        let percent = tokens.windows(2).find(|pair| pair[0].text == "%" && pair[1].text == "+");
        Syntax.refuse(percent, "`%` takes a remainder: write a percentage as a decimal")?;
        let is_known = |rest: &[Token]| {
            self.scope.is_own(&rest[0])
                || self.scope.term(rest).is_some()
                || self.scope.solved_term(rest).is_some()
        };
        if self.scope.is_text { refuse_foreign(tokens, is_known) } else { Ok(()) }
    }

    /// The k of an index n + k.
    pub(super) fn shift(&mut self, index: &[Token]) -> Result<i64> {
        let stride = self.scope.stride.unwrap_or(1);
        if let Some((_, shift)) =
            self.deeper(1, |parser| parser.form(index))?.to_line().filter(|line| line.0 == stride)
        {
            return Ok(shift);
        }
        let n = self.scope.variable.as_deref().unwrap_or("n");
        let n = match stride / self.scope.progression.map_or(1, |(modulus, _)| modulus) {
            1 => n.to_owned(),
            factor => format!("{factor}{n}"),
        };
        Err(NotLinear.at(index, format!("an index here must be `{n}` plus or minus a literal")))
    }

    pub(super) fn binary(
        &mut self,
        cursor: &mut TokenCursor,
        loosest: usize,
    ) -> Result<NormalForm> {
        let start = cursor.position;
        self.power(cursor).and_then(|left| self.operations(left, start, cursor, loosest))
    }

    /// Applies the operators that follow `left`, which was read from `start` on.
    fn operations(
        &mut self,
        mut left: NormalForm,
        start: usize,
        cursor: &mut TokenCursor,
        loosest: usize,
    ) -> Result<NormalForm> {
        while let Some((operator, level)) = self.take_operator(cursor, loosest) {
            let middle = cursor.position;
            left = self
                .deeper(1, |parser| parser.binary(cursor, level + 1))
                .and_then(|right| self.operate(operator, [left, right], [start, middle], cursor))?;
        }
        Ok(left)
    }

    /// Reads an operator whose level is `loosest` or above, and gives it with its level.
    fn take_operator<'a>(
        &self,
        cursor: &mut TokenCursor<'a>,
        loosest: usize,
    ) -> Option<(&'a str, usize)> {
        let is_implicit = self.next_factor(cursor).is_some();
        let operator = if is_implicit { "*" } else { text_at(cursor.rest(), 0) };
        let level = OPERATORS.iter().position(|level| level.contains(&operator));
        let level = level.filter(|&level| level >= loosest)?;
        cursor.position += usize::from(!is_implicit);
        Some((operator, level))
    }

    /// One operation, whose operands were read from `start` and from `middle` on.
    fn operate(
        &mut self,
        operator: &str,
        [left, right]: [NormalForm; 2],
        [start, middle]: [usize; 2],
        cursor: &TokenCursor,
    ) -> Result<NormalForm> {
        let whole = cursor.since(start);
        let result = match operator {
            "+" => left.add(right, &mut self.budget),
            "-" => left.sub(right, &mut self.budget),
            "*" => left.mul(&right, &mut self.budget),
            "/" if self.scope.dialect != Dialect::Rust => {
                self.refuse_factor(cursor, "divisor")?;
                left.mul(&self.invert(right, cursor.since(middle))?, &mut self.budget)
            }
            "/" if left.is_rational() && right.is_rational() => {
                let quotient = left.mul(&self.invert(right, whole)?, &mut self.budget);
                let is_exact = self.scope.is_text || any_nested(whole, Token::is_decimal);
                if !is_exact && quotient.as_ref().is_ok_and(|q| q.to_integer().is_none()) {
                    self.last_fraction = span_of(whole);
                }
                quotient
            }
            "%" if self.scope.owns(whole) => {
                self.refuse_factor(cursor, "modulus")?;
                self.remainder(left, &right, whole)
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
        result.blame(whole)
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
        if self.scope.dialect == Dialect::Equation && self.calls.repeats(&divisor) {
            return self.apply(IndexFunction::Reciprocal, divisor, tokens);
        }
        let has_rust_root = !self.scope.is_text && any_nested(tokens, |token| token.text == "sqrt");
        Err(if divisor.has_terms() {
            NotLinear.at(tokens, "dividing by a term makes the recurrence nonlinear")
        } else if has_rust_root {
            NotInteger.at(
                tokens,
                "`sqrt` of a number is a call of Rust's here: put the formula in quotes",
            )
        } else if let Some(Token { text, .. }) = self.scope.first_use(tokens) {
            NotLinear.at(tokens, format!("a coefficient or divisor cannot depend on `{text}`"))
        } else if self.scope.is_text {
            NotLinear.at(tokens, "a divisor must be a constant, or a power of one")
        } else {
            let advice = "for Rust's division, write `{ p / q }`";
            NotInteger.at(tokens, format!("a formula cannot divide by a symbol: {advice}"))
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
        self.operand(cursor).and_then(|(is_negative, base)| {
            let form = match self.caret_length(cursor.rest()) {
                0 => Ok(base.form),
                _ => self.read_exponent(base, cursor).blame(cursor.since(start)),
            };
            if is_negative { form.map(NormalForm::neg) } else { form }
        })
    }

    /// How many tokens spell a `^` or `**` at the start. In Rust, `p * *r` reads through a
    /// reference.
    fn caret_length(&self, tokens: &[Token]) -> usize {
        match tokens {
            [caret, ..] if caret.text == "^" => 1,
            [first, second, exponent @ ..] if first.text == "*" && second.text == "*" => {
                let head = &exponent[..exponent.len().min(2)];
                let is_literal = find_nested(&head[..head.len().min(1)], |t| {
                    t.is_word() || t.text == "*" || t.text == "&"
                })
                .is_none();
                2 * usize::from(is_literal || self.scope.owns(head))
            }
            _ => 0,
        }
    }

    /// Reads `^` and an exponent for `base`.
    fn read_exponent(&mut self, base: WrittenForm, cursor: &mut TokenCursor) -> Result<NormalForm> {
        let caret = &cursor.rest()[0];
        cursor.position += self.caret_length(cursor.rest());
        self.operand(cursor).and_then(|exponent| self.raise(base, caret, exponent, cursor))
    }

    fn raise(
        &mut self,
        base: WrittenForm,
        caret: &Token,
        (is_inverse, WrittenForm { form, tokens }): (bool, WrittenForm),
        cursor: &TokenCursor,
    ) -> Result<NormalForm> {
        let exponent = if is_inverse { form.neg() } else { form };
        let next = cursor.rest().get(..1).unwrap_or_default();
        Syntax.ensure(
            self.caret_length(cursor.rest()) == 0,
            next,
            "a power of a power needs brackets",
        )?;
        // No exponent holds x, so `(1-x)^2(1+x)` has one reading.
        let is_series = self.scope.dialect == Dialect::GeneratingFunction;
        let is_superscript = self.scope.is_text && tokens[0].inside(Brackets::Invisible).is_some();
        if !is_superscript && (!is_series || self.scope.first_use(next).is_none()) {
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
        // In a ring, a power costs a few products for each value, and is long if multiplied out.
        let has_index = !base.is_constant() && !base.has_terms() && !is_series;
        let is_long = base.polynomial_degree().map_or(size > 2, |d| d * size > MAX_EXPANDED_DEGREE);
        if self.calls.works_in_ring && has_index && is_long {
            return self.apply(IndexFunction::Raise(size), base, tokens);
        }
        base.pow(size, &mut self.budget)
    }

    /// A power whose exponent is no integer.
    fn exponential(&mut self, base: WrittenForm, exponent: WrittenForm) -> Result<NormalForm> {
        let WrittenForm { form: exponent, tokens } = exponent;
        if base.form.has_terms() || exponent.has_terms() {
            return Err(nonlinear());
        }
        let (Dialect::Equation, Some(n), false) =
            (self.scope.dialect, &self.scope.variable, exponent.is_constant())
        else {
            return Err(NotLinear.at(tokens, "an exponent must be an integer literal"));
        };
        let Some(value) = base.form.to_value(&mut self.budget)? else {
            let message = format!("only a constant can be raised to the power `{n}`");
            return Err(NotLinear.at(base.tokens, message));
        };
        let is_case_sign = self.scope.progression.is_some() && value == (-1).into();
        match (exponent.to_line(), exponent.clone().neg().to_line()) {
            (Some((slope, first)), _) if is_case_sign && slope % 2 == 0 => {
                Ok(NormalForm::constant(if first % 2 == 0 { 1 } else { -1 }))
            }
            (Some((slope @ 1.., first)), _) => Ok(NormalForm::exponential(value, slope, first)),
            (_, Some((slope @ 1.., first))) => {
                self.invert(NormalForm::exponential(value, slope, first), base.tokens)
            }
            _ => self.apply(IndexFunction::Power(value), exponent, tokens),
        }
    }

    /// Whether its signs negate the operand, and the operand, whose value leaves them out.
    fn operand<'a>(&mut self, cursor: &mut TokenCursor<'a>) -> Result<(bool, WrittenForm<'a>)> {
        let start = cursor.position;
        let (is_negative, atom) = self.take_atom(cursor)?;
        let form = match atom {
            Some(atom) => self.atom(atom),
            None => self.deeper(8, |parser| parser.big_operator(cursor)),
        };
        form.and_then(|mut form| {
            if text_at(cursor.rest(), 0) == "!" {
                cursor.position += 1;
                form = self.factorial(&form).blame(cursor.since(start))?;
            }
            Ok((is_negative, WrittenForm { form, tokens: cursor.since(start) }))
        })
    }

    /// Reads signs, and the atom after them unless a sum or a product comes next. Gives whether the
    /// signs negate, and the tokens of that atom.
    fn take_atom<'a>(
        &mut self,
        cursor: &mut TokenCursor<'a>,
    ) -> Result<(bool, Option<&'a [Token]>)> {
        let rest = cursor.rest();
        let last = cursor.tokens.last();
        let missing = |position: usize| match (rest.get(position), last) {
            (Some(token), _) => Syntax.at(token, "expected a value before this"),
            (None, Some(last)) => Syntax.at(last, "expected a value after this"),
            (None, None) => Syntax.error("a value is missing here"),
        };
        let signs = rest.iter().take_while(|token| matches!(&*token.text, "+" | "-")).count();
        // Sums and cases read the same tokens many times.
        self.budget.spend(1 + signs, 64)?;
        let is_atom = !is_big_operator(&rest[signs..]);
        let (signs, length) = match is_atom {
            true => super::operand::measure(rest, &self.scope).map_err(missing)?,
            false => (signs, signs),
        };
        cursor.position += length;
        let is_negative = rest[..signs].iter().filter(|sign| sign.text == "-").count() % 2 == 1;
        Ok((is_negative, is_atom.then(|| &rest[signs..length])))
    }
}
