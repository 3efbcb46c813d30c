//! The test for primitive polynomials.

use std::cell::RefCell;
use std::rc::Rc;

use linrec_runtime::Error;
use num_bigint::BigUint;

use super::multiple::cyclotomic_values;
use crate::algebra::fraction::require_prime;
use crate::kernel::factorize;
use crate::kernel::gf2::packed_cost;
use crate::poly::{Quotient, equal, trimmed};
use crate::ring::{Ring, is_binary, modulus};
use crate::sequence::{Recurrence, Sequence};
use crate::support::{Result, budget, polynomial_cost, with_int};

/// Whether x has the order p^d − 1. Then all residues but 0 are its powers, so the polynomial is irreducible too.
pub(crate) fn is_primitive<R: Ring>(sequence: &Recurrence<R>, hints: &[BigUint]) -> Result<bool> {
    let (ring, degree) = (sequence.ring(), sequence.order());
    let p =
        modulus(ring).ok_or(Error::InvalidArgument("a primitive polynomial needs a modulus"))?;
    require_prime(ring)?;
    let budget = &mut budget::long("testing the polynomial: its degree is too large");
    let cost = match is_binary(ring) {
        true => packed_cost(degree.div_ceil(64)),
        false => polynomial_cost(degree, p.bits()).saturating_mul(2),
    };
    let squarings = degree as u64 * (&p - 1u8).bits();
    budget.spend(squarings, cost)?;

    let (quotient, full) = (Quotient::new(ring, sequence.coeffs()), p.pow(degree as u32) - 1u8);
    let is_period = |n: &BigUint| {
        let power = with_int(n, |n| quotient.power_of_x(n))?;
        Ok(equal(ring, trimmed(ring, &power), &[ring.one()]))
    };
    // Most polynomials fail here, before anything is factored.
    if !is_period(&full)? {
        return Ok(false);
    }
    for prime in primes_below_power(p, degree as u32, hints)?.iter() {
        let part = &full / prime;
        budget.spend(part.bits(), cost)?;
        if is_period(&part)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The primes of p^`degree` − 1. A search tests many polynomials of one degree, so the last list is kept.
#[inline]
fn primes_below_power(p: BigUint, degree: u32, hints: &[BigUint]) -> Result<Rc<[BigUint]>> {
    type Question = (BigUint, u32, Vec<BigUint>);
    thread_local!(static LAST: RefCell<Option<(Question, Rc<[BigUint]>)>> = const { RefCell::new(None) });
    let question = (p, degree, hints.to_vec());
    let kept = LAST.with_borrow(|last| Some(last.as_ref().filter(|x| x.0 == question)?.1.clone()));
    if let Some(primes) = kept {
        return Ok(primes);
    }
    let budget = &mut budget::new("factoring the full period; its large prime factors would help");
    let primes = factorize(cyclotomic_values(&question.0, &[degree]), hints, budget)?;
    let primes: Rc<[_]> = primes.into_keys().collect();
    LAST.set(Some((question, primes.clone())));
    Ok(primes)
}
