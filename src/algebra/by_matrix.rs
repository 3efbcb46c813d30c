//! Termwise products and subsequences, whose rules are those of a matrix.

use std::iter::successors;

use linrec_runtime::{Budget, Error};
use num_bigint::BigInt;

use super::combine::{aligned, tail};
use super::fraction::{lead, reduced, terms};
use super::matrix::{FINDING_THE_RULE, Matrix, Start, entry_cost, from_powers, from_traces};
use crate::engine::exact::check_power;
use crate::engine::magnitude::{least_bits, least_denominator_bits};
use crate::poly::{Quotient, step_cost};
use crate::ring::{IntegerAccess, Ring, collect, grows, limit};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{
    MAX_DIRECT_ORDER, MAX_WALKED_STEP, Result, budget, polynomial_cost, request_memory, with_int,
};

/// Peak memory of `every`, over d values as long as the last coefficient can be.
const EVERY_MEMORY: f64 = 10.0;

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
    let walks = step <= MAX_WALKED_STEP;
    // The rule of exact leaps has long coefficients, which a search modulo primes is slow to find.
    let by_traces = const { grows::<R>() } && !walks && order > MAX_DIRECT_ORDER;
    if const { grows::<R>() } && !walks {
        check_samples(&a, step, 1 + usize::from(by_traces), leap_cost)?;
    }
    let quotient = Quotient::new(ring, a.coeffs());
    let leap = with_int(&step, |step| a.power_of_x(step))?;
    let step_by = usize::try_from(step).unwrap_or(usize::MAX);

    let samples = |start: Start, count: usize, budget: &mut Budget| {
        let a = start.of(&a)?;
        if walks {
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
