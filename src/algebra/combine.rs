//! New sequences from old ones.

use std::iter::successors;
use std::ops::{Bound, RangeBounds};

use linrec_runtime::{Budget, Error};
use num_bigint::BigInt;

use super::fraction::{expand, fraction_of, lead, reduced, terms};
use super::matrix::{Matrix, entry_cost, from_powers};
use crate::engine::exact::check_power;
use crate::poly::{self, Quotient, equal, step_cost};
use crate::ring::{IntegerAccess, Integers, Ring, collect, grows};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{Integer, MAX_WALKED_STEP, polynomial_cost, with_int};

/// The terms from `index` on, with the same rule, renumbered from 0.
fn tail<S: Sequence>(sequence: &S, index: impl Integer) -> Result<Recurrence<S::Ring>, Error> {
    let whole = sequence.to_recurrence();
    let init = match usize::try_from(Integers.integer(&index) - whole.offset()) {
        Ok(skipped) if skipped <= lead(&whole) => whole.init()[skipped..].to_vec(),
        _ => sequence.try_window(index)?.as_ref().to_vec(),
    };
    Recurrence::from_elements(whole.ring().clone(), whole.coeffs().to_vec(), init)
}

/// Refuses two rings of one type that are not the same. A size limit makes no difference.
fn require_same<R: Ring + PartialEq>(a: &R, b: &R) -> Result<(), Error> {
    if a == b || grows::<R>() {
        return Ok(());
    }
    Err(Error::InvalidArgument("the two sequences lie in different rings, as with two moduli"))
}

/// The first index at which both sequences are given, and their tails from there.
fn aligned<R: Ring + PartialEq>(
    a: &Recurrence<R>,
    b: &Recurrence<R>,
) -> Result<(i64, [Recurrence<R>; 2]), Error> {
    require_same(a.ring(), b.ring())?;
    let offset = a.offset().max(b.offset());
    Ok((offset, [tail(a, offset)?, tail(b, offset)?]))
}

