//! Functions that are read by putting their arguments into a formula.

use super::scope::uses;
use super::{BodyParser, Clause, Scope, Subscripted};
use crate::reduce::NormalForm;
use crate::text::lex_at;
use crate::{Result, Token, any_nested, span_of};

/// A definition beside a generating function, such as `b(k) = 1 - x^k`.
#[derive(Clone, Copy)]
pub(super) struct HelperFunction<'a> {
    pub(super) name: &'a str,
    parameter: &'a str,
    body: &'a [Token],
}

impl<'a> HelperFunction<'a> {
    pub(super) fn new(clause: &Clause<'a>) -> Option<Self> {
        let [name, brackets, equals, body @ ..] = clause.tokens else { return None };
        let [parameter] = brackets.arguments()? else { return None };
        let is_definition = name.is_word() && parameter.is_word() && equals.text == "=";
        is_definition.then_some(Self { name: &name.text, parameter: &parameter.text, body })
    }

    pub(super) fn has_free(&self, name: &str) -> bool {
        self.parameter != name && uses(self.body, name)
    }
}

/// Whether `clause` defines a function that `series` uses.
pub(super) fn is_helper(clause: &Clause, series: &[Token]) -> bool {
    let is_used = |helper: HelperFunction| any_nested(series, |token| token.text == helper.name);
    clause.joined_by[0] == "where" && HelperFunction::new(clause).is_some_and(is_used)
}

impl BodyParser<'_> {
    pub(super) fn call_helper(&mut self, number: usize, call: &Subscripted) -> Result<NormalForm> {
        let HelperFunction { parameter, body, .. } = self.helpers[number];
        let argument = self.form(&call.index)?;
        // The body sees the parameters of the text, and no names that are bound at the call.
        let local = self.scope.bindings.split_off(self.keys.parameters.len());
        self.scope.bindings.push((parameter.into(), Some(argument)));
        let form = self.form(body)?;
        self.scope.bindings.pop();
        self.scope.bindings.extend(local);
        Ok(form)
    }

    /// The call `whole` of a function that has a `formula` in `n` and `m`.
    pub(super) fn call_defined(
        &mut self,
        formula: &str,
        [n, m]: [NormalForm; 2],
        whole: &[Token],
    ) -> Result<NormalForm> {
        self.budget.spend(formula.len(), 256)?;
        let inner = Scope {
            dialect: self.scope.dialect,
            is_text: true,
            variable: Some("n".into()),
            bindings: vec![("n".into(), Some(n)), ("m".into(), Some(m))],
            ..Default::default()
        };
        let outer = std::mem::replace(&mut self.scope, inner);
        let reduction = std::mem::take(&mut self.reduction);
        let form = self.form(&lex_at(formula, span_of(whole))?);
        (self.scope, self.reduction) = (outer, reduction);
        form
    }
}
