//! New sequences from old ones.

use std::iter::successors;
use std::ops::{Bound, RangeBounds};

use linrec_runtime::{Budget, Error};
use num_bigint::BigInt;

use super::fraction::{expand, fraction_of, lead, reduced, terms, with_init};
use super::in_balls::without_rounding;
use super::matrix::{FINDING_THE_RULE, Matrix, Start, entry_cost, from_powers, from_traces};
use crate::engine::exact::check_power;
use crate::engine::magnitude::{least_bits, least_denominator_bits};
use crate::poly::{self, Quotient, equal, step_cost};
use crate::ring::{IntegerAccess, Integers, Ring, collect, grows, limit};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{
    Integer, MAX_DIRECT_ORDER, MAX_WALKED_STEP, Result, budget, polynomial_cost, request_memory,
    with_int,
};

/// Peak memory of `every`, over d values as long as the last coefficient can be.
const EVERY_MEMORY: f64 = 10.0;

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
fn aligned<R: Ring>(a: &Recurrence<R>, b: &Recurrence<R>) -> Result<(i64, [Recurrence<R>; 2])> {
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

pub(super) fn termwise_product<R: Ring>(
    a: &Recurrence<R>,
    b: &Recurrence<R>,
) -> Result<Recurrence<R>> {
    let (ring, (offset, tails)) = (a.ring(), aligned(a, b)?);
    let [a, b] = tails.map(reduced);
    let products = |start: Start, count, budget: &mut Budget| {
        let [left, right] = [&a, &b].map(|x| {
            collect::<R>(terms(&*start.of(x)?).take(count), step_cost(ring, x.coeffs()), budget)
        });
        Ok(left?.iter().zip(&right?).map(|(a, b)| ring.mul(a, b)).collect())
    };
    let companion = |x: &Recurrence<R>| Matrix::companion(ring, x.coeffs());
    let matrix = || companion(&a).tensor(ring, &companion(&b));
    let shape = (lead(&a).max(lead(&b)), a.order().saturating_mul(b.order()));
    Ok(from_powers(ring, shape, products, matrix)?.with_offset(offset))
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

pub(super) fn every<R: Ring>(
    a: &Recurrence<R>,
    step: u64,
    start: &BigInt,
) -> Result<Recurrence<R>> {
    if step == 0 {
        return Err(Error::InvalidArgument("the step is 0; it must be at least 1"));
    }
    let a = reduced(tail(a, start)?);
    let (ring, order) = (a.ring(), a.order());
    if let Some(IntegerAccess { ring: integers, cast }) = R::ABILITIES.integers {
        let reach = u128::from(step) * order as u128;
        with_int(&reach, |reach| check_power(&integers(ring), (cast.slice)(a.coeffs()), reach))?;
    }
    let leap_cost = polynomial_cost(order, 64).saturating_mul(entry_cost(ring)) / 2;
    // The rule of exact leaps has long coefficients, which a search modulo primes is slow to find.
    let by_traces = const { grows::<R>() } && step > MAX_WALKED_STEP && order > MAX_DIRECT_ORDER;
    if const { grows::<R>() } && step > MAX_WALKED_STEP {
        check_samples(&a, step, 1 + usize::from(by_traces), leap_cost)?;
    }
    let quotient = Quotient::new(ring, a.coeffs());
    let leap = with_int(&step, |step| a.power_of_x(step))?;
    let step_by = usize::try_from(step).unwrap_or(usize::MAX);

    let samples = |start: Start, count: usize, budget: &mut Budget| {
        let a = start.of(&a)?;
        if step <= MAX_WALKED_STEP {
            let products = step * step_cost(ring, a.coeffs());
            return collect::<R>(terms(&a).step_by(step_by).take(count), products, budget);
        }
        let leading = a.init()[..lead(&a)].iter().step_by(step_by).cloned();
        let regular = tail(&a, &(BigInt::from(step) * leading.len()))?;
        let one = quotient.reduce(vec![ring.one()]);
        let powers = successors(Some(one), |power| Some(quotient.mul(power, &leap)));
        let later = powers.map(|power| ring.combination(regular.init().iter().zip(&power)));
        collect::<R>(leading.chain(later).take(count), leap_cost, budget)
    };
    let shape = (lead(&a).div_ceil(step_by), order);
    if const { grows::<R>() } && by_traces {
        return from_traces(ring, shape, samples);
    }
    let rows = successors(Some(leap.clone()), |row| Some(quotient.times_x(row))).take(order);
    from_powers(ring, shape, samples, || Matrix::new(ring, rows))
}

/// Refuses at once what would fail only after the leap: `lists` lists of d exact terms that lie `step`
/// apart, where each word of a term costs `cost`.
fn check_samples<R: Ring>(a: &Recurrence<R>, step: u64, lists: usize, cost: u64) -> Result {
    let (bits, order) = (least_bits::<R>(a.coeffs(), step), a.order() as f64);
    if R::ABILITIES.fractions.is_some() && bits > limit(a.ring()) as f64 + 1.0 {
        return Err(Error::TooLarge { limit: limit(a.ring()) });
    }
    let words = lists as f64 * order * (order - 1.0) / 2.0 * bits / 64.0;
    let cancelling = least_denominator_bits::<R>(a.coeffs(), step) * order / 2.0 / 64.0;
    budget::new(FINDING_THE_RULE)
        .spend(words as u64, (64 + cost).saturating_add(cancelling as u64))?;
    request_memory(EVERY_MEMORY * order * order * bits)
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
