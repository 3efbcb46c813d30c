//! From polynomials to a `Recurrence` in its shortest shape.

use linrec_runtime::Error;

use crate::kernel::is_known_composite;
use crate::poly::{
    self, bounded_series, can_shorten, coeffs_of, fraction, minimal_rule, shortest_rule,
};
use crate::ring::{Ring, grows, modulus};
use crate::sequence::{Recurrence, Sequence};
use crate::support::Result;

/// The [`fraction`] of a sequence, whatever its offset.
pub(super) fn fraction_of<R: Ring>(sequence: &Recurrence<R>) -> [Vec<R::Elem>; 2] {
    fraction(sequence.ring(), sequence.coeffs(), sequence.init())
}

/// The coefficients of `numerator/denominator`, from index 0. `denominator[0]` is 1.
pub(super) fn expand<R: Ring>(
    ring: &R,
    numerator: &[R::Elem],
    denominator: &[R::Elem],
) -> Result<Recurrence<R>> {
    let coeffs = coeffs_of(ring, denominator);
    let init = bounded_series(ring, numerator, denominator, numerator.len().max(coeffs.len()))?;
    tidy(ring, coeffs, init)
}

/// The sequence from index 0, without last coefficients that are 0 or initial values that the rule
/// gives. No coefficients at all mean that every later term is 0.
pub(super) fn tidy<R: Ring>(
    ring: &R,
    mut coeffs: Vec<R::Elem>,
    mut init: Vec<R::Elem>,
) -> Result<Recurrence<R>> {
    coeffs.truncate(poly::trimmed(ring, &coeffs).len());
    let denominator = poly::denominator(ring, &coeffs);
    let misses = poly::mul_range(ring, &init, &denominator, coeffs.len()..init.len());
    init.truncate(coeffs.len() + poly::trimmed(ring, &misses).len());
    coeffs.resize(coeffs.len().max(1), ring.zero());
    init.resize(init.len().max(1), ring.zero());
    Recurrence::from_elements(ring.clone(), coeffs, init)
}

/// The rule of `a` from index 0, with at least d initial values and no more than `a` has.
pub(crate) fn with_init<R: Ring>(a: &Recurrence<R>, init: Vec<R::Elem>) -> Recurrence<R> {
    Recurrence::from_elements(a.ring().clone(), a.coeffs().to_vec(), init).expect("the lengths fit")
}

/// The number of initial values before the last d.
pub(crate) fn lead<R: Ring>(sequence: &Recurrence<R>) -> usize {
    sequence.init().len() - sequence.order()
}

/// The terms from the offset on.
pub(crate) fn terms<R: Ring>(sequence: &Recurrence<R>) -> impl Iterator<Item = R::Elem> + use<R> {
    sequence.try_terms_from(sequence.offset()).expect("the initial values need no jump")
}

/// The sequence with the fewest initial values that starts with `terms`. If they determine it, also how many
/// of them that did not take.
pub(super) fn fitted<R: Ring>(
    ring: &R,
    terms: &[R::Elem],
) -> Result<(Recurrence<R>, Option<usize>)> {
    let coeffs = shortest_rule(ring, terms)?;
    let spare_terms = terms.len().checked_sub(2 * coeffs.len()).filter(|_| !terms.is_empty());
    let init = terms[..coeffs.len()].to_vec();
    Ok((tidy(ring, coeffs, init)?, spare_terms))
}

/// The same terms with the least order, and then the fewest initial values.
pub(super) fn minimal<R: Ring>(sequence: &Recurrence<R>) -> Result<Recurrence<R>> {
    let (ring, init) = (sequence.ring(), sequence.init());
    let coeffs = minimal_rule(ring, sequence.coeffs(), &init[lead(sequence)..])?;
    Ok(tidy(ring, coeffs, init.to_vec())?.with_offset(sequence.offset()))
}

/// [`minimal`], if the ring allows. A search that gets through modulo a composite is right too, but
/// one in a ring that rounds is not.
pub(super) fn reduced<R: Ring>(sequence: Recurrence<R>) -> Recurrence<R> {
    let may_succeed = R::IS_EXACT && (!grows::<R>() || can_shorten(sequence.order()));
    if may_succeed { minimal(&sequence).unwrap_or(sequence) } else { sequence }
}

/// Refuses a modulus that is not prime. One that is too long to test fails later, if the search meets
/// a number without an inverse.
pub(super) fn require_prime<R: Ring>(ring: &R) -> Result {
    if modulus(ring).is_some_and(|m| is_known_composite(&m)) {
        Err(Error::CompositeModulus)
    } else {
        Ok(())
    }
}
