//! The least period of a sequence modulo m.
//!
//! A sequence is a residue modulo its characteristic polynomial, and a step multiplies it by x. So
//! the period is the order of x on that residue, which divides a known product.

mod moves;
mod multiple;
mod order;
mod primitive;

use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};
use num_traits::One;

pub(super) use self::moves::{BitMoves, LIFT, ListMoves, Moves};
pub(super) use self::{order::order, primitive::is_primitive};
use super::fraction::{lead, reduced, terms};
use crate::kernel::{factorize, gcd};
use crate::poly::search_cost;
use crate::ring::{Integers, Ring, is_binary, modulus};
use crate::sequence::{Recurrence, Sequence, elements};
use crate::support::{Integer, Result, budget};

/// The most factors that a caller may supply.
const MAX_HINTS: usize = 1 << 12;

/// When and how a sequence repeats: a(n + `period`) = a(n) for each n ≥ offset + `preperiod`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Period {
    /// The number of terms, from the offset on, before the first cycle. It is the least possible.
    pub preperiod: u64,
    /// The least length of a cycle.
    pub period: BigUint,
}

/// The factors that a caller supplies.
pub(super) fn hints(factors: impl IntoIterator<Item: Integer>) -> Result<Vec<BigUint>> {
    let too_many = Error::InvalidArgument("there are more than 4096 factors");
    let positive = |factor: BigInt| {
        let factor = BigUint::try_from(factor).ok().filter(|factor| factor.bits() > 0);
        factor.ok_or(Error::InvalidArgument("a factor must be at least 1"))
    };
    elements(&Integers, factors, MAX_HINTS, too_many)?.into_iter().map(positive).collect()
}

pub(super) fn period<R: Ring>(sequence: Recurrence<R>, hints: &[BigUint]) -> Result<Period> {
    let (preperiod, primes) = factored_period(sequence, hints)?;
    Ok(Period { preperiod, period: primes.iter().product() })
}

/// The preperiod, and each prime as often as it divides the period.
pub(super) fn factored_period<R: Ring>(
    sequence: Recurrence<R>,
    hints: &[BigUint],
) -> Result<(u64, Vec<BigUint>)> {
    let modulus = modulus(sequence.ring()).ok_or(Error::InvalidArgument(
        "a period needs a modulus; bind one first, as with `over(Modulo::new(m)?)`",
    ))?;
    let (bits, given) = ((&modulus - 1u8).bits(), sequence.order());
    let budget =
        &mut budget::new("finding the period: the order, or a number to factor, is too large");
    budget.spend(1, search_cost(2 * given, given, bits))?;
    let sequence = reduced(sequence).with_offset(0);
    let (ring, coeffs, lead) = (sequence.ring(), sequence.coeffs(), lead(&sequence));

    let (primes, lift) = (factorize(vec![modulus], hints, budget)?, R::ABILITIES.lift.expect(LIFT));
    let rule = lift(coeffs);
    let multiples = primes.iter().map(|(p, &e)| multiple::factors::<R>(&rule, (p, e), budget));
    let multiples: Vec<_> = multiples.collect::<Result<_>>()?;
    // If the last coefficient has no inverse, a part of the sequence dies out within d·e steps.
    let is_reversible = ring.inverse(&coeffs[coeffs.len() - 1]).is_some();
    let dying = if is_reversible { 0 } else { coeffs.len() * primes.values().max().unwrap_or(&0) };
    let window = sequence.window((lead + dying) as u64);
    let moves = ListMoves::new(ring, coeffs, &window, bits);
    let (x, mut known) = (vec![ring.zero(), ring.one()], Vec::new());
    for ((p, &e), factors) in primes.iter().zip(&multiples).filter(|((_, e), _)| **e > 1) {
        // y is 1 modulo p, and modulo 4 if p is 2. So y^p − 1 is y − 1 times p and a unit, and each p-th
        // power makes the displacement divisible by exactly one more p.
        let y = moves.pow(&x, &factors.iter().product(), budget)?;
        let power = BigInt::from(p.pow(e as u32));
        let common = lift(&moves.displacement(&y)).iter().fold(power.clone(), |a, b| gcd(&a, b));
        let mut lacking = (power / common).into_parts().1;
        while !lacking.is_one() {
            lacking /= p;
            known.push(p.clone());
        }
    }
    let multiple = multiples.concat();
    known.extend(if const { R::ABILITIES.words.is_some() } && is_binary(ring) {
        let moves = BitMoves::new(ring, coeffs, &window);
        order(&moves, &moves.packed::<R>(&x), &multiple, hints, budget)?
    } else {
        let leap = moves.pow(&x, &known.iter().product(), budget)?;
        order(&moves, &leap, &multiple, hints, budget)?
    });
    if lead + dying == 0 {
        return Ok((0, known));
    }

    let period: BigUint = known.iter().product();
    budget.spend(period.bits() + 2 * (dying / coeffs.len()) as u64, moves.costs()[0])?;
    let pairs = terms(&sequence).zip(sequence.try_terms_from(&period)?).take(lead + dying);
    let differing = (1..).zip(pairs).filter(|(_, (a, b))| !ring.is_zero(&ring.sub(a, b)));
    Ok((differing.last().map_or(0, |(count, _)| count), known))
}
