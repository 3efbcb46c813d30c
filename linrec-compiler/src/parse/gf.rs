//! `gf = …` → spec.

use super::expr::Evaluator;
use super::keys::KeyClause;
use super::scope::{Dialect, Scope};
use crate::error::CompileErrorKind::Syntax;
use crate::error::{Blame, Result};
use crate::reduce;
use crate::spec::Spec;
use crate::token::visible;

/// Unless it is named, the variable is the first of these that occurs.
const VARIABLES: [&str; 3] = ["x", "z", "t"];

pub(super) fn spec(key: KeyClause, evaluator: &mut Evaluator) -> Result<Spec> {
    let scope = |variable: &str| Scope {
        dialect: Dialect::GeneratingFunction,
        variable: Some(variable.into()),
        sequences: Vec::new(),
    };
    let occurs = |variable: &&str| scope(variable).first_use(key.value).is_some();
    let variable = match key.argument.map(|token| (token, token.arguments().map(visible))) {
        None => VARIABLES.into_iter().find(occurs).unwrap_or(VARIABLES[0]),
        Some((_, Some([name]))) if name.is_word() => &name.text,
        Some((token, _)) => {
            return Err(Syntax.at(token, "expected the name of the variable, as in `gf(t)`"));
        }
    };
    evaluator.scope = scope(variable);
    let form = evaluator.form(key.value, key.name)?;
    reduce::generating_function(form, &mut evaluator.budget).blame(key.value)
}
