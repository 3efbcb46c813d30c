//! One equation, solved for its newest term.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::{
    CallTable, MAX_ORDER, NormalForm, RationalValue, ShiftedTerm, SparseSum, WorkMeter,
    check_length,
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

/// a(`stride`·n + `shift`) = the sum of the inputs + `forcing`(n).
pub(crate) struct SolvedRule {
    pub(crate) stride: i128,
    pub(crate) shift: i128,
    pub(crate) inputs: Vec<RuleInput>,
    pub(crate) forcing: NormalForm,
    /// The first index of a value that the rule is said to give.
    pub(crate) holds_from: Option<i128>,
    /// Where it is written.
    pub(crate) span: SourceSpan,
}

impl SolvedRule {
    /// Solves `form` = 0 for the term `newest`. The stride is 1, and there is no condition.
    pub(crate) fn solve(
        form: NormalForm,
        newest: ShiftedTerm,
        places: &TermSpans,
        budget: &mut WorkMeter,
    ) -> Result<Self> {
        let span = places.get(&newest).cloned().unwrap_or_default();
        let mut forcing = form.numerator;
        let terms = forcing.0.iter().filter_map(|(shape, c)| Some((shape.term?, c.clone())));
        let mut terms = BTreeMap::from_iter(terms);
        forcing.0.retain(|shape, _| shape.term.is_none());
        let Some(leading) = terms.remove(&newest) else {
            let message = "this term cancels out, so the rule does not define it";
            return Err(Undetermined.at_span(span, message));
        };
        let Some(divisor) = leading.as_integer().map(|leading| -leading) else {
            let message = "the rule cannot be solved for this term: that divides by a symbol";
            return Err(NotInteger.at_span(span, message));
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
        Ok(Self { stride: 1, shift, inputs, forcing, holds_from: None, span })
    }

    /// Whether the coefficient of some term is no integer.
    pub(crate) fn has_fractions(&self) -> bool {
        self.inputs.iter().any(|input| input.coefficient.as_integer().is_none())
    }

    /// Whether `index` has the residue that this rule is for.
    pub(crate) fn covers(&self, index: i128) -> bool {
        (index - self.shift) % self.stride == 0
    }

    /// The least n at which the rule gives `index` or a later one.
    pub(crate) fn first_step(&self, index: i128) -> i128 {
        Integer::div_ceil(&(index - self.shift), &self.stride)
    }

    /// The value at `index`, or else the sequence and the index of an input that `read` lacks.
    pub(super) fn apply<'a>(
        &self,
        index: i128,
        read: impl Fn(usize, i128) -> Option<&'a RationalValue>,
        calls: &mut CallTable,
        budget: &mut WorkMeter,
    ) -> Result<Result<RationalValue, (usize, i128)>> {
        budget.spend(self.inputs.len(), 4)?;
        let mut sum = RationalValue::default();
        for RuleInput { sequence, lag, coefficient } in &self.inputs {
            let Some(value) = read(*sequence, index - lag) else {
                return Ok(Err((*sequence, index - lag)));
            };
            sum.mul_add([coefficient, value], budget)?;
        }
        if !self.forcing.numerator.0.is_empty() {
            let n = self.first_step(index);
            let forcing = match calls.working_ring() {
                Some(ring) => calls.residue(&self.forcing, (n, &ring), budget)?.into(),
                None => calls.evaluate(&self.forcing, n, budget)?,
            };
            sum.mul_add([&forcing, &1.into()], budget)?;
        }
        Ok(Ok(sum))
    }
}
