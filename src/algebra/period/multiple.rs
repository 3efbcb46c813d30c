//! A multiple of the period, as a list of factors.

use std::collections::{BTreeMap, BTreeSet};

use linrec_runtime::Budget;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

use super::moves::{ListMoves, Moves};
use crate::kernel::gf2::packed_cost;
use crate::kernel::is_prime_word;
use crate::poly::{
    Quotient, basis_window, denominator, search_cost, series, shortest_rule, trimmed,
};
use crate::ring::{BigModulo, Modulo, Ring, is_binary};
use crate::support::{MAX_DEGREE_BLOCK, MIN_PACKED_ORDER, Result, budget, with_int};

/// Numbers above 1 whose product is a period of every sequence with this rule, modulo a prime p of the
/// modulus of `R`. If 4 divides the modulus, it is a period modulo 4 too. `e` is the exponent of p.
///
/// A root in the field of p^k elements has an order that divides p^k − 1. Repeated roots add powers
/// of p.
pub(super) fn factors<R: Ring>(
    coeffs: &[BigInt],
    (p, e): (&BigUint, usize),
    budget: &mut Budget,
) -> Result<Vec<BigUint>> {
    let (degrees, multiplicity) = match p.to_u64() {
        Some(word) => degrees(&Modulo::new(word)?, p, coeffs, budget),
        None if const { R::ABILITIES.words.is_none() } => {
            degrees(&BigModulo::new(p)?, p, coeffs, budget)
        }
        None => unreachable!("the primes of a word are words"),
    }?;
    let repeats = (0..).take_while(|&i| p.pow(i) < multiplicity.min(coeffs.len()).into()).count();
    let powers = std::iter::repeat_n(p.clone(), repeats + usize::from(e > 1 && *p == 2u8.into()));
    Ok(powers.chain(cyclotomic_values(p, &degrees)).collect())
}

/// The values Φ(j, `p`) above 1, for each j that divides one of the degrees. Those for the divisors of k have
/// the product p^k − 1.
#[inline]
pub(super) fn cyclotomic_values(p: &BigUint, degrees: &[u32]) -> Vec<BigUint> {
    let divisors = degrees.iter().flat_map(|&k| (1..=k).filter(move |j| k % j == 0));
    let mut cyclotomic = BTreeMap::new();
    for k in BTreeSet::from_iter(divisors) {
        let lower = cyclotomic.iter().filter(|(j, _)| k % *j == 0).map(|(_, value)| value);
        let value = (p.pow(k) - 1u8) / lower.product::<BigUint>();
        cyclotomic.insert(k, value);
    }
    cyclotomic.into_values().filter(|value| !value.is_one()).collect()
}

/// The degrees of the irreducible factors of the characteristic polynomial g modulo the prime `p`, or
/// multiples of them, and a bound on how often a factor occurs.
///
/// x^(p^k) − x is the product of the irreducible polynomials whose degree divides k. Multiplying
/// 1/g by it cancels just those, and the shortest rule of the product shows what is left.
fn degrees<R: Ring>(
    field: &R,
    p: &BigUint,
    coeffs: &[BigInt],
    budget: &mut Budget,
) -> Result<(Vec<u32>, usize)> {
    // The rule of g / gcd(g, multiplier), from that of g.
    let uncancelled = |rule: &[R::Elem], multiplier, budget: &mut Budget| {
        let order = rule.len();
        if order == 0 {
            return Ok(Vec::new());
        }
        budget.spend(1, search_cost(2 * order, order, p.bits()))?;
        let mut numerator = Quotient::new(field, rule).reduce(multiplier);
        numerator.reverse();
        shortest_rule(field, &series(field, &numerator, &denominator(field, rule), 2 * order))
    };
    let mut rest: Vec<_> = coeffs.iter().map(|c| field.integer(c)).collect();
    let (mut degrees, mut done, mut multiplicity) = (Vec::new(), 0, 1);
    let mut frobenius = vec![field.zero(), field.one()];
    // A rule of prime order is likely that of a generator. Any other first loses its small factors.
    let packed_turn = if is_prime_word(rest.len() as u64) { 0 } else { MAX_DEGREE_BLOCK };
    // What is left after degree k is irreducible if it has no room for two larger factors.
    while 2 * (done + 1) <= rest.len() {
        if done == packed_turn
            && is_binary(field)
            && divides_field_polynomial(field, &rest, budget)?
        {
            break;
        }
        let residues = ListMoves::new(field, &rest, &basis_window(field, rest.len()), p.bits());
        let mul = |a: &Vec<_>, b: &Vec<_>, budget: &mut Budget| {
            budget.spend(1, residues.costs()[0]).map(|()| residues.mul(a, b))
        };
        let block = done + 1..=(done + done.clamp(1, MAX_DEGREE_BLOCK)).min(rest.len() / 2);
        done = *block.end();
        let (mut multipliers, mut product) = (Vec::new(), vec![field.one()]);
        for _ in block.clone() {
            frobenius = residues.pow(&frobenius, p, budget)?;
            let mut multiplier = frobenius.clone();
            multiplier[1] = field.sub(&multiplier[1], &field.one());
            product = mul(&product, &multiplier, budget)?;
            multipliers.push(multiplier);
        }
        if uncancelled(&rest, product, budget)?.len() == rest.len() {
            continue;
        }
        for (k, mut multiplier) in block.zip(multipliers) {
            let mut cancelled = 0;
            while let left = uncancelled(&rest, multiplier.clone(), budget)?
                && left.len() < rest.len()
            {
                // The square cancels a repeated factor twice as often.
                (multiplier, rest) = (mul(&multiplier, &multiplier, budget)?, left);
                cancelled = 2 * cancelled + 1;
                multiplicity = multiplicity.max(cancelled);
                degrees.push(k as u32);
            }
        }
    }
    degrees.push(rest.len() as u32);
    Ok((degrees, multiplicity))
}

/// Whether a long rule of bits is found to divide x^(2^d) − x, as that of a generator of full period
/// does. Then each factor occurs once, and its degree divides d.
fn divides_field_polynomial<R: Ring>(
    field: &R,
    rule: &[R::Elem],
    budget: &mut Budget,
) -> Result<bool> {
    let cost = rule.len() as u64 * packed_cost(rule.len().div_ceil(64));
    if rule.len() < MIN_PACKED_ORDER || !budget::affords(2 * cost) {
        return Ok(false);
    }
    budget.spend(1, cost)?;
    let exponent = BigUint::one() << rule.len();
    let power = with_int(&exponent, |n| Quotient::new(field, rule).power_of_x(n))?;
    Ok(matches!(trimmed(field, &power), [constant, _] if field.is_zero(constant)))
}
