//! The functions that the grammar knows: `floor`, `mod`, `binomial`, `Fibonacci` and the like.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{BodyParser, Dialect, Subscripted, is_big_operator};
use crate::grammar::KnownFunction;
use crate::reduce::{Halves, IndexFunction, MAX_DEGREE, MAX_ORDER, NormalForm, nonlinear};
use crate::{
    Blame, Brackets, NotLinear, Result, Syntax, Token, any_nested, find, items, span_of, text_at,
};

pub(super) const SEVERAL_MEANINGS: &str =
    "such brackets have several meanings: write `(…)` or `floor(…)`";

const PI: [&str; 4] = ["Pi", "pi", "π", "\\pi"];

impl BodyParser<'_> {
    /// The call `whole`, which has `arguments` in its brackets.
    pub(super) fn call(
        &mut self,
        function: KnownFunction,
        arguments: &[Token],
        whole: &[Token],
    ) -> Result<NormalForm> {
        let (first, second) = split_arguments(function, arguments, whole)?;
        let x = self.form(first)?;
        let y = second.map(|second| self.form(second)).transpose()?;
        self.value_of(function, (x, y.unwrap_or(NormalForm::constant(0))), whole, second)
    }

    /// `y` and its tokens are the second argument, of a function that has one.
    fn value_of(
        &mut self,
        function: KnownFunction,
        (x, y): (NormalForm, NormalForm),
        whole: &[Token],
        second: Option<&[Token]>,
    ) -> Result<NormalForm> {
        use KnownFunction::*;

        let fibonacci_like = |p, init| IndexFunction::FibonacciLike { p, init };
        match function {
            Binomial => self.binomial(x, y, second.unwrap_or(whole)),
            Ceiling => Ok(self.apply(IndexFunction::Floor, x.neg(), whole)?.neg()),
            Defined(formula) => {
                self.deeper(4, |parser| parser.call_defined(formula, [x, y], whole))
            }
            Factorial => self.factorial(&x),
            Fibonacci => self.apply(fibonacci_like(1, [0, 1]), x, whole),
            Floor => self.apply(IndexFunction::Floor, x, whole),
            Gcd => {
                let (x, y) = if y.is_constant() { (x, y) } else { (y, x) };
                self.apply(IndexFunction::Gcd(positive(&y, "`gcd`")?), x, whole)
            }
            Lcm => {
                let (x, y) = if y.is_constant() { (x, y) } else { (y, x) };
                let is_rising = x.to_line().is_some_and(|(slope, _)| slope >= 0);
                NotLinear.ensure(is_rising, whole, "`lcm` is supported as in `lcm(2n + 1, 3)`")?;
                self.apply(IndexFunction::Lcm(positive(&y, "`lcm`")?), x, whole)
            }
            Lucas => self.apply(fibonacci_like(1, [2, 1]), x, whole),
            Mod => self.remainder(x, &y, whole),
            Nearest => self.apply(IndexFunction::Round(Halves::Refused), x, whole),
            Pell => self.apply(fibonacci_like(2, [0, 1]), x, whole),
            // That is how Mathematica writes it.
            Round if whole[0].text == "Round" && whole[1].inside(Brackets::Square).is_some() => {
                self.apply(IndexFunction::Round(Halves::ToEven), x, whole)
            }
            Round => {
                let half = NormalForm::constant(2).invert().ok_or_else(nonlinear)?;
                let x = x.add(half, &mut self.budget)?;
                self.apply(IndexFunction::Floor, x, whole)
            }
            Sqrt => {
                let value = x.to_value(&mut self.budget)?;
                let value = value
                    .ok_or_else(|| NotLinear.error("`sqrt` is supported for constants only"))?;
                Ok(NormalForm::rational(value.square_root(&mut self.budget)?))
            }
            // They group where they cannot be meant to round.
            SquareBrackets => {
                let may_round = self.scope.dialect != Dialect::GeneratingFunction
                    && self.calls.has_fractions(&x, &mut self.budget)?;
                Syntax.ensure(!may_round, whole, SEVERAL_MEANINGS).map(|()| x)
            }
        }
    }

    /// The cosine or the sine of a multiple of π.
    pub(super) fn wave(&mut self, call: &Subscripted) -> Result<NormalForm> {
        let mut with_pi = |value: u8| {
            let count = self.scope.bindings.len();
            self.scope.bindings.extend(PI.map(|pi| (pi.into(), Some(NormalForm::constant(value)))));
            let form = self.form(&call.index);
            self.scope.bindings.truncate(count);
            form
        };
        let (never, mut turns, thrice) = (with_pi(0)?, with_pi(1)?, with_pi(3)?);
        let rest =
            turns.mul(&NormalForm::constant(3), &mut self.budget)?.sub(thrice, &mut self.budget)?;
        let is_multiple =
            never.invert().or(rest.invert()).is_none() && is_plain_factor(&call.index);
        NotLinear.ensure(
            is_multiple,
            &call.index,
            "this is not supported: expected a multiple of `Pi`",
        )?;
        if call.name.ends_with("in") {
            turns = turns
                .sub(NormalForm::constant(2).invert().ok_or_else(nonlinear)?, &mut self.budget)?;
        }
        self.apply(IndexFunction::Cosine, turns, call.tokens)
    }

    pub(super) fn apply(
        &mut self,
        function: IndexFunction,
        argument: NormalForm,
        whole: &[Token],
    ) -> Result<NormalForm> {
        if argument.has_terms() {
            return Err(NotLinear.error("a function of a term makes the recurrence nonlinear"));
        } else if self.scope.dialect != Dialect::Equation && !argument.is_constant() {
            return Err(NotLinear.error("a generating function must be a quotient of polynomials"));
        }
        self.calls.call((function, argument), span_of(whole), &mut self.budget)
    }

    /// x mod m, which is never negative.
    pub(super) fn remainder(
        &mut self,
        x: NormalForm,
        modulus: &NormalForm,
        whole: &[Token],
    ) -> Result<NormalForm> {
        let is_series = self.scope.dialect == Dialect::GeneratingFunction && !x.is_constant();
        if (x.has_terms() || is_series) && self.reduction.is_open(whole) {
            return self.reduce_by(positive(modulus, "a remainder")?).map(|()| x);
        }
        refuse_terms(&x, whole)?;
        self.apply(IndexFunction::Remainder(positive(modulus, "a remainder")?), x, whole)
    }

    /// The value of `tokens`, which [`split_remainder`] has taken apart.
    pub(super) fn infix_remainder(
        &mut self,
        ([left, right], is_infix): ([&[Token]; 2], bool),
        tokens: &[Token],
    ) -> Result<NormalForm> {
        // Books and programs disagree on how tightly `mod` binds.
        let message =
            "how far does this `mod` reach? Add brackets, as in `(n + 1) mod 3` or `(n mod 3) + 1`";
        let repeats = |token: &Token| {
            text_at(token.inside(Brackets::Round).unwrap_or(token.as_ref()), 0) == "mod"
        };
        let is_chain = left.last().is_some_and(repeats) || right.iter().any(repeats);
        Syntax.ensure(!is_chain, tokens, message)?;
        let x = self.deeper(2, |parser| parser.form(left))?;
        if !self.reduction.is_open(tokens) {
            refuse_terms(&x, tokens)?;
        }
        let is_loose = |i: usize| {
            is_big_operator(&left[i..])
                || (matches!(&*left[i].text, "+" | "-") && follows_operand(left, i))
        };
        let is_tight = !(0..left.len()).any(is_loose)
            && (right.len() == 1 || (right.len() == 3 && right[1].text == "^"));
        // In `a(n-1) + n (mod 3)`, the remainder may be that of n alone.
        let last = (0..left.len()).rfind(|&i| is_loose(i)).map_or(&[][..], |i| &left[i..]);
        let ends_in_index = x.has_terms()
            && self.scope.first_use(last).is_some_and(|token| self.scope.is_variable(token));
        Syntax.ensure(if is_infix { is_tight } else { !ends_in_index }, tokens, message)?;
        let modulus = self.deeper(2, |parser| parser.form(right)).blame(tokens)?;
        self.remainder(x, &modulus, tokens).blame(tokens)
    }

    pub(super) fn factorial(&mut self, x: &NormalForm) -> Result<NormalForm> {
        let count =
            x.to_integer().and_then(|x| usize::try_from(x).ok()).filter(|&x| x <= MAX_ORDER);
        let count = count
            .ok_or_else(|| NotLinear.error("a factorial is supported for small literals only"))?;
        (1..=count).try_fold(NormalForm::constant(1), |product, factor| {
            product.mul(&NormalForm::constant(factor), &mut self.budget)
        })
    }

    fn binomial(
        &mut self,
        top: NormalForm,
        mut bottom: NormalForm,
        written: &[Token],
    ) -> Result<NormalForm> {
        let is_mixed = self.calls.has_outer_index(&top) || self.calls.has_outer_index(&bottom);
        if is_mixed && !bottom.is_constant() && !top.has_terms() {
            return self.apply(IndexFunction::Binomial { top }, bottom, written);
        }
        // C(n + 5, n) is C(n + 5, 5). Authors disagree on that where the top is negative.
        if !bottom.is_constant()
            && top.to_line().is_some_and(|(slope, first)| slope > 0 && first >= 0)
        {
            bottom = top.clone().sub(bottom, &mut self.budget)?;
        }
        let k =
            bottom.to_integer().and_then(|k| usize::try_from(k).ok()).filter(|&k| k <= MAX_DEGREE);
        let message = format!(
            "a binomial coefficient is supported with a literal lower index, from 0 to {MAX_DEGREE}"
        );
        top.binomial(k.ok_or_else(|| NotLinear.at(written, message))?, &mut self.budget)
    }
}

