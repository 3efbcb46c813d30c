//! The normal form of an expression: a quotient of two sums.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Monomial, RationalValue, SparseSum, WorkMeter, divide, power, too_much_work};
use crate::{CompileError, NotLinear, Result, SpecValue};

const ONLY_CONSTANTS: &str = "a term can only be multiplied by a constant";

/// The term of a sequence at the index n + `shift`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ShiftedTerm {
    pub(crate) sequence: usize,
    pub(crate) shift: i64,
}

/// Either a term alone, or n^`degree` times powers of constants and calls. In a generating
/// function, n is x.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SummandShape {
    pub(super) term: Option<ShiftedTerm>,
    pub(super) degree: usize,
    /// Each base, with the slope and the intercept of its exponent. Slopes are positive.
    pub(super) powers: BTreeMap<RationalValue, (i64, i64)>,
    /// The numbers of its factors in the [`CallTable`](super::CallTable), sorted, with repeats.
    pub(super) calls: Vec<usize>,
}

impl SummandShape {
    /// By what its powers grow in each step.
    pub(super) fn ratio(&self, budget: &mut WorkMeter) -> Result<RationalValue> {
        self.powers.iter().try_fold(RationalValue::from(1), |ratio, (base, &(slope, _))| {
            ratio.mul(&base.pow(slope.into(), budget)?.unwrap_or_default(), budget)
        })
    }
}

impl Monomial for SummandShape {
    fn times(&self, other: &Self) -> Result<Self> {
        let term = self.term.or(other.term);
        let degree = self.degree.times(&other.degree)?;
        let mut powers = self.powers.clone();
        for (base, (slope, intercept)) in &other.powers {
            let sum = powers.entry(base.clone()).or_default();
            let exponent = sum.0.checked_add(*slope).zip(sum.1.checked_add(*intercept));
            *sum = exponent.ok_or_else(too_much_work)?;
        }
        let mut calls = [&self.calls[..], &other.calls].concat();
        calls.sort_unstable();
        if self.term.is_some() && other.term.is_some() {
            Err(nonlinear())
        } else if term.is_some() && (degree > 0 || !powers.is_empty() || !calls.is_empty()) {
            Err(NotLinear.error(format!("this coefficient depends on the index: {ONLY_CONSTANTS}")))
        } else {
            Ok(Self { term, degree, powers, calls })
        }
    }

    fn words(&self) -> u64 {
        self.calls.len() as u64 + self.powers.keys().map(RationalValue::words).sum::<u64>()
    }
}

pub(crate) fn nonlinear() -> CompileError {
    NotLinear.error(format!("this is nonlinear: {ONLY_CONSTANTS}"))
}

/// The denominator is not zero. Outside generating functions it is an integer.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NormalForm {
    pub(super) numerator: SparseSum<SummandShape>,
    pub(super) denominator: SparseSum<SummandShape>,
}

impl NormalForm {
    pub(super) fn summand(shape: SummandShape, value: impl Into<SpecValue>) -> Self {
        let numerator = SparseSum::from_iter([(shape, value.into())]);
        Self { numerator, denominator: SparseSum::constant(1) }
    }

    pub(crate) fn constant(value: impl Into<SpecValue>) -> Self {
        Self::summand(SummandShape::default(), value)
    }

    pub(crate) fn rational(value: RationalValue) -> Self {
        let denominator = SparseSum::constant(value.denominator);
        Self { denominator, ..Self::constant(value.numerator) }
    }

    /// The index of an equation, or the variable of a generating function.
    pub(crate) fn variable() -> Self {
        Self::summand(SummandShape { degree: 1, ..SummandShape::default() }, 1)
    }

    pub(crate) fn term(term: ShiftedTerm) -> Self {
        Self::summand(SummandShape { term: Some(term), ..SummandShape::default() }, 1)
    }

    /// `base`^(`slope`·n + `intercept`), for a positive slope.
    pub(crate) fn exponential(base: RationalValue, slope: i64, intercept: i64) -> Self {
        let powers = [(base, (slope, intercept))].into();
        Self::summand(SummandShape { powers, ..SummandShape::default() }, 1)
    }

    pub(super) fn call(number: usize) -> Self {
        Self::summand(SummandShape { calls: vec![number], ..SummandShape::default() }, 1)
    }

    pub(crate) fn add(mut self, mut other: Self, budget: &mut WorkMeter) -> Result<Self> {
        if self.denominator != other.denominator {
            self.numerator = self.numerator.mul(&other.denominator, budget)?;
            other.numerator = other.numerator.mul(&self.denominator, budget)?;
            self.denominator = self.denominator.mul(&other.denominator, budget)?;
        }
        Ok(Self { numerator: self.numerator.add(other.numerator), ..self })
    }

