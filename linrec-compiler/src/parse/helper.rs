//! The functions that a text defines for its generating function.

use super::Clause;
use super::scope::uses;
use crate::{Token, any_nested};

/// A definition beside a generating function, such as `b(k) = 1 - x^k`.
#[derive(Clone, Copy)]
pub(super) struct HelperFunction<'a> {
    pub(super) name: &'a str,
    pub(super) parameter: &'a str,
    pub(super) body: &'a [Token],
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
