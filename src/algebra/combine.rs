//! New sequences from old ones.

use std::ops::{Bound, RangeBounds};

use linrec_runtime::Error;
use num_bigint::BigInt;

use super::fraction::{expand, fraction_of, lead, reduced, with_init};
use super::in_balls::without_rounding;
use crate::poly::{self, equal};
use crate::ring::{Integers, Ring, grows};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{Integer, Result};

pub(super) type Combined<S> = Result<Recurrence<<S as Sequence>::Ring>>;

/// The terms from `index` on, with the same rule, renumbered from 0.
pub(super) fn tail<R: Ring>(a: &Recurrence<R>, index: &BigInt) -> Result<Recurrence<R>> {
    let init = match usize::try_from(index - a.offset()) {
        Ok(skipped) if skipped <= lead(a) => a.init()[skipped..].to_vec(),
        _ => a.try_window(index)?,
    };
    Ok(with_init(a, init))
}

/// Refuses two rings of one type that are not the same. A size limit makes no difference.
pub(super) fn in_one_ring<R: Ring + PartialEq>(
    a: Recurrence<R>,
    b: Recurrence<R>,
) -> Result<[Recurrence<R>; 2]> {
    if a.ring() == b.ring() || grows::<R>() {
        return Ok([a, b]);
    }
    Err(Error::InvalidArgument("the two sequences lie in different rings, as with two moduli"))
}

/// The first index at which both sequences are given, and their tails from there.
pub(super) fn aligned<R: Ring>(
    a: &Recurrence<R>,
    b: &Recurrence<R>,
) -> Result<(i64, [Recurrence<R>; 2])> {
    let offset = a.offset().max(b.offset());
    Ok((offset, [tail(a, &offset.into())?, tail(b, &offset.into())?]))
}

pub(super) fn add<R: Ring>(a: &Recurrence<R>, b: &Recurrence<R>) -> Result<Recurrence<R>> {
    let (ring, (offset, tails)) = (a.ring(), aligned(a, b)?);
    let [[p, q], [r, s]] = tails.each_ref().map(fraction_of);
    let sum = if equal(ring, &q, &s) {
        expand(ring, &poly::sum(ring, p, r), &q)
    } else {
        let numerator = poly::sum(ring, poly::mul(ring, &p, &s), poly::mul(ring, &r, &q));
        expand(ring, &numerator, &poly::mul(ring, &q, &s))
    };
    Ok(reduced(sum?).with_offset(offset))
}

pub(super) fn subtract<R: Ring>(a: &Recurrence<R>, b: &Recurrence<R>) -> Result<Recurrence<R>> {
    add(a, &scale(b, &b.ring().integer(-1)))
}

pub(super) fn cauchy_product<R: Ring>(
    a: &Recurrence<R>,
    b: &Recurrence<R>,
) -> Result<Recurrence<R>> {
    let overflow = Error::InvalidArgument("the sum of the offsets overflows `i64`");
    let offset = a.offset().checked_add(b.offset()).ok_or(overflow)?;
    let (ring, [[p, q], [r, s]]) = (a.ring(), [a, b].map(fraction_of));
    let product = expand(ring, &poly::mul(ring, &p, &r), &poly::mul(ring, &q, &s))?;
    Ok(reduced(product).with_offset(offset))
}

pub(super) fn forced<R: Ring>(a: &Recurrence<R>, force: &Recurrence<R>) -> Result<Recurrence<R>> {
    let (ring, offset, given) = (a.ring(), a.offset(), a.init().len());
    let force = tail(force, &(BigInt::from(offset) + given))?;
    // P/Q + x^given·(R/S)/Q.
    let [[p, q], [r, s]] = [a, &force].map(fraction_of);
    let late = [vec![ring.zero(); given], r].concat();
    let numerator = poly::sum(ring, poly::mul(ring, &p, &s), late);
    Ok(reduced(expand(ring, &numerator, &poly::mul(ring, &q, &s))?).with_offset(offset))
}

/// The sums of the powers of the roots, from index 0.
pub(super) fn power_sums<R: Ring>(a: &Recurrence<R>) -> Result<Recurrence<R>> {
    Ok(with_init(a, poly::power_sums(a.ring(), a.coeffs(), a.order())?))
}

/// Each term times `factor`, with the same rule.
pub(super) fn scale<R: Ring>(a: &Recurrence<R>, factor: &R::Elem) -> Recurrence<R> {
    let init = a.init().iter().map(|value| a.ring().scale(factor, value)).collect();
    with_init(a, init).with_offset(a.offset())
}

/// The running sums, from index 0. Their rule has one more root 1, so nothing is divided.
pub(super) fn running_sums<R: Ring>(a: &Recurrence<R>) -> Result<Recurrence<R>> {
    let (ring, [numerator, denominator]) = (a.ring(), fraction_of(a));
    let step = poly::denominator(ring, &[ring.one()]);
    expand(ring, &numerator, &poly::mul(ring, &denominator, &step))
}

/// It starts at the range, since a difference of two prefix sums would cancel in floats.
pub(super) fn sum<R: Ring, I: Integer>(
    a: &Recurrence<R>,
    range: impl RangeBounds<I>,
) -> Result<R::Elem> {
    let first: BigInt = match range.start_bound() {
        Bound::Included(first) => Integers.integer(first),
        Bound::Excluded(before) => Integers.integer(before) + 1,
        Bound::Unbounded => a.offset().into(),
    };
    let last: BigInt = match range.end_bound() {
        Bound::Included(last) => Integers.integer(last),
        Bound::Excluded(after) => Integers.integer(after) - 1,
        Bound::Unbounded => return Err(Error::InvalidArgument("the range of a sum needs an end")),
    };
    if last < first {
        return Ok(a.ring().zero());
    }
    let a = a.clone();
    without_rounding!([a] => running_sums(&tail(&a, &first)?))?.try_nth(last - first)
}
