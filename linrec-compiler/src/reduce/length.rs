//! A bound on the length of the shortest rule of a form, and from it that rule.
//!
//! Lengths add under sums and multiply under products. Each product of calls is fitted before it
//! enters another, which keeps the bounds near the truth.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::fit::{FittedRule, integers, not_rational};
use super::{
    CallTable, IndexFunction, NormalForm, RationalValue, WORD, WorkMeter, outer_index,
    too_much_work,
};
use crate::{CompileError, LimitExceeded, NotLinear, Result};

/// The most terms that a remainder may take to repeat.
const MAX_CYCLE: usize = 1 << 12;

/// A sequence that repeats with `period` after `lead` terms.
pub(super) struct CycleShape {
    pub(super) lead: usize,
    pub(super) period: usize,
}

/// The indices from `from` on whose values prove a rule that is at most `bound` long.
pub(super) fn witnesses(from: i128, bound: usize) -> Result<std::ops::Range<i128>> {
    WorkMeter::foresee(bound.saturating_mul(2))?;
    Ok(from..from + 2 * bound as i128)
}

impl CallTable {
    /// The values that prove the rule of a form without terms, from the index `from` on.
    pub(super) fn sample(
        &mut self,
        form: &NormalForm,
        from: i128,
        budget: &mut WorkMeter,
    ) -> Result<Vec<RationalValue>> {
        let indices = witnesses(from, self.bound(form, from, budget)?)?;
        indices.map(|n| self.evaluate(form, n, budget)).collect()
    }

    /// Whether a form takes a value that is rational but no integer, where its terms are integers.
    pub(crate) fn has_fractions(
        &mut self,
        form: &NormalForm,
        budget: &mut WorkMeter,
    ) -> Result<bool> {
        let is_fraction = |value: &RationalValue| {
            value.numerator.as_integer().is_some() && !value.denominator.is_one()
        };
        // The powers of a fraction may become fractions only late, as in 2^(100 − n).
        if form.numerator.0.keys().flat_map(|shape| shape.powers.keys()).any(is_fraction) {
            return Ok(true);
        } else if form.has_terms() {
            return Ok(!form.denominator.as_integer().is_some_and(|d| d.magnitude().is_one()));
        }
        Ok(self.sample(form, 0, budget)?.iter().any(is_fraction))
    }

    pub(super) fn bound(
        &mut self,
        form: &NormalForm,
        from: i128,
        budget: &mut WorkMeter,
    ) -> Result<usize> {
        let mut multiplicities = BTreeMap::new();
        for shape in form.numerator.0.keys() {
            if shape.powers.keys().any(|base| base.numerator.has_symbols()) {
                return Err(not_rational());
            }
            let multiplicity = multiplicities.entry((&shape.calls, &shape.powers)).or_insert(0);
            *multiplicity = (shape.degree + 1).max(*multiplicity);
        }
        multiplicities.into_iter().try_fold(0_usize, |sum, ((calls, _), multiplicity)| {
            let (mut length, mut end) = (1_usize, 0);
            while let Some(call) = calls.get(end) {
                let last = self.fitted_length(&[*call], None, from, budget)?;
                // The e-th power of a sum of two terms has e + 1 of them.
                let repeats = calls[end..].partition_point(|other| other == call);
                let (count, factor) = if last == 2 { (repeats, repeats + 1) } else { (1, last) };
                end += count;
                let bound = Some(length.saturating_mul(factor));
                length = self.fitted_length(&calls[..end], bound, from, budget)?;
            }
            Ok(sum.saturating_add(length.saturating_mul(multiplicity)))
        })
    }

    /// The length of the shortest rule of a product of calls. A single call needs no `bound`.
    fn fitted_length(
        &mut self,
        calls: &[usize],
        bound: Option<usize>,
        from: i128,
        budget: &mut WorkMeter,
    ) -> Result<usize> {
        budget.spend(calls.len(), WORD)?;
        let key = (calls.to_vec(), from);
        if let Some(&known) = self.lengths.get(&key) {
            return Ok(known);
        }
        let mut fit = || {
            let bound = bound.map_or_else(|| self.call_bound(calls[0], from, budget), Ok)?;
            let product = |n| {
                let mut factors = calls.iter();
                factors.try_fold(RationalValue::from(1), |product, &call| {
                    product.mul(&self.value(call, n, budget)?, budget)
                })
            };
            let values = witnesses(from, bound)?.map(product).collect::<Result<_>>()?;
            FittedRule::of(values, budget)
        };
        let length = fit().map_err(|error| self.blame(calls[0], error))?.length();
        self.lengths.insert(key, length);
        Ok(length)
    }

