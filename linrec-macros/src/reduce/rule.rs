//! One equation, solved for its newest term.

use std::collections::BTreeMap;

use super::budget::{divide, power};
use super::sparse::{Polynomial, Sparse};
use super::{Budget, Error, Form, MAX_ORDER, Result, Term};
use crate::spec::SpecValue;

/// `coefficient` times the value of `sequence`, `lag` places before the one being defined.
pub(super) struct Input {
    pub(super) sequence: usize,
    pub(super) lag: i128,
    pub(super) coefficient: SpecValue,
}

/// a(n + `shift`) = the sum of the inputs + `forcing`(n).
pub(crate) struct Rule {
    pub(super) shift: i128,
    pub(super) inputs: Vec<Input>,
    pub(super) forcing: Form,
    /// The first index of a value that the rule is said to give.
    pub(super) holds_from: Option<i128>,
}

impl Rule {
    /// Solves `form` = 0, which is said to hold from n = `first_n`, for the term `newest`.
    pub(crate) fn solve(form: Form, newest: Term, first_n: Option<i128>) -> Result<Self> {
        let (terms, forcing): (BTreeMap<_, _>, _) =
            form.numerator.0.into_iter().partition(|(shape, _)| shape.term.is_some());
        let mut terms = BTreeMap::from_iter(
            terms.into_iter().filter_map(|(shape, value)| Some((shape.term?, value))),
        );
        let leading = terms.remove(&newest).ok_or(Error::Cancels(newest))?;
        let divisor = -leading.as_integer().ok_or(Error::FractionalCoefficient(newest))?;
        let shift = i128::from(newest.shift);
        let to_input = |(term, value): (Term, SpecValue)| {
            let lag = shift - i128::from(term.shift);
            if lag.unsigned_abs() > MAX_ORDER as u128 {
                return Err(Error::TooLong);
            }
            let coefficient = divide(value, &divisor).ok_or(Error::FractionalCoefficient(term))?;
            Ok(Input { sequence: term.sequence, lag, coefficient })
        };
        let inputs = terms.into_iter().map(to_input).collect::<Result<_>>()?;
        let forcing = Form { numerator: Sparse(forcing), denominator: Sparse::constant(divisor) };
        Ok(Self { shift, inputs, forcing, holds_from: first_n.map(|n| n + shift) })
    }

    /// How far back the rule reads `sequence`.
    pub(crate) fn reach(&self, sequence: usize) -> i128 {
        let inputs = self.inputs.iter().filter(|input| input.sequence == sequence);
        inputs.map(|input| input.lag).max().unwrap_or(0)
    }
}

/// The product of (1 − r·x)^(k + 1) over each nᵏ·rⁿ in the forcing terms, which maps them all to
/// zero, and the number of its factors. That exceeds the degree if some r is 0.
///
/// Resonance needs no care: a root that the rule has too is repeated in their product.
pub(super) fn annihilator<'a>(
    rules: impl Iterator<Item = &'a Rule>,
    budget: &mut Budget,
) -> Result<(Polynomial, usize)> {
    let mut multiplicities = BTreeMap::new();
    for shape in rules.flat_map(|rule| rule.forcing.numerator.0.keys()) {
        let mut ratio = SpecValue::from(1);
        for (base, &(slope, _)) in &shape.powers {
            let power = budget.pow(base, slope.unsigned_abs().into())?;
            ratio = budget.mul(&ratio, &power)?;
        }
        let multiplicity = multiplicities.entry(ratio).or_insert(0);
        *multiplicity = (shape.degree + 1).max(*multiplicity);
    }
    let mut product = Polynomial::constant(1);
    for (ratio, &multiplicity) in &multiplicities {
        let factor = Polynomial::from_iter([(0, SpecValue::from(1)), (1, -ratio)]);
        let factor =
            power(Polynomial::constant(1), &factor, multiplicity as u128, |a, b| a.mul(b, budget))?;
        product = product.mul(&factor, budget)?;
    }
    Ok((product, multiplicities.values().sum()))
}
