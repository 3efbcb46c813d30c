//! Rational power series → specs.

use super::{MAX_ORDER, MAX_VALUES, NormalForm, SparsePoly, WorkMeter, check_length};
use crate::{Result, Spec, SpecValue};

/// The spec of the coefficients of a quotient of polynomials.
pub(crate) fn generating_function(form: NormalForm, budget: &mut WorkMeter) -> Result<Spec> {
    // A power of x that divides both is no pole.
    let sums = [form.numerator.0, form.denominator.0];
    let shared = sums.iter().flatten().map(|(shape, _)| shape.degree).min().unwrap_or(0);
    let [numerator, denominator] =
        sums.map(|sum| sum.into_iter().map(|(shape, c)| (shape.degree - shared, c)).collect());
    least_spec([&numerator, &denominator], budget)
}

/// The spec of least order for the series `numerator / denominator`.
///
/// By Fatou's lemma, the series has integer coefficients exactly if the denominator starts with 1
/// in lowest terms.
pub(super) fn least_spec(quotient: [&SparsePoly; 2], budget: &mut WorkMeter) -> Result<Spec> {
    let [numerator, denominator] = quotient;
    let constant = denominator.constant_term()?;
    let cancel = |factor: &SparsePoly, budget: &mut WorkMeter| {
        Ok((numerator.divide(factor, budget)?, denominator.divide(factor, budget)?))
    };
    // The search has a budget of its own: without it the order is higher, but the terms are right.
    let mut search = WorkMeter::default();
    let least = super::factor::common_factor(quotient, &mut search)
        .and_then(|factor| cancel(&factor, &mut search));
    let (numerator, denominator) =
        least.or_else(|_| cancel(&SparsePoly::constant(constant.clone()), budget))?;
    let length = numerator.length().max(denominator.length() - 1);
    let init = numerator.series(&denominator, length, budget)?.into_dense(0..length);
    from_denominator(&denominator, init)
}

/// The spec with the denominator 1 − c₁·x − c₂·x² − …. If that is 1, zeros follow `init`.
pub(super) fn from_denominator(denominator: &SparsePoly, mut init: Vec<SpecValue>) -> Result<Spec> {
    let order = check_length((denominator.length() - 1).max(1), MAX_ORDER)?;
    init.resize(check_length(init.len().max(1), MAX_VALUES)?, SpecValue::default());
    Ok(Spec { coeffs: denominator.neg().into_dense(1..order + 1), init, offset: 0 })
}
