//! Sparse sums of monomials with values as coefficients.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::{MAX_VALUES, RationalValue, WORD, WorkMeter, add_monomial, check_length};
use crate::{CompileError, DivisionByZero, NotInteger, Result, SpecValue};

/// What a value is multiplied by. The default is 1.
pub(super) trait Monomial: Clone + Default + Ord {
    fn times(&self, other: &Self) -> Result<Self>;

    /// The memory that it holds on the heap.
    fn words(&self) -> u64 {
        0
    }
}

/// A power of one variable.
impl Monomial for usize {
    fn times(&self, other: &Self) -> Result<Self> {
        check_length(self + other, MAX_VALUES)
    }
}

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SparseSum<M>(pub(super) BTreeMap<M, SpecValue>);

impl<M: Monomial> SparseSum<M> {
    pub(super) fn constant(value: impl Into<SpecValue>) -> Self {
        Self::from_iter([(M::default(), value.into())])
    }

    /// The value, if no other monomial than 1 occurs.
    pub(super) fn as_constant(&self) -> Option<&SpecValue> {
        static ZERO: SpecValue = SpecValue(BTreeMap::new());
        match self.0.len() {
            0 => Some(&ZERO),
            1 => self.0.get(&M::default()),
            _ => None,
        }
    }

    pub(super) fn as_integer(&self) -> Option<&BigInt> {
        self.as_constant()?.as_integer()
    }

    pub(super) fn add(mut self, other: Self) -> Self {
        for (monomial, value) in other.0 {
            let mut sum = self.0.remove(&monomial).unwrap_or_default();
            value.0.into_iter().for_each(|(symbols, c)| add_monomial(&mut sum, symbols, c));
            self.0.extend((!sum.0.is_empty()).then_some((monomial, sum)));
        }
        self
    }

    pub(super) fn neg(&self) -> Self {
        Self(self.0.iter().map(|(monomial, value)| (monomial.clone(), -value)).collect())
    }

    pub(super) fn mul(&self, other: &Self, budget: &mut WorkMeter) -> Result<Self> {
        WorkMeter::foresee(self.0.len().saturating_mul(other.0.len()))?;
        let mut product = BTreeMap::new();
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                budget.spend(1, (left.words() + right.words()) * WORD)?;
                budget.mul_add(product.entry(left.times(right)?).or_default(), [a, b])?;
            }
        }
        Ok(Self::from_iter(product))
    }
}

/// The monomials must differ.
impl<M: Monomial> FromIterator<(M, SpecValue)> for SparseSum<M> {
    fn from_iter<I: IntoIterator<Item = (M, SpecValue)>>(parts: I) -> Self {
        Self(parts.into_iter().filter(|(_, value)| !value.0.is_empty()).collect())
    }
}

/// A polynomial in the variable of a generating function.
pub(super) type SparsePoly = SparseSum<usize>;

impl SparsePoly {
    /// The degree plus one, or 0.
    pub(super) fn length(&self) -> usize {
        self.0.last_key_value().map_or(0, |(degree, _)| degree + 1)
    }

    /// The constant term of a denominator, which must be an integer other than 0.
    pub(super) fn constant_term(&self) -> Result<&BigInt> {
        let symbolic = "the denominator must be a number at 0: a series cannot divide by a symbol";
        self.0.get(&0).ok_or_else(pole)?.as_integer().ok_or_else(|| NotInteger.error(symbolic))
    }

    /// A denominator, divided by the largest integer that leaves it whole, and positive at 0.
    pub(super) fn primitive(mut self, budget: &mut WorkMeter) -> Result<Self> {
        let (constant, parts) = (self.constant_term()?, self.0.values());
        let content = budget.gcd(constant, parts.flat_map(|c| c.0.values()))? * constant.signum();
        self.0.values_mut().flat_map(|c| c.0.values_mut()).for_each(|c| *c /= &content);
        Ok(self)
    }

    /// Hands each coefficient of the power series `self / by` to `take`, unless it is zero, or its
    /// degree is `length` or more.
    pub(super) fn series(
        &self,
        by: &Self,
        length: usize,
        budget: &mut WorkMeter,
        mut take: impl FnMut(usize, RationalValue) -> Result<()>,
    ) -> Result<()> {
        let constant = by.constant_term()?;
        let tail = Vec::from_iter(by.0.range(1..).map(|(lag, c)| (lag, RationalValue::from(-c))));
        let mut remainder: BTreeMap<usize, RationalValue> =
            self.0.iter().map(|(&degree, value)| (degree, value.clone().into())).collect();
        while let Some((degree, value)) = remainder.pop_first().filter(|(d, _)| *d < length) {
            if value.is_zero() {
                continue;
            }
            let divisor = budget.product(&value.denominator, constant)?;
            let value = RationalValue::new(value.numerator, &divisor, budget)?;
            for (lag, c) in tail.iter().take_while(|(lag, _)| degree + *lag < length) {
                remainder.entry(degree + *lag).or_default().mul_add([c, &value], budget)?;
            }
            take(degree, value)?;
        }
        Ok(())
    }

    /// `self / divisor`, which must be exact.
    pub(super) fn divide(&self, divisor: &Self, budget: &mut WorkMeter) -> Result<Self> {
        if *divisor == Self::constant(1) {
            return Ok(self.clone());
        }
        let inexact = || NotInteger.error("this division leaves a remainder");
        let length = (self.length() + 1).saturating_sub(divisor.length());
        let mut quotient = Self::default();
        self.series(divisor, length, budget, |degree, value| {
            quotient.0.insert(degree, value.numerator);
            value.denominator.is_one().then_some(()).ok_or_else(inexact)
        })?;
        let is_exact = quotient.mul(divisor, budget)? == *self;
        is_exact.then_some(quotient).ok_or_else(inexact)
    }
}

pub(super) fn pole() -> CompileError {
    DivisionByZero.error("the denominator vanishes at 0, so this is not a power series")
}
