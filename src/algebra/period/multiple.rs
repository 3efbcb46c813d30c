//! A multiple of the period, as a list of factors.

use std::collections::{BTreeMap, BTreeSet};

use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

use super::Residues;
use crate::algebra::budget::Budget;
use crate::algebra::fraction::series;
use crate::algebra::guess::{search_cost, shortest_rule};
use crate::{BigModulo, Modulo, Ring, poly};

/// Numbers above 1 whose product is a period of every sequence with this rule, modulo p^e.
///
/// A root in the field of p^k elements has an order that divides p^k − 1. Repeated roots, and each
/// power of p in the modulus, add powers of p.
pub(super) fn factors(
    coeffs: &[BigInt],
    (p, e): (&BigUint, usize),
    budget: &mut Budget,
) -> Result<Vec<BigUint>, Error> {
    let degrees = match p.to_u64() {
        Some(word) => degrees(&Modulo::new(word)?, p, coeffs, budget),
        None => degrees(&BigModulo::new(p)?, p, coeffs, budget),
    }?;
    // p^k − 1 is the product of the cyclotomic values Φ(j, p) over the divisors j of k.
    let divisors = degrees.iter().flat_map(|&k| (1..=k).filter(move |j| k % j == 0));
    let mut cyclotomic = BTreeMap::new();
    for k in BTreeSet::from_iter(divisors) {
        let lower = cyclotomic.iter().filter(|(j, _)| k % *j == 0).map(|(_, value)| value);
        let value = (p.pow(k) - 1u8) / lower.product::<BigUint>();
        cyclotomic.insert(k, value);
    }
    let repeats = (0..).take_while(|&i| p.pow(i) < coeffs.len().into()).count();
    let powers = std::iter::repeat_n(p.clone(), e - 1 + repeats);
    Ok(powers.chain(cyclotomic.into_values().filter(|value| !value.is_one())).collect())
}

/// The degrees of the irreducible factors of the characteristic polynomial g, modulo the prime `p`.
///
/// x^(p^k) − x is the product of the irreducible polynomials whose degree divides k. Multiplying
/// 1/g by it cancels just those, and the shortest rule of the product shows what is left.
fn degrees<R: Ring>(
    field: &R,
    p: &BigUint,
    coeffs: &[BigInt],
    budget: &mut Budget,
) -> Result<Vec<u32>, Error> {
    let mut rest: Vec<_> = coeffs.iter().map(|c| field.integer(c)).collect();
    let (mut degrees, mut k) = (Vec::new(), 1);
    let mut residues = Residues::new(field, &rest, p.bits());
    let mut frobenius = residues.x();
    while 2 * k as usize <= rest.len() {
        frobenius = residues.pow(&frobenius, p, budget)?;
        let mut multiplier = frobenius.clone();
        multiplier[1] = field.sub(&multiplier[1], &field.one());
        loop {
            let order = rest.len();
            budget.spend(1, search_cost(2 * order, order, p.bits()))?;
            let reversed: Vec<_> = multiplier.iter().rev().cloned().collect();
            let terms = series(field, &reversed, &poly::denominator(field, &rest), 2 * order);
            rest = shortest_rule(field, &terms)?;
            if rest.len() == order {
                break;
            }
            degrees.push(k);
            if rest.is_empty() {
                return Ok(degrees);
            }
            // The square cancels a repeated factor twice as often.
            residues = Residues::new(field, &rest, p.bits());
            frobenius = residues.quotient.reduce(frobenius);
            multiplier = residues.quotient.mul(&multiplier, &multiplier);
        }
        k += 1;
    }
    degrees.push(rest.len() as u32);
    Ok(degrees)
}
