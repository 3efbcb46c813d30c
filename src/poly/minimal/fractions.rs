//! The shortest rule of a list of fractions, from its images modulo primes.

use linrec_runtime::Budget;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::integers::{Images, annihilates};
use super::massey::berlekamp_massey;
use crate::poly;
use crate::ring::{Fraction, Rationals, lowest_terms, over_common_denominator};
use crate::support::{ALLOCATION, Result, budget, max_bits};

/// As [`shortest_rule`](super::shortest_rule).
///
/// An image of length L that 2·L terms determine has a determinant that is not 0, so no rule over
/// the rationals is shorter.
#[inline]
pub(super) fn fraction_rule(terms: &[Fraction]) -> Result<Vec<Fraction>> {
    const TASK: &str = "finding the shortest rule over the rationals";
    let mut budget = budget::new(TASK);
    let largest = terms.iter().map(|term| term.denom().bits()).max().unwrap_or(0);
    budget.spend(terms.len(), (largest / 64 + 1).saturating_pow(2) / 8 + ALLOCATION)?;
    let (whole, _) = over_common_denominator(terms)?;
    let (mut images, mut next_try) = (Images::new(&whole), 0);
    loop {
        images.extend(&mut budget)?;
        let (length, bits) = (images.rule.len(), images.modulus.bits());
        if 2 * length > terms.len() {
            // The values on the way are quotients of determinants.
            let limbs = length as u64 * (max_bits(&whole) + 8) / 64 + 1;
            let steps = terms.len() as u64 * length as u64;
            budget.spend(steps, 8 * (ALLOCATION + limbs).saturating_mul(limbs))?;
            return Ok(berlekamp_massey(&Rationals, terms).expect("the rationals are a field"));
        }
        // Terms that follow no rule get one of this length, and its coefficients are huge.
        if next_try == 0 && 2 * length == terms.len() {
            budget = Budget::new(budget::QUICK_WORK, TASK);
        }
        if bits >= next_try {
            next_try = bits * 3 / 2;
            budget.spend(bits, ALLOCATION + bits / 16)?;
            if let Some(rule) = reconstruct(&images.rule, &images.modulus)
                && let (operator, _) =
                    over_common_denominator(&poly::denominator(&Rationals, &rule))?
                && annihilates(&operator, &whole)
            {
                return Ok(rule);
            }
        }
    }
}

/// The fractions with these residues, if they are short enough to be plausible: Wang, "A p-adic
/// algorithm for univariate partial fractions". Each reuses the denominators before it.
#[inline]
fn reconstruct(residues: &[BigInt], modulus: &BigInt) -> Option<Vec<Fraction>> {
    let (half, mut common) = ((modulus.bits() / 2).saturating_sub(4), BigInt::one());
    let fraction = |residue: &BigInt| {
        let mut earlier = (modulus.clone(), BigInt::ZERO);
        let mut later = ((residue * &common).mod_floor(modulus), BigInt::one());
        while later.0.bits() > half {
            let (quotient, rest) = earlier.0.div_rem(&later.0);
            let next = (rest, earlier.1 - quotient * &later.1);
            earlier = std::mem::replace(&mut later, next);
        }
        common *= later.1.abs();
        (common.bits() <= half).then(|| lowest_terms(&(later.0 * later.1.signum()), &common))
    };
    residues.iter().map(fraction).collect()
}
