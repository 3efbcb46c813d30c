//! Exact terms.
//!
//! [`forward`] and [`backward`] first make a problem smaller, or refuse it: [`reduction`] chooses how. What
//! remains takes a [`route`], which is mostly the doubling [`ladder`].

mod backward;
mod cyclotomic;
mod degenerate;
mod forward;
mod ladder;
mod limit_proof;
mod long;
mod reduction;
mod route;
mod sequence;
mod size;
#[cfg(test)]
mod tests;

use linrec_runtime::{Error, Int};
use num_bigint::BigInt;

#[cfg(feature = "front-end")]
pub(crate) use self::cyclotomic::CyclotomicFactors;
use self::reduction::{ExactReduction, first_reduction, is_short};
use self::route::{ExactRoute, exact_route};
use self::sequence::{ExactSequence, Request};
pub(crate) use self::{
    degenerate::shorter_class,
    limit_proof::residues_exceed,
    sequence::EmittedRows,
    size::{check_power, least_bits},
};
use super::RuleView;
use crate::poly;
use crate::ring::{IntegerAccess, Integers, Ring};
use crate::support::{Result, max_bits, to_bigint};

/// [`jump`], in a ring whose elements are integers.
#[inline]
pub(crate) fn jump_in_ring<R: Ring>(
    rule: &RuleView<'_, R>,
    rows: Option<EmittedRows<'_, R::Elem>>,
    steps: Int<'_>,
    out: &mut [R::Elem],
) -> Result {
    let IntegerAccess { ring, cast } = R::ABILITIES.integers.expect("the elements are integers");
    let rows = rows.map(|(rows, factors)| (rows, (cast.slice)(factors)));
    let lists = [(cast.slice)(rule.coeffs), (cast.slice)(rule.base_window())];
    jump(&ring(rule.ring), lists, rows.as_ref(), steps, (cast.slice_mut)(out))
}

/// Writes the terms that start `steps` after `window` does, as `Engine::jump`.
pub(crate) fn jump(
    ring: &Integers,
    [coeffs, window]: [&[BigInt]; 2],
    rows: Option<&EmittedRows<'_>>,
    steps: Int<'_>,
    out: &mut [BigInt],
) -> Result {
    let (seq, limit) = (ExactSequence { coeffs, window, rows }, ring.limit());
    let outcome = if steps.to_u64().is_some_and(|n| is_short(seq, n)) {
        route::compute(seq, steps, out);
        Ok(())
    } else {
        let run = if steps.is_negative() { backward::backward } else { forward::forward };
        run(seq, Request { n: to_bigint(steps).magnitude(), limit, out })
    };
    match outcome {
        Ok(()) if out.iter().all(|term| term.bits() <= limit) => Ok(()),
        // Parts of a term have wider limits of their own.
        Ok(()) | Err(Error::TooLarge { .. }) => Err(Error::TooLarge { limit }),
        Err(error) => Err(error),
    }
}

/// What [`jump`] chooses for `count` terms, as pairs of a part and its choice. It computes no term.
///
/// It ends at the first reduction, since that changes the rule. The product is that of the last step of
/// the ladder, at an estimate of its length.
pub(crate) fn explain<R: Ring>(
    rule: &RuleView<'_, R>,
    rows: Option<EmittedRows<'_, R::Elem>>,
    steps: Int<'_>,
    count: usize,
) -> Vec<(&'static str, String)> {
    let IntegerAccess { ring, cast } = R::ABILITIES.integers.expect("the elements are integers");
    let rows = rows.map(|(rows, factors)| (rows, (cast.slice)(factors)));
    let (ring, rows) = (ring(rule.ring), rows.as_ref());
    let [coeffs, window] = [rule.coeffs, rule.base_window()].map(cast.slice);
    if steps.is_negative() {
        return vec![("direction", "Backward".into())];
    }
    let (seq, n) = (ExactSequence { coeffs, window, rows }, steps.to_u64().unwrap_or(u64::MAX));
    let reduction = match is_short(seq, n) {
        true => Ok(ExactReduction::None),
        false => first_reduction(seq, to_bigint(steps).magnitude(), count, ring.limit()),
    };
    match reduction {
        Ok(ExactReduction::None) => {}
        Ok(reduction) => return vec![("reduction", variant_name(&reduction))],
        Err(error) => return vec![("refusal", error.to_string())],
    }
    let route = exact_route(seq, n, count);
    let mut parts = vec![("reduction", "None".into()), ("route", variant_name(&route))];
    if let ExactRoute::Ladder { gain } = route {
        let product = ladder::last_product(seq, gain, least_bits(coeffs, n / 2) as u64, count);
        parts.extend(product.map(|product| ("product of integers", variant_name(&product))));
    }
    parts
}

/// The name of a variant, without its fields.
#[inline]
fn variant_name(choice: &dyn std::fmt::Debug) -> String {
    format!("{choice:?}").chars().take_while(char::is_ascii_alphanumeric).collect()
}

/// x^n modulo the characteristic polynomial, with the speed and the limits of exact terms.
pub(crate) fn power_of_x(ring: &Integers, coeffs: &[BigInt], n: Int<'_>) -> Result<Vec<BigInt>> {
    let (order, limit) = (coeffs.len(), ring.limit());
    let (start, mut window) = (poly::basis_window(ring, order), vec![BigInt::ZERO; order]);
    // The window looks up to d steps further than the polynomial does.
    let wider = Integers::with_limit(limit.saturating_add((max_bits(coeffs) + 2) * order as u64));
    jump(&wider, [coeffs, &start], None, n, &mut window).map_err(|error| match error {
        Error::TooLarge { .. } => Error::TooLarge { limit },
        other => other,
    })?;
    Ok(poly::power_from_basis(ring, coeffs, &window))
}
