//! `Sum_{k=a..b}` and `Product_{k=a..b}`.

use num_traits::ToPrimitive;

use super::cursor::{PRODUCTS, TokenCursor};
use super::scope::uses;
use super::{BodyParser, Dialect, Scope};
use crate::reduce::{IndexFunction, NormalForm, SequenceTable, ShiftedTerm, SolvedRule};
use crate::{Blame, Brackets, NotLinear, Result, Syntax, Token, is_literal, span_of, text_at};

/// `Sum_{k=a..b}`, `Sum_{k=a}^{b}` or `Sum_{k>=a}`.
struct SumHeader<'a> {
    name: &'a Token,
    first: &'a [Token],
    last: Option<&'a [Token]>,
    /// All of it.
    tokens: &'a [Token],
}

const OTHER_RANGE: &str = "this range is not supported: write it as in `k=0..n`";

/// Whether `tokens` start with a sum or a product over a range.
pub(super) fn is_big_operator(tokens: &[Token]) -> bool {
    matches!(text_at(tokens, 0), "Sum_" | "sum_" | "Product_" | "product_" | "Prod_" | "prod_")
        && tokens.get(1).and_then(|range| range.inside(Brackets::Curly)).is_some_and(|range| {
            range.iter().any(|token| matches!(&*token.text, "=" | "<" | "<=" | ">" | ">=" | "|"))
        })
}

impl BodyParser<'_> {
    /// Reads the operator, its range, and the product that follows them.
    pub(super) fn big_operator(&mut self, cursor: &mut TokenCursor) -> Result<NormalForm> {
        let Some(SumHeader { name, first, last, tokens: header }) =
            SumHeader::at_start(cursor.rest())
        else {
            return Err(Syntax.at(&cursor.rest()[..2], OTHER_RANGE));
        };
        let is_sum = header[0].text.starts_with(['S', 's']);
        Syntax.ensure(!self.scope.is_variable(name), name.as_ref(), "this name is the index")?;
        cursor.position += header.len();
        let first = self.form(first).blame(header)?;
        let Some(last) = last else {
            Syntax.ensure(
                is_sum && self.scope.dialect == Dialect::Equation,
                header,
                OTHER_RANGE,
            )?;
            return self.growing_sum(name, (first, None), header, cursor).blame(header);
        };
        let last = self.form(last).blame(header)?;
        let distance = last.clone().sub(first.clone(), &mut self.budget)?.to_integer();
        let is_whole = first.to_line().is_some();
        let form = match distance.and_then(|d| d.to_i64()) {
            Some(distance) if is_whole => self.unroll(is_sum, name, first, distance, cursor),
            None if is_sum && self.scope.dialect == Dialect::Equation => {
                self.growing_sum(name, (first, Some(last)), header, cursor)
            }
            _ if is_sum => {
                Err(NotLinear.error("a sum is supported between integers that grow linearly"))
            }
            _ => Err(NotLinear.error("a product is supported between literal bounds only")),
        };
        form.blame(header)
    }

    /// Reads the operand once for each value of `name`, from `first` to `first + distance`.
    fn unroll(
        &mut self,
        is_sum: bool,
        name: &Token,
        first: NormalForm,
        distance: i64,
        cursor: &mut TokenCursor,
    ) -> Result<NormalForm> {
        let (start, mut total) = (cursor.position, NormalForm::constant(u8::from(!is_sum)));
        // Even an empty range must find the end of its operand.
        for step in 0..=distance.max(0) {
            cursor.position = start;
            let value =
                first.copy(&mut self.budget)?.add(NormalForm::constant(step), &mut self.budget)?;
            self.scope.bindings.push((name.text.clone(), Some(value)));
            let operand = self.binary(cursor, PRODUCTS)?;
            self.scope.bindings.pop();
            if step <= distance && is_sum {
                total = total.add(operand.copy(&mut self.budget)?, &mut self.budget)?;
            } else if step <= distance {
                total = total.mul(&operand, &mut self.budget)?;
            }
        }
        if !is_sum {
            refuse_last_factor(name, cursor.since(start))?;
        }
        Ok(total)
    }

    /// A sum whose number of terms depends on the index.
    fn growing_sum(
        &mut self,
        name: &Token,
        range: (NormalForm, Option<NormalForm>),
        header: &[Token],
        cursor: &mut TokenCursor,
    ) -> Result<NormalForm> {
        let index = self.apply(IndexFunction::OuterIndex, NormalForm::variable(), header)?;
        let index = self.in_progression(index)?;
        let inner = self.scope.inside_sum(&name.text, index, &mut self.budget)?;
        let outer = (std::mem::replace(&mut self.scope, inner), std::mem::take(&mut self.terms));
        let summand = self.binary(cursor, PRODUCTS)?;
        let sequences = std::mem::take(&mut self.scope.sequences);
        (self.scope, self.terms) = (Scope { sequences, ..outer.0 }, outer.1);
        self.sum_over(summand, range, header)
    }

    fn sum_over(
        &mut self,
        summand: NormalForm,
        (first, last): (NormalForm, Option<NormalForm>),
        header: &[Token],
    ) -> Result<NormalForm> {
        let last = match last {
            Some(last) => last,
            None => {
                let end = self.calls.end_of_support(&summand, &mut self.budget)?;
                let end = end.ok_or_else(|| Syntax.error(OTHER_RANGE))?;
                self.apply(IndexFunction::Floor, end, header)?
            }
        };
        let range = [first, last];
        let (first, last) = match (range[0].to_line(), range) {
            (Some((0, first)), [_, last]) if !self.calls.has_outer_index(&summand) => {
                (first.into(), last)
            }
            (_, range) if summand.has_terms() || range.iter().any(NormalForm::has_terms) => {
                let message = "a sum of terms must start at a literal, and be free of the index";
                return Err(NotLinear.error(message));
            }
            (_, range) => {
                let sum = IndexFunction::Convolution { summand, range };
                return self.apply(sum, NormalForm::variable(), header);
            }
        };
        if !summand.has_terms() {
            return self.apply(IndexFunction::PrefixSum { summand, first }, last, header);
        }

        // A sum of terms is one more sequence of a system: s(k) = s(k − 1) + the summand.
        let Some((1, shift)) = last.to_line() else {
            return Err(
                NotLinear.error("a sum of terms must end at the index plus or minus a literal")
            );
        };
        let sequence = self.scope.add_sequence("Sum ")?;
        let term = |shift| ShiftedTerm { sequence, shift };
        let step = NormalForm::term(term(0)).sub(NormalForm::term(term(-1)), &mut self.budget)?;
        let form = step.sub(summand, &mut self.budget)?;
        let places = [(term(0), span_of(header))].into();
        let rule = SolvedRule::solve(form, term(0), &places, &mut self.budget)?;
        let mut table = SequenceTable::new("Sum up to ", vec![rule]);
        table.give(first - 1, vec![0.into()], span_of(header));
        self.running_sums.push(table);
        Ok(NormalForm::term(term(shift)))
    }
}

