//! The rule of a form modulo a number, from its roots.
//!
//! Fitting needs a field. The roots need none: they give a rule that holds over the rationals, and
//! only its coefficients are reduced.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::calls::fibonacci_like;
use super::{
    CallTable, IndexFunction, MAX_ORDER, NormalForm, RationalValue, ResidueRing, SparsePoly,
    WorkMeter, check_length, power, too_much_work,
};
use crate::Result;

/// r·αʲ as (r, j), where α² = p·α + 1. The conjugate of α is −1/α.
type CharacteristicRoot = (RationalValue, i128);

/// After `lead` terms, each class modulo `period` is a sum of polynomials times powers of roots.
#[derive(Clone)]
pub(super) struct RootSet {
    /// Each with its multiplicity. Conjugates come in pairs.
    roots: BTreeMap<CharacteristicRoot, usize>,
    /// The p of α, or 0 if no root has α.
    p: u8,
    period: usize,
    lead: usize,
}

impl RootSet {
    pub(super) fn of(roots: impl IntoIterator<Item = (CharacteristicRoot, usize)>) -> Self {
        Self { roots: roots.into_iter().collect(), p: 0, period: 1, lead: 0 }
    }

    fn polynomial(degree: usize) -> Self {
        Self::of([((1.into(), 0), degree + 1)])
    }

    fn insert(&mut self, root: CharacteristicRoot, multiplicity: usize) {
        let known = self.roots.entry(root).or_default();
        *known = multiplicity.max(*known);
    }

    /// What a sum and a product of the two share. It has no roots yet.
    fn beside(&self, other: &Self) -> Result<Self> {
        if self.p != other.p && self.p.min(other.p) > 0 {
            return Err(too_much_work());
        }
        let period = (self.period as u64).lcm(&(other.period as u64));
        let (p, period) = (self.p.max(other.p), check_length(period, MAX_ORDER)?);
        Ok(Self { p, period, lead: self.lead.max(other.lead), ..Self::of([]) })
    }

    pub(super) fn add(self, other: Self) -> Result<Self> {
        let mut sum = self.beside(&other)?;
        sum.roots = self.roots;
        other.roots.into_iter().for_each(|(root, multiplicity)| sum.insert(root, multiplicity));
        Ok(sum)
    }

    fn mul(&self, other: &Self, budget: &mut WorkMeter) -> Result<Self> {
        let mut product = self.beside(other)?;
        for ((r, i), m) in &self.roots {
            for ((s, j), n) in &other.roots {
                check_length((i + j).abs(), MAX_ORDER)?;
                product.insert((r.mul(s, budget)?, i + j), check_length(m + n - 1, MAX_ORDER)?);
            }
        }
        Ok(product)
    }

    /// That of the terms which are `stride` apart.
    fn every(mut self, stride: i64, budget: &mut WorkMeter) -> Result<Self> {
        for ((r, j), multiplicity) in std::mem::take(&mut self.roots) {
            let r = r.pow(stride.into(), budget)?.ok_or_else(too_much_work)?;
            check_length((j * i128::from(stride)).abs(), MAX_ORDER)?;
            self.insert((r, j * i128::from(stride)), multiplicity);
        }
        Ok(self)
    }

    /// A polynomial that maps the sequence to zeros, and how many values it must read first.
    pub(super) fn annihilator(
        self,
        ring: &ResidueRing,
        budget: &mut WorkMeter,
    ) -> Result<(SparsePoly, usize)> {
        // In powers of x^period.
        let (mut product, period) = (vec![BigInt::ONE], self.period as i128);
        for (&(ref r, j), &multiplicity) in self.roots.iter().filter(|((_, j), _)| *j >= 0) {
            let r = ring.pow(&ring.of(r, budget)?, period as u128, budget)?;
            let tail = if j == 0 {
                vec![-r]
            } else {
                let trace = fibonacci_like(self.p, [2, self.p], j * period, budget)?;
                let norm = if (j * period).is_odd() { -&r } else { r.clone() };
                vec![
                    -ring.mul(&r, &ring.of(&trace, budget)?, budget)?,
                    ring.mul(&r, &norm, budget)?,
                ]
            };
            for _ in 0..multiplicity {
                let length = product.len();
                product.resize(length + tail.len(), BigInt::ZERO);
                for i in (0..length).rev() {
                    for (lag, c) in (1..).zip(&tail) {
                        let part = ring.mul(&product[i], c, budget)?;
                        product[i + lag] += part;
                    }
                }
            }
        }
        let length = (product.len() as i128 - 1) * period + self.lead as i128;
        let length = check_length(length, MAX_ORDER)?;
        let coefficients = product.into_iter().map(|c| c.mod_floor(&ring.0).into());
        Ok(((0..).step_by(self.period).zip(coefficients).collect(), length))
    }
}

impl CallTable {
    /// That of a form without terms, from the index `from` on.
    pub(super) fn spectrum(
        &self,
        form: &NormalForm,
        from: i128,
        budget: &mut WorkMeter,
    ) -> Result<RootSet> {
        form.numerator.0.keys().try_fold(RootSet::of([]), |sum, shape| {
            budget.spend(1, 256)?;
            let mut product = RootSet::of([((shape.ratio(budget)?, 0), shape.degree + 1)]);
            for &call in &shape.calls {
                product = product.mul(&self.call_spectrum(call, from, budget)?, budget)?;
            }
            sum.add(product)
        })
    }

    fn call_spectrum(&self, number: usize, from: i128, budget: &mut WorkMeter) -> Result<RootSet> {
        let (function, argument) = &*self.application(number);
        // The remainders of a polynomial repeat with its denominator times the modulus.
        let period = |modulus: &BigInt| {
            let period = (argument.denominator.as_integer()? * modulus).magnitude().to_usize()?;
            Some((period, argument.polynomial_degree()?)).filter(|_| period <= MAX_ORDER)
        };
        match (function, argument.to_line()) {
            (IndexFunction::Raise(exponent), _) => {
                let base = self.spectrum(argument, from, budget)?;
                power(RootSet::polynomial(0), &base, *exponent as u128, |a, b| a.mul(b, budget))
            }
            (&IndexFunction::FibonacciLike { p, .. }, Some((slope, _))) => {
                let roots = [((1.into(), 1), 1), (((-1).into(), -1), 1)];
                RootSet { p, ..RootSet::of(roots) }.every(slope, budget)
            }
            (IndexFunction::PrefixSum { summand, first }, Some((slope @ 1.., intercept))) => {
                let mut sum = self.spectrum(summand, *first, budget)?;
                // Within a class, the powers of −1 may be constant too.
                let constant = [1, -1].map(|r| sum.roots.get(&(r.into(), 0)).copied().unwrap_or(0));
                let resonant = if sum.period > 1 { constant[1] } else { 0 };
                sum.insert((1.into(), 0), constant[0].max(resonant) + 1);
                let started =
                    Integer::div_ceil(&(first - 1 - i128::from(intercept)), &slope.into());
                sum.lead += check_length((started - from).max(0), MAX_ORDER)?;
                sum.every(slope, budget)
            }
            (IndexFunction::Floor, _) => {
                let (period, degree) = period(&BigInt::ONE).ok_or_else(too_much_work)?;
                Ok(RootSet { period, ..RootSet::polynomial(degree) })
            }
            (IndexFunction::Remainder(modulus) | IndexFunction::Gcd(modulus), _) => {
                let (period, _) = period(modulus).ok_or_else(too_much_work)?;
                Ok(RootSet { period, ..RootSet::polynomial(0) })
            }
            _ => Err(too_much_work()),
        }
    }
}