/// Whether a call is a cosine or a sine with π in it.
pub(super) fn is_wave(name: &str, argument: &[Token]) -> bool {
    matches!(name, "cos" | "Cos" | "\\cos" | "sin" | "Sin" | "\\sin")
        && argument.iter().any(|token| PI.contains(&&*token.text))
}

/// Whether π stands once, among plain arithmetic, so that a few values show its role.
fn is_plain_factor(argument: &[Token]) -> bool {
    let has_pi = |token: &&Token| any_nested(token.as_ref(), |word| PI.contains(&&*word.text));
    let is_other =
        |token: &Token| matches!(&*token.text, "^" | "%" | "mod" | "!" | "<<" | ">>" | "&" | "|");
    argument.iter().filter(has_pi).count() == 1 && !argument.iter().any(is_other)
}

/// The two sides of `x mod m` or `x (mod m)`, and whether it is the former.
pub(super) fn split_remainder(tokens: &[Token]) -> Option<([&[Token]; 2], bool)> {
    let is_infix = |&i: &usize| tokens[i].text == "mod" && follows_operand(tokens, i);
    let trailing = tokens.split_last().and_then(|(last, before)| {
        let inner = last.inside(Brackets::Round).filter(|inner| text_at(inner, 0) == "mod")?;
        let is_call = inner.get(1)?.arguments().is_some_and(|list| find(list, ",").is_some());
        (!is_call && follows_operand(tokens, before.len())).then_some((before, &inner[1..]))
    });
    let infix = (0..tokens.len()).find(is_infix).map(|i| (&tokens[..i], &tokens[i + 1..]));
    infix.or(trailing).map(|(left, right)| ([left, right], infix.is_some()))
}

