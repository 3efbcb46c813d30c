//! The phrase `Period 3: repeat [1, 2, 3]`, alone or beside a formula.

use super::{BodyParser, INDICES, KeyClause};
use crate::reduce::{self, MAX_ORDER, RationalValue};
use crate::{Conflict, Result, Spec};

/// The sequence that repeats the list of `key`.
pub(super) fn spec(key: KeyClause, parser: &mut BodyParser) -> Result<Spec> {
    parser.keys.forbid(&["init", "output"], "does not go with a list that repeats")?;
    let values = key.list(MAX_ORDER, parser)?;
    let coeffs = (1..=values.len()).map(|lag| RationalValue::from(u8::from(lag == values.len())));
    let offset = parser.literal_key("offset", INDICES)?.or(parser.default_offset).unwrap_or(0);
    reduce::spec_of([coeffs.collect(), values], offset as i64, &mut parser.budget)
}

/// Proves that `spec` repeats the list of `key`.
pub(super) fn check(key: KeyClause, spec: &Spec, parser: &mut BodyParser) -> Result<()> {
    let values = key.list(MAX_ORDER, parser)?;
    let BodyParser { calls, budget, .. } = parser;
    let listed = calls.list("", spec, budget)?;
    // The difference of the two has a rule that is no longer than both together.
    let count = spec.init.len() + values.len();
    for (index, value) in (i128::from(spec.offset)..).zip(values.iter().cycle().take(count)) {
        let term = calls.listed_term(listed, index, budget)?;
        let agrees = calls.agree([&term, value], budget);
        Conflict.ensure(agrees, key.value, "the formula does not repeat these values")?;
    }
    Ok(())
}