    pub(crate) fn sub(self, other: Self, budget: &mut WorkMeter) -> Result<Self> {
        self.add(other.neg(), budget)
    }

    /// A copy, which the budget pays for.
    pub(crate) fn copy(&self, budget: &mut WorkMeter) -> Result<Self> {
        self.mul(&Self::constant(1), budget)
    }

    pub(crate) fn neg(self) -> Self {
        Self { numerator: self.numerator.neg(), ..self }
    }

    pub(crate) fn mul(&self, other: &Self, budget: &mut WorkMeter) -> Result<Self> {
        let numerator = self.numerator.mul(&other.numerator, budget)?;
        Ok(Self { numerator, denominator: self.denominator.mul(&other.denominator, budget)? })
    }

    /// The reciprocal, unless this is zero.
    pub(crate) fn invert(self) -> Option<Self> {
        let Self { numerator, denominator } = self;
        (!numerator.0.is_empty()).then_some(Self { numerator: denominator, denominator: numerator })
    }

    /// The reciprocal of a single product of powers, such as 3·2ⁿ.
    pub(crate) fn invert_powers(&self, budget: &mut WorkMeter) -> Result<Option<Self>> {
        let mut summands = self.numerator.0.iter();
        let (Some((shape, factor)), None) = (summands.next(), summands.next()) else {
            return Ok(None);
        };
        let factor = RationalValue::from(factor.clone()).invert(budget)?;
        let Some(factor) =
            factor.filter(|_| shape.term.is_none() && shape.degree == 0 && shape.calls.is_empty())
        else {
            return Ok(None);
        };
        let mut inverse = Self::rational(factor);
        inverse.numerator = inverse.numerator.mul(&self.denominator, budget)?;
        for (base, &(slope, intercept)) in &shape.powers {
            let Some(base) = base.invert(budget)? else { return Ok(None) };
            inverse = inverse.mul(&Self::exponential(base, slope, intercept), budget)?;
        }
        Ok(Some(inverse))
    }

    pub(crate) fn pow(&self, exponent: usize, budget: &mut WorkMeter) -> Result<Self> {
        power(Self::constant(1), self, exponent as u128, |a, b| a.mul(b, budget))
    }

    /// The polynomial `self`·(`self` − 1)⋯(`self` − k + 1) / k!.
    pub(crate) fn binomial(&self, k: usize, budget: &mut WorkMeter) -> Result<Self> {
        (0..k).try_fold(Self::constant(1), |product, i| {
            let mut factor = self.clone().sub(Self::constant(i), budget)?;
            factor.denominator = factor.denominator.mul(&SparseSum::constant(i + 1), budget)?;
            product.mul(&factor, budget)
        })
    }

    pub(crate) fn has_terms(&self) -> bool {
        self.numerator.0.keys().any(|shape| shape.term.is_some())
    }

    /// Whether this is free of terms and of the variable.
    pub(crate) fn is_constant(&self) -> bool {
        self.numerator.as_constant().and(self.denominator.as_constant()).is_some()
    }

    /// Whether this is a fraction of two integers.
    pub(crate) fn is_rational(&self) -> bool {
        self.numerator.as_integer().and(self.denominator.as_integer()).is_some()
    }

    /// The value, if this has no terms or variable.
    pub(crate) fn to_value(&self, budget: &mut WorkMeter) -> Result<Option<RationalValue>> {
        let parts = self.numerator.as_constant().zip(self.denominator.as_integer());
        parts.map(|(top, bottom)| RationalValue::new(top.clone(), bottom, budget)).transpose()
    }

    pub(crate) fn to_integer(&self) -> Option<BigInt> {
        let top = self.numerator.as_constant()?.clone();
        divide(top, self.denominator.as_integer()?)?.as_integer().cloned()
    }

    /// The degree, if this is a polynomial in the variable.
    pub(crate) fn polynomial_degree(&self) -> Option<usize> {
        self.numerator.0.keys().try_fold(0, |degree, shape| {
            let is_plain =
                shape.term.is_none() && shape.powers.is_empty() && shape.calls.is_empty();
            is_plain.then_some(shape.degree.max(degree))
        })
    }

    pub(super) fn calls(&self) -> impl Iterator<Item = usize> {
        self.numerator.0.keys().flat_map(|shape| shape.calls.iter().copied())
    }

    /// The integers (slope, intercept), if this is slope·n + intercept.
    pub(crate) fn to_line(&self) -> Option<(i64, i64)> {
        let mut line = [0, 0];
        for (shape, value) in &self.numerator.0 {
            if shape.term.is_some() || !shape.powers.is_empty() || !shape.calls.is_empty() {
                return None;
            }
            let value = divide(value.clone(), self.denominator.as_integer()?)?;
            *line.get_mut(shape.degree)? = value.as_integer()?.to_i64()?;
        }
        Some((line[1], line[0]))
    }
}