fn split_arguments<'a>(
    function: KnownFunction,
    arguments: &'a [Token],
    whole: &[Token],
) -> Result<(&'a [Token], Option<&'a [Token]>)> {
    use KnownFunction::{Binomial, Defined, Gcd, Lcm, Mod};

    let arguments = Vec::from_iter(items(arguments));
    let count = match function {
        Binomial | Gcd | Lcm | Mod => 2,
        Defined(formula) if formula.contains('m') => 2,
        _ => 1,
    };
    let message = format!("`{}` is supported with {count} argument(s)", whole[0].text);
    Syntax.ensure(arguments.len() == count, whole, &message)?;
    Ok((arguments[0], arguments.get(1).copied()))
}

fn follows_operand(tokens: &[Token], position: usize) -> bool {
    tokens[..position].last().is_some_and(|last| !last.is_operator() || last.text == "!")
}

fn refuse_terms(dividend: &NormalForm, whole: &[Token]) -> Result<()> {
    let message = "a rule takes no remainder of its terms: give the key `modulus = m` instead";
    NotLinear.ensure(!dividend.has_terms(), whole, message)
}

fn positive(form: &NormalForm, what: &str) -> Result<BigInt> {
    let message = || format!("{what} is supported with a positive integer literal only");
    form.to_integer().filter(BigInt::is_positive).ok_or_else(|| NotLinear.error(message()))
}
