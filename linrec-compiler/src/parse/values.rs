//! Expressions that must be constants: numbers, indices and lists.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{BodyParser, KeyClause};
use crate::CompileErrorKind::{LimitExceeded, NotInteger, Syntax};
use crate::reduce::RationalValue;
use crate::{Blame, Brackets, Result, Token, TokenKind, at_most, find, text_at, visible};

/// The values that a literal may have.
pub(super) type Limits = std::ops::RangeInclusive<i128>;

pub(super) const INDICES: Limits = i64::MIN as i128..=i64::MAX as i128;

impl BodyParser<'_> {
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

    /// The value of a key that takes a literal, if the key is given.
    pub(super) fn literal_key(&mut self, name: &str, range: Limits) -> Result<Option<i128>> {
        let Some(key) = self.keys.get(name) else { return Ok(None) };
        self.bounded(&format!("`{name}`"), range, key.value).map(Some)
    }
}

impl KeyClause<'_> {
    /// `[a, b, …]` or `[value; count]`.
    pub(super) fn list(&self, limit: usize, parser: &mut BodyParser) -> Result<Vec<RationalValue>> {
        let name = self.name.text.as_str();
        let list = visible(self.value);
        let Some(items) = list.first().and_then(|list| list.inside(Brackets::Square)) else {
            let mut message = format!("`{name}` takes a list such as `[1, 1]`");
            if !parser.scope.is_text {
                message += "; for a list made at run time, use `Recurrence::new`";
            }
            return Err(Syntax.at(self.value, message));
        };
        Syntax.refuse(list.get(1), "expected `,` before this")?;
        if let Some(position) = find(items, ";") {
            let (semicolon, count) = (&items[position], &items[position + 1..]);
            let value = parser.value(&items[..position]).blame(semicolon)?;
            let count = parser.bounded("the length", 0..=limit as i128, count);
            let count = count.blame(semicolon)? as usize;
            return value.repeat(count, &mut parser.budget).blame(self.value);
        }
        // A comma may follow the last value.
        let read = |item: &[Token]| {
            let last = &item[item.len() - 1];
            parser.value(&item[..item.len() - usize::from(last.text == ",")]).blame(last)
        };
        let values = items.split_inclusive(|token| token.text == ",").map(read);
        let values = values.collect::<Result<Vec<_>>>()?;
        at_most(values.len(), limit, [&format!("`{name}`"), "values"]).blame(self.name)?;
        Ok(values)
    }
}