impl<'a> SumHeader<'a> {
    fn at_start(tokens: &'a [Token]) -> Option<Self> {
        let [name, equals, range @ ..] = tokens[1].inside(Brackets::Curly)? else { return None };
        let dots = range.iter().position(|token| token.text.starts_with(".."));
        let (first, last, length) = match (&*equals.text, dots) {
            ("=", Some(dots)) => (&range[..dots], Some(&range[dots + 1..]), 2),
            ("=", None) if text_at(tokens, 2) == "^" => (range, Some(tokens.get(3..4)?), 4),
            (">=", None) if is_literal(range) => (range, None, 2),
            _ => return None,
        };
        name.is_word().then(|| Self { name, first, last, tokens: &tokens[..length] })
    }
}

/// In `Product_{k=1..3} (n + k)/6`, the 6 could count once or three times.
fn refuse_last_factor(name: &Token, operand: &[Token]) -> Result<()> {
    let last_use = operand.iter().rposition(|token| uses(token.as_ref(), &name.text));
    let rest = &operand[last_use.unwrap_or(0) + 1..];
    let is_exponent =
        text_at(rest, 0) == "^" && rest.len() == 2 + usize::from(text_at(rest, 1) == "-");
    let is_clear = rest.is_empty() || is_exponent || (rest.len() == 1 && rest[0].text == "!");
    Syntax.ensure(is_clear, rest, "is this part of each factor of the product? Add brackets")
}