    fn call_bound(&mut self, number: usize, from: i128, budget: &mut WorkMeter) -> Result<usize> {
        let (function, argument) = &*self.application(number);
        let (rule, terms, denominator) = self.integer_rule(argument, from, budget)?;
        let mut remainders = |modulus: BigInt| {
            let shape = cycle(&rule, terms.clone(), Some(&modulus), budget)?;
            shape.map(|shape| shape.lead + shape.period).ok_or_else(long_cycle)
        };
        let outer = match function {
            IndexFunction::Floor => return Ok(rule.length() + remainders(denominator)?),
            IndexFunction::Round(_) => return Ok(rule.length() + remainders(2 * denominator)?),
            IndexFunction::Remainder(m) | IndexFunction::Gcd(m) => {
                return remainders(m * denominator);
            }
            IndexFunction::Lcm(m) => return Ok(2 * remainders(m * denominator)?),
            IndexFunction::Cosine => return remainders(2 * denominator),
            IndexFunction::Reciprocal => {
                let shape = cycle(&rule, terms, None, budget)?.ok_or_else(long_cycle)?;
                return Ok(shape.lead + shape.period);
            }
            IndexFunction::Convolution { summand, range } => {
                return self.convolution_bound(summand, range, from, budget);
            }
            IndexFunction::OuterIndex | IndexFunction::Binomial { .. } => return Err(outer_index()),
            IndexFunction::Raise(_) => return Err(too_much_work()),
            IndexFunction::Listed(listed) => self.listed[*listed].length,
            IndexFunction::Power(base) if *base == (-1).into() => {
                return remainders(2 * denominator);
            }
            IndexFunction::Power(base) if base.numerator.has_symbols() => {
                return Err(not_rational());
            }
            IndexFunction::Power(_) => 1,
            IndexFunction::FibonacciLike { .. } => 2,
            IndexFunction::PrefixSum { summand, first } => {
                self.bound(summand, *first, budget)?.saturating_add(1)
            }
        };

        // The argument is an index into another sequence. If its differences repeat, each residue
        // class steps evenly through that sequence, and so has a rule that is no longer.
        let CycleShape { lead, period } = differences(&rule, terms, budget)?;
        let mut rounds = outer;
        if matches!(function, IndexFunction::PrefixSum { .. } | IndexFunction::Listed(_)) {
            let lap =
                (0..=period).map(|i| self.evaluate(argument, from + (lead + i) as i128, budget));
            let (ends, scale) = integers(lap.collect::<Result<_>>()?, budget)?;
            let (step, lowest) = (&ends[period] - &ends[0], ends.iter().min().unwrap_or(&ends[0]));
            if let IndexFunction::PrefixSum { first, .. } = function {
                if !step.is_positive() {
                    return Err(falling_sum());
                }
                // The rule of a sum holds only once the sum has started.
                let empty = Integer::div_ceil(&((first - 1) * scale - lowest), &step);
                let empty = empty.max(BigInt::ZERO).to_usize().ok_or_else(too_much_work)?;
                rounds = rounds.saturating_add(empty);
            } else if step.is_negative() {
                return Err(NotLinear.error("the index of a term cannot fall without end"));
            }
        }
        Ok(period.saturating_mul(rounds).saturating_add(lead))
    }

    /// The rule of a form, which has c₀ = 1, and its first window over a common denominator.
    fn integer_rule(
        &mut self,
        form: &NormalForm,
        from: i128,
        budget: &mut WorkMeter,
    ) -> Result<(FittedRule, Vec<BigInt>, BigInt)> {
        let values = self.sample(form, from, budget)?;
        let rule = FittedRule::of(values.clone(), budget)?;
        if !rule.0[0].is_one() {
            let message =
                "this is not supported: the denominators of its argument grow without end";
            return Err(NotLinear.error(message));
        }
        let (mut terms, denominator) = integers(values, budget)?;
        terms.truncate(rule.length());
        Ok((rule, terms, denominator))
    }

    /// How the steps of a form repeat, which must grow linearly.
    pub(super) fn strides(
        &mut self,
        form: &NormalForm,
        from: i128,
        budget: &mut WorkMeter,
    ) -> Result<CycleShape> {
        let (rule, terms, _) = self.integer_rule(form, from, budget)?;
        differences(&rule, terms, budget)
    }
}

/// How the differences repeat of the sequence that starts with `terms`.
fn differences(
    rule: &FittedRule,
    mut terms: Vec<BigInt>,
    budget: &mut WorkMeter,
) -> Result<CycleShape> {
    terms.push(-rule.tail(&terms, budget)?);
    let differences = terms.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
    let uneven =
        || NotLinear.error("this is not supported: an exponent or index must grow linearly");
    cycle(rule, differences, None, budget)?.ok_or_else(uneven)
}

pub(super) fn falling_sum() -> CompileError {
    NotLinear.error("the upper bound of a sum must rise with the index")
}

/// How the sequence repeats that starts with `window`, if it does so soon. The rule has c₀ = 1.
fn cycle(
    rule: &FittedRule,
    window: Vec<BigInt>,
    modulus: Option<&BigInt>,
    budget: &mut WorkMeter,
) -> Result<Option<CycleShape>> {
    let reduce = |term: BigInt| modulus.map(|modulus| term.mod_floor(modulus)).unwrap_or(term);
    let mut window = Vec::from_iter(window.into_iter().map(reduce));
    let mut seen = BTreeMap::new();
    for position in 0..=MAX_CYCLE {
        budget.spend(window.iter().map(|term| 1 + term.bits() as usize / 64).sum(), WORD)?;
        if let Some(lead) = seen.insert(window.clone(), position) {
            return Ok(Some(CycleShape { lead, period: position - lead }));
        }
        window.push(reduce(-rule.tail(&window, budget)?));
        window.remove(0);
    }
    Ok(None)
}

fn long_cycle() -> CompileError {
    LimitExceeded.error(format!(
        "these remainders do not repeat within {MAX_CYCLE} terms: to reduce every term, give the \
         key `modulus = m` instead"
    ))
}
