//! The least period of a sequence modulo m.
//!
//! A sequence is a residue modulo its characteristic polynomial, and a step multiplies it by x. So
//! the period is the order of x on that residue, which divides a known product.

mod metered;
mod multiple;

use linrec_runtime::Error;
use num_bigint::BigUint;

use self::metered::{LIFT, MeteredQuotient};
use super::fraction::{lead, reduced, terms};
use crate::kernel::factorize;
use crate::poly::{fraction, search_cost};
use crate::ring::{Ring, modulus};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{Result, budget};

/// When and how a sequence repeats: a(n + `period`) = a(n) for each n ≥ offset + `preperiod`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Period {
    /// The number of terms, from the offset on, before the first cycle. It is the least possible.
    pub preperiod: u64,
    /// The least length of a cycle.
    pub period: BigUint,
}

pub(super) fn period<R: Ring>(sequence: Recurrence<R>) -> Result<Period> {
    let modulus = modulus(sequence.ring()).ok_or(Error::InvalidArgument(
        "a period needs a modulus; bind one first, as with `over(Modulo::new(m)?)`",
    ))?;
    let (bits, order) = ((&modulus - 1u8).bits(), sequence.order());
    let budget =
        &mut budget::new("finding the period: the order, or a number to factor, is too large");
    budget.spend(1, search_cost(2 * order, order, bits))?;
    let sequence = reduced(sequence).with_offset(0);
    let (ring, coeffs, lead) = (sequence.ring(), sequence.coeffs(), lead(&sequence));

    let (primes, lift) = (factorize(modulus, budget)?, R::ABILITIES.lift.expect(LIFT));
    let rule = lift(coeffs);
    let multiples = primes.iter().map(|(p, &e)| multiple::factors::<R>(&rule, (p, e), budget));
    let multiples: Vec<_> = multiples.collect::<Result<_>>()?;
    // If the last coefficient has no inverse, a part of the sequence dies out within d·e steps.
    let is_reversible = ring.inverse(&coeffs[coeffs.len() - 1]).is_some();
    let dying = if is_reversible { 0 } else { coeffs.len() * primes.values().max().unwrap_or(&0) };
    let [mut state, _] = fraction(ring, coeffs, &sequence.window((lead + dying) as u64));
    state.reverse();
    let mut residues = MeteredQuotient::new(ring, coeffs, bits, budget);
    let (x, mut known) = ([ring.zero(), ring.one()], BigUint::from(1u8));
    for ((p, &e), factors) in primes.iter().zip(&multiples).filter(|((_, e), _)| **e > 1) {
        known *= residues.lifting_factor(&x, &state, factors, p.pow(e as u32))?;
    }
    let leap = residues.pow(&x, &known)?;
    let period = known * residues.order(&leap, &state, &multiples.concat())?;
    if lead + dying == 0 {
        return Ok(Period { preperiod: 0, period });
    }

    residues.budget.spend(period.bits() + 2 * (dying / coeffs.len()) as u64, residues.cost)?;
    let pairs = terms(&sequence).zip(sequence.try_terms_from(&period)?).take(lead + dying);
    let differing = (1..).zip(pairs).filter(|(_, (a, b))| !ring.is_zero(&ring.sub(a, b)));
    Ok(Period { preperiod: differing.last().map_or(0, |(count, _)| count), period })
}
