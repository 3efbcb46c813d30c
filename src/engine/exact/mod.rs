//! Exact terms.
//!
//! [`forward`] and [`backward`] first make a problem smaller, or refuse it. What remains goes to
//! [`ExactSequence::compute`], and from there mostly to the doubling [`ladder`].

mod backward;
mod cyclotomic;
mod degenerate;
mod forward;
mod ladder;
mod limit_proof;
mod long;
mod sequence;
mod size;
#[cfg(test)]
mod tests;

use linrec_runtime::{Error, Int};
use num_bigint::BigInt;

use self::sequence::ExactSequence;
pub(crate) use self::{
    degenerate::shorter_class,
    limit_proof::residues_exceed,
    size::{check_power, least_bits},
};
use super::RuleView;
use crate::kernel::ErasedRows;
use crate::poly;
use crate::ring::{IntegerAccess, Integers, Ring};
use crate::support::{Result, max_bits, to_bigint};

/// The rows that the macro emitted for a rule, and their factors.
pub(crate) type EmittedRows<'a, T = BigInt> = (ErasedRows, &'a [T]);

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
    let outcome = if steps.to_u64().is_some_and(|n| forward::is_short(seq, n)) {
        seq.compute(steps, out);
        Ok(())
    } else {
        let run = if steps.is_negative() { backward::backward } else { forward::forward };
        run(seq, forward::Request { n: to_bigint(steps).magnitude(), limit, out })
    };
    match outcome {
        Ok(()) if out.iter().all(|term| term.bits() <= limit) => Ok(()),
        // Parts of a term have wider limits of their own.
        Ok(()) | Err(Error::TooLarge { .. }) => Err(Error::TooLarge { limit }),
        Err(error) => Err(error),
    }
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
