//! A sequence as a quotient of two polynomials, and the way back.

use linrec_runtime::Error;

use super::guess::minimal_rule;
use super::rings::is_exact;
use crate::ring::View;
use crate::{Recurrence, Ring, Sequence, poly};

/// P and Q with P/Q = Σ `init[i]`·x^i + …, where Q(0) = 1. P is as long as `init`.
pub(super) fn fraction<R: Ring>(
    ring: &R,
    coeffs: &[R::Elem],
    init: &[R::Elem],
) -> [Vec<R::Elem>; 2] {
    let denominator = poly::denominator(ring, coeffs);
    [poly::mul_range(ring, init, &denominator, 0..init.len()), denominator]
}

/// The [`fraction`] of a sequence, whatever its offset.
pub(super) fn fraction_of<R: Ring>(sequence: &Recurrence<R>) -> [Vec<R::Elem>; 2] {
    fraction(sequence.ring(), sequence.coeffs(), sequence.init())
}

/// c1, …, cd, from the denominator 1 − c1·x − … − cd·x^d.
pub(super) fn coeffs_of<R: Ring>(ring: &R, denominator: &[R::Elem]) -> Vec<R::Elem> {
    denominator[1..].iter().map(|q| ring.neg(q)).collect()
}

/// The first `len` coefficients of `a/b`, where `b[0]` is 1.
pub(super) fn series<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], len: usize) -> Vec<R::Elem> {
    poly::series_quotient(ring, a, b, len).expect("the constant term is 1")
}

/// `a + b`.
pub(super) fn sum<R: Ring>(ring: &R, a: Vec<R::Elem>, b: Vec<R::Elem>) -> Vec<R::Elem> {
    let (mut long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    long.iter_mut().zip(&short).for_each(|(x, y)| *x = ring.add(x, y));
    long
}

/// The coefficients of `numerator/denominator`, from index 0. `denominator[0]` is 1.
pub(super) fn expand<R: Ring>(
    ring: &R,
    numerator: &[R::Elem],
    denominator: &[R::Elem],
) -> Result<Recurrence<R>, Error> {
    let coeffs = coeffs_of(ring, denominator);
    let init = series(ring, numerator, denominator, numerator.len().max(coeffs.len()));
    tidy(ring, coeffs, init)
}

/// The sequence from index 0, without last coefficients that are 0 or initial values that the rule
/// gives. No coefficients at all mean that every later term is 0.
pub(super) fn tidy<R: Ring>(
    ring: &R,
    mut coeffs: Vec<R::Elem>,
    mut init: Vec<R::Elem>,
) -> Result<Recurrence<R>, Error> {
    coeffs.truncate(poly::trimmed(ring, &coeffs).len());
    let denominator = poly::denominator(ring, &coeffs);
    let misses = poly::mul_range(ring, &init, &denominator, coeffs.len()..init.len());
    init.truncate(coeffs.len() + poly::trimmed(ring, &misses).len());
    coeffs.resize(coeffs.len().max(1), ring.zero());
    init.resize(init.len().max(1), ring.zero());
    Recurrence::from_elements(ring.clone(), coeffs, init)
}

/// The number of initial values before the last d.
pub(super) fn lead<R: Ring>(sequence: &Recurrence<R>) -> usize {
    sequence.init().len() - sequence.order()
}

/// The terms from the offset on.
pub(super) fn terms<R: Ring>(sequence: &Recurrence<R>) -> impl Iterator<Item = R::Elem> + use<R> {
    sequence.try_terms_from(sequence.offset()).expect("the initial values need no jump")
}

/// The same terms with the least order, and then the fewest initial values.
pub(super) fn minimal<R: Ring>(sequence: &Recurrence<R>) -> Result<Recurrence<R>, Error> {
    let (ring, init) = (sequence.ring(), sequence.init());
    let coeffs = minimal_rule(ring, sequence.coeffs(), &init[lead(sequence)..])?;
    Ok(tidy(ring, coeffs, init.to_vec())?.with_offset(sequence.offset()))
}

/// [`minimal`], if the ring allows. A search that gets through modulo a composite is right too, but
/// one in a ring that rounds is not.
pub(super) fn reduced<R: Ring>(sequence: Recurrence<R>) -> Recurrence<R> {
    if is_exact(sequence.ring()) { minimal(&sequence).unwrap_or(sequence) } else { sequence }
}

/// The products in one step over the integers. Other rings take many steps with one fast product.
pub(super) fn step_cost<R: Ring>(sequence: &Recurrence<R>) -> usize {
    match sequence.ring().view() {
        View::Integers(..) => {
            sequence.coeffs().iter().filter(|c| !sequence.ring().is_zero(c)).count()
        }
        _ => 1,
    }
}
