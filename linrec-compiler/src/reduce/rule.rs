//! One equation, solved for its newest term.

use std::collections::BTreeMap;

use super::{
    MAX_ORDER, NormalForm, RationalValue, ShiftedTerm, SparseSum, WorkMeter, check_length,
};
use crate::{NotInteger, Result, SourceSpan, SpecValue, Undetermined};

/// Where each term was last written.
pub(crate) type TermSpans = BTreeMap<ShiftedTerm, SourceSpan>;

/// `coefficient` times the value of `sequence`, `lag` places before the one being defined.
pub(crate) struct RuleInput {
    pub(crate) sequence: usize,
    pub(crate) lag: i128,
    pub(super) coefficient: RationalValue,
}

/// a(n + `shift`) = the sum of the inputs + `forcing`(n).
pub(crate) struct SolvedRule {
    pub(super) shift: i128,
    pub(crate) inputs: Vec<RuleInput>,
    pub(super) forcing: NormalForm,
}

impl SolvedRule {
    /// Solves `form` = 0 for the term `newest`.
    pub(crate) fn solve(
        form: NormalForm,
        newest: ShiftedTerm,
        places: &TermSpans,
        budget: &mut WorkMeter,
    ) -> Result<Self> {
        let mut forcing = form.numerator;
        let terms = forcing.0.iter().filter_map(|(shape, c)| Some((shape.term?, c.clone())));
        let mut terms = BTreeMap::from_iter(terms);
        forcing.0.retain(|shape, _| shape.term.is_none());
        let Some(leading) = terms.remove(&newest) else {
            let message = "this term cancels out, so the rule does not define it";
            return Err(Undetermined.at_span(places[&newest].clone(), message));
        };
        let Some(divisor) = leading.as_integer().map(|leading| -leading) else {
            let message = "the rule cannot be solved for this term: that divides by a symbol";
            return Err(NotInteger.at_span(places[&newest].clone(), message));
        };
        let shift = i128::from(newest.shift);
        let to_input = |(term, value): (ShiftedTerm, SpecValue)| {
            let lag = shift - i128::from(term.shift);
            check_length(lag.abs(), MAX_ORDER)?;
            let coefficient = RationalValue::new(value, &divisor, budget)?;
            Ok(RuleInput { sequence: term.sequence, lag, coefficient })
        };
        let inputs = terms.into_iter().map(to_input).collect::<Result<_>>()?;
        let forcing = NormalForm { numerator: forcing, denominator: SparseSum::constant(divisor) };
        Ok(Self { shift, inputs, forcing })
    }
}
