//! Rational power series → specs.

use super::{
    MAX_ORDER, MAX_VALUES, NormalForm, RationalValue, SparsePoly, WorkMeter, check_length,
    over_common_denominator, spec_of,
};
use crate::{Result, Spec};

/// The spec of the coefficients of a quotient of polynomials.
pub(crate) fn generating_function(form: NormalForm, budget: &mut WorkMeter) -> Result<Spec> {
    // A power of x that divides both is no pole.
    let sums = [form.numerator.0, form.denominator.0];
    let shared = sums.iter().flatten().map(|(shape, _)| shape.degree).min().unwrap_or(0);
    let [numerator, denominator] =
        sums.map(|sum| sum.into_iter().map(|(shape, c)| (shape.degree - shared, c)).collect());
    least_spec([&numerator, &denominator], budget)
}

/// The same, but the sequence starts at the lowest power that the series has.
pub(crate) fn from_lowest_power(form: NormalForm, budget: &mut WorkMeter) -> Result<Spec> {
    let [(top, numerator), (bottom, denominator)] = [form.numerator, form.denominator].map(|sum| {
        let lowest = sum.0.keys().map(|shape| shape.degree).min().unwrap_or(0);
        (lowest as i64, sum.0.into_iter().map(|(shape, c)| (shape.degree - lowest, c)).collect())
    });
    Ok(Spec { offset: top - bottom, ..least_spec([&numerator, &denominator], budget)? })
}

/// The spec of least order for the series `numerator / denominator`.
///
/// By Fatou's lemma, it has no fractions if the series has none.
pub(super) fn least_spec(quotient: [&SparsePoly; 2], budget: &mut WorkMeter) -> Result<Spec> {
    quotient[1].constant_term()?;
    // The search has a budget of its own: without it the order is higher, but the terms are right.
    let least = lowest_terms(quotient, &mut WorkMeter::default());
    let [numerator, denominator] = least.as_ref().map_or(quotient, |least| least.each_ref());
    let length = numerator.length().max(denominator.length() - 1);
    let mut init = vec![RationalValue::default(); length];
    numerator.series(denominator, length, budget, |degree, value| {
        init[degree] = value;
        Ok(())
    })?;
    from_denominator(denominator, init, budget)
}

/// The spec of least order for a sequence that `denominator` maps to zeros after `values`.
pub(super) fn least_from_values(
    values: Vec<RationalValue>,
    denominator: &SparsePoly,
    budget: &mut WorkMeter,
) -> Result<Spec> {
    let length = values.len();
    let (values, scale) = over_common_denominator(values, budget)?;
    let mut numerator =
        SparsePoly::from_iter(values.into_iter().enumerate()).mul(denominator, budget)?;
    numerator.0.retain(|&degree, _| degree < length);
    least_spec([&numerator, &denominator.mul(&SparsePoly::constant(scale), budget)?], budget)
}

fn lowest_terms(quotient: [&SparsePoly; 2], budget: &mut WorkMeter) -> Result<[SparsePoly; 2]> {
    let factor = super::factor::common_factor(quotient, budget)?.primitive(budget)?;
    Ok([quotient[0].divide(&factor, budget)?, quotient[1].divide(&factor, budget)?])
}

/// The spec whose denominator is a multiple of 1 − c₁·x − c₂·x² − …. If that is 1, zeros follow
/// `init`.
pub(super) fn from_denominator(
    denominator: &SparsePoly,
    mut init: Vec<RationalValue>,
    budget: &mut WorkMeter,
) -> Result<Spec> {
    let order = check_length((denominator.length() - 1).max(1), MAX_ORDER)?;
    init.resize(check_length(init.len().max(1), MAX_VALUES)?, RationalValue::default());
    let (mut coeffs, constant) =
        (vec![RationalValue::default(); order], denominator.constant_term()?);
    for (lag, c) in denominator.0.range(1..) {
        coeffs[lag - 1] = RationalValue::new(-c, constant, budget)?;
    }
    spec_of([coeffs, init], 0, budget)
}
