//! Sequences that are solved already: their terms, and whether they follow a further rule.

use super::listed::ListedSequence;
use super::{CallTable, RationalValue, SolvedRule, WorkMeter, spec_of};
use crate::{Result, Spec, SpecValue};

impl CallTable {
    /// The number by which a call names the sequence of `spec`.
    pub(crate) fn list(
        &mut self,
        name: &str,
        spec: &Spec,
        budget: &mut WorkMeter,
    ) -> Result<usize> {
        let mut values = |tops: &[SpecValue], bottom| -> Result<Vec<_>> {
            budget.spend(tops.len(), 128)?;
            tops.iter().map(|top| RationalValue::new(top.clone(), bottom, budget)).collect()
        };
        self.listed.push(ListedSequence {
            name: name.trim_end_matches('_').into(),
            offset: spec.offset.into(),
            coeffs: values(&spec.coeffs, &spec.denominators[0])?,
            length: spec.init.len(),
            terms: values(&spec.init, &spec.denominators[1])?,
        });
        Ok(self.listed.len() - 1)
    }

    pub(crate) fn listed_term(
        &mut self,
        number: usize,
        index: i128,
        budget: &mut WorkMeter,
    ) -> Result<RationalValue> {
        self.listed[number].term(index, budget)
    }

    /// The terms of `spec` from `first` on, which must not lie before its offset. The last
    /// coefficient is zero, so that the rule cannot be run backwards.
    pub(crate) fn forward_only(
        &mut self,
        spec: &Spec,
        first: i128,
        budget: &mut WorkMeter,
    ) -> Result<Spec> {
        let number = self.list("a", spec, budget)?;
        let mut coeffs = self.listed[number].coeffs.clone();
        if !coeffs.last().is_some_and(RationalValue::is_zero) {
            coeffs.push(RationalValue::default());
        }
        let end = i128::from(spec.offset) + spec.init.len() as i128;
        let indices = first..end.max(first + coeffs.len() as i128);
        let init = indices.map(|i| self.listed_term(number, i, budget)).collect::<Result<_>>()?;
        spec_of([coeffs, init], first as i64, budget)
    }

    /// The first index from `from` on at which a listed sequence breaks a rule that reads no other.
    ///
    /// The difference of the two sides has a rule of bounded length, so enough zeros are a proof.
    pub(crate) fn first_breach(
        &mut self,
        (number, rule): (usize, &SolvedRule),
        from: i128,
        budget: &mut WorkMeter,
    ) -> Result<Option<i128>> {
        let lag = rule.inputs.iter().map(|input| input.lag).fold(0, i128::max);
        let ListedSequence { offset, length, .. } = self.listed[number];
        let first = rule.first_step(from.max(offset + lag));
        let count = self.bound(&rule.forcing, first, budget)?.saturating_add(length);
        for index in (first..).take(count).map(|step| rule.stride * step + rule.shift) {
            let term = self.listed_term(number, index, budget)?;
            let terms = std::mem::take(&mut self.listed[number].terms);
            let read = |_, index| terms.get((index - offset) as usize);
            let value = rule.apply(index, read, self, budget)?;
            self.listed[number].terms = terms;
            if !value.is_ok_and(|value| self.agree([&value, &term], budget)) {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}
