//! A polynomial that maps the forcing terms to zero.

use std::collections::{BTreeMap, BTreeSet};

use super::fit::{FittedRule, not_rational};
use super::spectrum::RootSet;
use super::{CallTable, RationalValue, SequenceTable, SparsePoly, WorkMeter, power};
use crate::Result;

/// That polynomial, and how many values it must read before it gives zeros.
///
/// Each nᵏ·rⁿ adds the factor (1 − r·x)^(k + 1). Resonance needs no care: a root that the rule has
/// too is repeated in their product. A forcing term with calls is fitted.
pub(super) fn annihilator(
    tables: &[SequenceTable],
    calls: &mut CallTable,
    budget: &mut WorkMeter,
) -> Result<(SparsePoly, usize)> {
    if let Some(ring) = calls.working_ring() {
        let all = tables.iter().try_fold(RootSet::of([]), |sum, table| {
            let rule = &table.rules[0];
            // Residues cannot be divided by what is no unit, even where the integers could.
            for input in &rule.inputs {
                ring.of(&input.coefficient, budget)?;
            }
            sum.add(calls.spectrum(&rule.forcing, rule.first_step(table.steady_from()), budget)?)
        });
        return all?.annihilator(&ring, budget);
    }
    let (mut product, mut length) = (SparsePoly::constant(1), 0);
    let mut multiplicities = BTreeMap::new();
    for table in tables {
        let rule = &table.rules[0];
        let shapes = rule.forcing.numerator.0.keys();
        if shapes.clone().any(|shape| !shape.calls.is_empty()) {
            let values =
                calls.sample(&rule.forcing, rule.first_step(table.steady_from()), budget)?;
            for fitted in fit_each_monomial(&values, budget)? {
                product = product.mul(&fitted.denominator(), budget)?;
                length += fitted.length();
            }
            continue;
        }
        for shape in shapes {
            let multiplicity = multiplicities.entry(shape.ratio(budget)?).or_insert(0);
            *multiplicity = (shape.degree + 1).max(*multiplicity);
        }
    }
    for (ratio, multiplicity) in multiplicities {
        let factor = SparsePoly::from_iter([(0, ratio.denominator.into()), (1, -&ratio.numerator)]);
        let factor =
            power(SparsePoly::constant(1), &factor, multiplicity as u128, |a, b| a.mul(b, budget))?;
        product = product.mul(&factor, budget)?;
        length += multiplicity;
    }
    Ok((product, length))
}

/// A rule for the part of `values` that goes with each product of symbols.
fn fit_each_monomial(values: &[RationalValue], budget: &mut WorkMeter) -> Result<Vec<FittedRule>> {
    if values.iter().any(|value| value.numerator.has_roots()) {
        return Err(not_rational());
    }
    let monomials = BTreeSet::from_iter(values.iter().flat_map(|value| value.numerator.0.keys()));
    let fit = |monomial| {
        let part = |value: &RationalValue| {
            let c = value.numerator.0.get(monomial).cloned().unwrap_or_default();
            RationalValue::new(c.into(), &value.denominator, budget)
        };
        FittedRule::of(values.iter().map(part).collect::<Result<_>>()?, budget)
    };
    monomials.into_iter().map(fit).collect()
}
