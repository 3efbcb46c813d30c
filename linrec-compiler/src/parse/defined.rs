//! Functions that are read by putting their arguments into a formula.

use super::helper::HelperFunction;
use super::{BodyParser, Scope, Subscripted};
use crate::reduce::NormalForm;
use crate::text::lex_at;
use crate::{Result, Token, span_of};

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
