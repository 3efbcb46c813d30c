//! The shortest rule of a sequence, from its first terms and a bound on the length of that rule.
//!
//! If a rule no longer than the bound fits twice that many terms, it fits all of them. Berlekamp
//! and Massey's method finds it modulo primes, and an exact check follows.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::lifting::{Lifted, invert, primes, residue};
use super::{RationalValue, SparsePoly, WorkMeter, over_common_denominator};
use crate::{CompileError, NotLinear, Result};

/// Coprime integers c₀ > 0, c₁, …, with c₀·a(n) + c₁·a(n−1) + … = 0 wherever those terms exist.
pub(super) struct FittedRule(pub(super) Vec<BigInt>);

impl FittedRule {
    /// `values` are twice as many as the rule can be long.
    pub(super) fn of(values: Vec<RationalValue>, budget: &mut WorkMeter) -> Result<Self> {
        let (terms, _) = integers(values, budget)?;
        let (mut lifted, mut primes) = (Lifted::new(0), primes());
        loop {
            let prime = primes.next().ok_or_else(super::too_much_work)?;
            budget
                .spend(1, prime.isqrt() + terms.iter().map(|a| 16 + a.bits() / 64).sum::<u64>())?;
            let residues = Vec::from_iter(terms.iter().map(|term| residue(term, prime)));
            let image = berlekamp_massey(&residues, prime, budget)?;
            // A prime that divides too much gives a shorter rule, or one past the bound.
            if image.len() < lifted.values.len() || image.len() - 1 > terms.len() / 2 {
                continue;
            } else if image.len() > lifted.values.len() {
                lifted = Lifted::new(image.len());
            }
            lifted.add(image, prime, budget)?;
            if lifted.modulus.bits().div_ceil(30).is_power_of_two()
                && let Some(rule) = reconstruct(&lifted, budget)?
                && rule.fits(&terms, budget)?
            {
                return Ok(rule);
            }
        }
    }

    /// How many terms it needs to start. Some may be exceptions, so this can exceed the degree.
    pub(super) fn length(&self) -> usize {
        self.0.len() - 1
    }

    pub(super) fn denominator(&self) -> SparsePoly {
        self.0.iter().map(|c| c.clone().into()).enumerate().collect()
    }

    /// c₁·a(n−1) + c₂·a(n−2) + …, where `window` ends with a(n−1).
    pub(super) fn tail(&self, window: &[BigInt], budget: &mut WorkMeter) -> Result<BigInt> {
        budget.spend(window.len(), 1)?;
        let mut parts = self.0[1..].iter().zip(window.iter().rev()).filter(|(c, _)| !c.is_zero());
        parts.try_fold(BigInt::ZERO, |sum, (c, a)| Ok(sum + budget.product(c, a)?))
    }

    fn fits(&self, terms: &[BigInt], budget: &mut WorkMeter) -> Result<bool> {
        for window in terms.windows(self.0.len()) {
            let (earlier, newest) = window.split_at(self.length());
            if self.tail(earlier, budget)? != -budget.product(&self.0[0], &newest[0])? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The numerators of rational numbers over their least common denominator, and that denominator.
pub(super) fn integers(
    values: Vec<RationalValue>,
    budget: &mut WorkMeter,
) -> Result<(Vec<BigInt>, BigInt)> {
    let (values, denominator) = over_common_denominator(values, budget)?;
    let integers = values.iter().map(|value| value.as_integer().cloned());
    Ok((integers.collect::<Option<_>>().ok_or_else(not_rational)?, denominator))
}

pub(super) fn not_rational() -> CompileError {
    NotLinear.error("this is supported for rational numbers only, not for symbols or square roots")
}

/// The shortest rule modulo the prime `p`, with c₀ = 1.
fn berlekamp_massey(terms: &[u64], p: u64, budget: &mut WorkMeter) -> Result<Vec<u64>> {
    let mut rule = vec![1];
    // The rule before the length last grew, the number of terms it had seen, and 1 / its error.
    let (mut earlier, mut seen, mut scale) = (vec![1], 0, 1);
    for n in 0..terms.len() {
        budget.spend(rule.len() + earlier.len(), 4)?;
        let products = rule.iter().zip(terms[..=n].iter().rev());
        let error = products.fold(0, |sum, (c, a)| (sum + c * a) % p);
        if error == 0 {
            continue;
        }
        let (shift, multiple) = (n + 1 - seen, (p - error) * scale % p);
        let replaced = (shift + earlier.len() > rule.len()).then(|| rule.clone());
        rule.resize(rule.len().max(shift + earlier.len()), 0);
        for (c, e) in rule[shift..].iter_mut().zip(&earlier) {
            *c = (*c + multiple * e) % p;
        }
        if let Some(replaced) = replaced {
            (earlier, seen, scale) = (replaced, n + 1, invert(error, p));
        }
    }
    Ok(rule)
}

/// The rule whose ratios are small fractions with these residues, by Wang's method.
fn reconstruct(
    Lifted { values, modulus }: &Lifted,
    budget: &mut WorkMeter,
) -> Result<Option<FittedRule>> {
    let small = modulus.sqrt() / 2;
    let mut scale = BigInt::ONE;
    for value in values {
        let (mut a, mut b) = (modulus.clone(), budget.product(value, &scale)?.mod_floor(modulus));
        let (mut u, mut v) = (BigInt::ZERO, BigInt::ONE);
        while b > small {
            let (quotient, remainder) = a.div_rem(&b);
            budget.spend(1, 64 + a.bits() / 16)?;
            (a, b, v, u) = (b, remainder, u - quotient * &v, v);
        }
        scale *= v.abs();
        if scale > small {
            return Ok(None);
        }
    }
    let half = modulus / 2;
    let nearest = |value| BigInt::mod_floor(&(value * &scale + &half), modulus) - &half;
    Ok(Some(FittedRule(values.iter().map(nearest).collect())))
}