pub(super) fn add<R: Ring + PartialEq>(
    a: &Recurrence<R>,
    b: &Recurrence<R>,
) -> Result<Recurrence<R>, Error> {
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

/// Each term times `factor`, with the same rule.
pub(super) fn scale<R: Ring>(a: &Recurrence<R>, factor: &R::Elem) -> Recurrence<R> {
    let init = a.init().iter().map(|value| a.ring().scale(factor, value)).collect();
    let scaled = Recurrence::from_elements(a.ring().clone(), a.coeffs().to_vec(), init);
    scaled.expect("the lengths are unchanged").with_offset(a.offset())
}

pub(super) fn termwise_product<R: Ring + PartialEq>(
    a: &Recurrence<R>,
    b: &Recurrence<R>,
) -> Result<Recurrence<R>, Error> {
    let (ring, (offset, tails)) = (a.ring(), aligned(a, b)?);
    let [a, b] = tails.map(reduced);
    let products = |count, budget: &mut Budget| {
        let [left, right] = [&a, &b]
            .map(|x| collect::<R>(terms(x).take(count), step_cost(ring, x.coeffs()), budget));
        Ok(left?.iter().zip(&right?).map(|(a, b)| ring.mul(a, b)).collect())
    };
    let companion = |a: &Recurrence<R>| Matrix::companion(ring, a.coeffs());
    let shape = (lead(&a).max(lead(&b)), a.order().saturating_mul(b.order()));
    let product = from_powers(ring, shape, products, || companion(&a).tensor(ring, &companion(&b)));
    Ok(product?.with_offset(offset))
}

pub(super) fn cauchy_product<R: Ring + PartialEq>(
    a: &Recurrence<R>,
    b: &Recurrence<R>,
) -> Result<Recurrence<R>, Error> {
    require_same(a.ring(), b.ring())?;
    let offset = a.offset().checked_add(b.offset());
    let offset = offset.ok_or(Error::InvalidArgument("the sum of the offsets overflows `i64`"))?;
    let (ring, [[p, q], [r, s]]) = (a.ring(), [a, b].map(fraction_of));
    let product = expand(ring, &poly::mul(ring, &p, &r), &poly::mul(ring, &q, &s))?;
    Ok(reduced(product).with_offset(offset))
}

pub(super) fn shift<S: Sequence>(a: &S, by: impl Integer) -> Result<Recurrence<S::Ring>, Error> {
    Ok(reduced(tail(a, Integers.integer(by) + a.offset())?).with_offset(a.offset()))
}

pub(super) fn every<S: Sequence>(
    sequence: &S,
    step: u64,
    start: impl Integer,
) -> Result<Recurrence<S::Ring>, Error> {
    if step == 0 {
        return Err(Error::InvalidArgument("the step is 0; it must be at least 1"));
    }
    let a = reduced(tail(sequence, start)?);
    let (ring, order) = (a.ring(), a.order());
    if let Some(IntegerAccess { ring: integers, cast }) = S::Ring::ABILITIES.integers {
        let reach = u128::from(step) * order as u128;
        with_int(&reach, |reach| check_power(&integers(ring), (cast.slice)(a.coeffs()), reach))?;
    }
    let quotient = Quotient::new(ring, a.coeffs());
    let leap = with_int(&step, |step| quotient.power_of_x(step))?;
    let (step_by, leading) = (usize::try_from(step).unwrap_or(usize::MAX), &a.init()[..lead(&a)]);
    let leading: Vec<_> = leading.iter().step_by(step_by).cloned().collect();
    let regular = tail(&a, u128::from(step) * leading.len() as u128)?;

    let samples = |count: usize, budget: &mut Budget| {
        if step <= MAX_WALKED_STEP {
            return collect::<S::Ring>(
                terms(&a).step_by(step_by).take(count),
                step_by * step_cost(ring, a.coeffs()),
                budget,
            );
        }
        let one = quotient.reduce(vec![ring.one()]);
        let powers = successors(Some(one), |power| Some(quotient.mul(power, &leap)));
        let later = powers.map(|power| ring.combination(regular.init().iter().zip(&power)));
        let products = polynomial_cost(order, 64) * entry_cost(ring) / 2;
        collect::<S::Ring>(
            leading.iter().cloned().chain(later).take(count),
            products as usize,
            budget,
        )
    };
    let rows = successors(Some(leap.clone()), |row| Some(quotient.times_x(row))).take(order);
    from_powers(ring, (leading.len(), order), samples, || Matrix::from_rows(ring, rows))
}

/// The running sums, from index 0. Their rule has one more root 1, so nothing is divided.
fn running_sums<R: Ring>(a: &Recurrence<R>) -> Result<Recurrence<R>, Error> {
    let (ring, [numerator, denominator]) = (a.ring(), fraction_of(a));
    let step = poly::denominator(ring, &[ring.one()]);
    expand(ring, &numerator, &poly::mul(ring, &denominator, &step))
}

pub(super) fn prefix_sums<R: Ring>(a: &Recurrence<R>) -> Result<Recurrence<R>, Error> {
    Ok(reduced(running_sums(a)?).with_offset(a.offset()))
}

/// It starts at the range, since a difference of two prefix sums would cancel in floats.
pub(super) fn sum<S: Sequence, I: Integer>(
    a: &S,
    range: impl RangeBounds<I>,
) -> Result<S::Term, Error> {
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
        return Ok(a.to_recurrence().ring().zero());
    }
    running_sums(&tail(a, &first)?)?.try_nth(last - first)
}

pub(super) fn forced_by<R: Ring + PartialEq>(
    a: &Recurrence<R>,
    force: &Recurrence<R>,
) -> Result<Recurrence<R>, Error> {
    require_same(a.ring(), force.ring())?;
    let (ring, given) = (a.ring(), a.init().len());
    let force = tail(force, i128::from(a.offset()) + given as i128)?;
    // P/Q + x^given·(R/S)/Q.
    let [[p, q], [r, s]] = [a, &force].map(fraction_of);
    let late = [vec![ring.zero(); given], r].concat();
    let numerator = poly::sum(ring, poly::mul(ring, &p, &s), late);
    Ok(reduced(expand(ring, &numerator, &poly::mul(ring, &q, &s))?).with_offset(a.offset()))
}
