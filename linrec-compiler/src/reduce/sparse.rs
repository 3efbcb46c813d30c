//! Sparse sums of monomials with values as coefficients.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::{MAX_VALUES, WorkMeter, add_monomial, check_length, divide};
use crate::{CompileError, DivisionByZero, NotInteger, Result, SpecValue};

/// What a value is multiplied by. The default is 1.
pub(super) trait Monomial: Clone + Default + Ord {
    fn times(&self, other: &Self) -> Result<Self>;
}

/// A power of one variable.
impl Monomial for usize {
    fn times(&self, other: &Self) -> Result<Self> {
        check_length(self + other, MAX_VALUES)
    }
}

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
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

    /// The coefficients of the degrees in `range`.
    pub(super) fn into_dense(self, range: std::ops::Range<usize>) -> Vec<SpecValue> {
        let mut dense = vec![SpecValue::default(); range.len()];
        for (degree, value) in self.0.into_iter().filter(|(degree, _)| range.contains(degree)) {
            dense[degree - range.start] = value;
        }
        dense
    }

    /// The constant term of a denominator, which must be an integer other than 0.
    pub(super) fn constant_term(&self) -> Result<&BigInt> {
        self.0.get(&0).ok_or_else(pole)?.as_integer().ok_or_else(fractional_series)
    }

    /// The first `length` coefficients of the power series `self / by`.
    pub(super) fn series(&self, by: &Self, length: usize, budget: &mut WorkMeter) -> Result<Self> {
        let constant = by.constant_term()?;
        let tail = Vec::from_iter(by.0.range(1..).map(|(degree, value)| (degree, -value)));
        let mut remainder = self.0.clone();
        let mut quotient = Vec::new();
        while let Some((degree, value)) = remainder.pop_first().filter(|(d, _)| *d < length) {
            if value.0.is_empty() {
                continue;
            }
            let value = divide(value, constant).ok_or_else(fractional_series)?;
            for (lag, c) in tail.iter().take_while(|(lag, _)| degree + *lag < length) {
                budget.mul_add(remainder.entry(degree + *lag).or_default(), [c, &value])?;
            }
            quotient.push((degree, value));
        }
        Ok(Self::from_iter(quotient))
    }

    /// `self / divisor`, which must be exact.
    pub(super) fn divide(&self, divisor: &Self, budget: &mut WorkMeter) -> Result<Self> {
        if *divisor == Self::constant(1) {
            return Ok(self.clone());
        }
        let length = (self.length() + 1).saturating_sub(divisor.length());
        let quotient = self.series(divisor, length, budget)?;
        let is_exact = quotient.mul(divisor, budget)? == *self;
        is_exact.then_some(quotient).ok_or_else(fractional_series)
    }
}

pub(super) fn pole() -> CompileError {
    DivisionByZero.error("the denominator vanishes at 0, so this is not a power series")
}

pub(super) fn fractional_series() -> CompileError {
    NotInteger.error(
        "the coefficients of this series are not integers: in lowest terms, the denominator must \
         be 1 or -1 at 0",
    )
}
