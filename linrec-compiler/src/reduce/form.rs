//! The normal form of an expression: a quotient of two sums.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Monomial, SparseSum, WorkMeter, divide, power, too_much_work};
use crate::{CompileError, NotLinear, Result, SpecValue};

const ONLY_CONSTANTS: &str = "a term can only be multiplied by a constant";

/// The term of a sequence at the index n + `shift`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ShiftedTerm {
    pub(crate) sequence: usize,
    pub(crate) shift: i64,
}

/// Either a term alone, or n^`degree` times powers of constants. In a generating function, n is x.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SummandShape {
    pub(super) term: Option<ShiftedTerm>,
    pub(super) degree: usize,
    /// Each base, with the slope and the intercept of its exponent. Slopes are positive.
    pub(super) powers: BTreeMap<SpecValue, (i64, i64)>,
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
        if self.term.is_some() && other.term.is_some() {
            Err(nonlinear())
        } else if term.is_some() && (degree > 0 || !powers.is_empty()) {
            Err(NotLinear.error(format!("this coefficient depends on the index: {ONLY_CONSTANTS}")))
        } else {
            Ok(Self { term, degree, powers })
        }
    }
}

pub(crate) fn nonlinear() -> CompileError {
    NotLinear.error(format!("this is nonlinear: {ONLY_CONSTANTS}"))
}

/// The denominator is not zero. Outside generating functions it is an integer.
#[derive(Clone, Debug)]
pub(crate) struct NormalForm {
    pub(super) numerator: SparseSum<SummandShape>,
    pub(super) denominator: SparseSum<SummandShape>,
}

impl NormalForm {
    fn summand(shape: SummandShape, value: impl Into<SpecValue>) -> Self {
        let numerator = SparseSum::from_iter([(shape, value.into())]);
        Self { numerator, denominator: SparseSum::constant(1) }
    }

    pub(crate) fn constant(value: impl Into<SpecValue>) -> Self {
        Self::summand(SummandShape::default(), value)
    }

    /// The index of an equation, or the variable of a generating function.
    pub(crate) fn variable() -> Self {
        Self::summand(SummandShape { degree: 1, ..SummandShape::default() }, 1)
    }

    pub(crate) fn term(term: ShiftedTerm) -> Self {
        Self::summand(SummandShape { term: Some(term), ..SummandShape::default() }, 1)
    }

    /// `base`^(`slope`·n + `intercept`), for a positive slope.
    pub(crate) fn exponential(base: SpecValue, slope: i64, intercept: i64) -> Self {
        let powers = [(base, (slope, intercept))].into();
        Self::summand(SummandShape { powers, ..SummandShape::default() }, 1)
    }

    pub(crate) fn add(mut self, mut other: Self, budget: &mut WorkMeter) -> Result<Self> {
        if self.denominator != other.denominator {
            self.numerator = self.numerator.mul(&other.denominator, budget)?;
            other.numerator = other.numerator.mul(&self.denominator, budget)?;
            self.denominator = self.denominator.mul(&other.denominator, budget)?;
        }
        Ok(Self { numerator: self.numerator.add(other.numerator), ..self })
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

    pub(crate) fn pow(&self, exponent: usize, budget: &mut WorkMeter) -> Result<Self> {
        power(Self::constant(1), self, exponent as u128, |a, b| a.mul(b, budget))
    }

    /// The polynomial `self`·(`self` − 1)⋯(`self` − k + 1) / k!.
    pub(crate) fn binomial(&self, k: usize, budget: &mut WorkMeter) -> Result<Self> {
        (0..k).try_fold(Self::constant(1), |product, i| {
            let mut factor = self.clone().add(Self::constant(i).neg(), budget)?;
            factor.denominator = factor.denominator.mul(&SparseSum::constant(i + 1), budget)?;
            product.mul(&factor, budget)
        })
    }

    pub(crate) fn has_terms(&self) -> bool {
        self.numerator.0.keys().any(|shape| shape.term.is_some())
    }

    /// Whether this is a fraction of two integers.
    pub(crate) fn is_rational(&self) -> bool {
        self.numerator.as_integer().and(self.denominator.as_integer()).is_some()
    }

    /// The value, if this has no terms, variable or fractions.
    pub(crate) fn to_value(&self) -> Option<SpecValue> {
        divide(self.numerator.as_constant()?.clone(), self.denominator.as_integer()?)
    }

    pub(crate) fn to_integer(&self) -> Option<BigInt> {
        self.to_value()?.as_integer().cloned()
    }

    /// The integers (slope, intercept), if this is slope·n + intercept.
    pub(crate) fn to_line(&self) -> Option<(i64, i64)> {
        let mut line = [0, 0];
        for (shape, value) in &self.numerator.0 {
            if shape.term.is_some() || !shape.powers.is_empty() {
                return None;
            }
            let value = divide(value.clone(), self.denominator.as_integer()?)?;
            *line.get_mut(shape.degree)? = value.as_integer()?.to_i64()?;
        }
        Some((line[1], line[0]))
    }

    /// The value of a form without terms at `n`, if that is an integer.
    pub(crate) fn evaluate(&self, n: i128, budget: &mut WorkMeter) -> Result<Option<SpecValue>> {
        let mut sum = Self::constant(0);
        for (shape, coefficient) in &self.numerator.0 {
            let power = budget.pow(&n.into(), shape.degree as u128)?;
            if power.0.is_empty() {
                continue;
            }
            // The factors with exponents of each sign.
            let mut sides = [budget.mul(coefficient, &power)?, SpecValue::from(1)];
            for (base, &(slope, intercept)) in &shape.powers {
                let exponent =
                    n.checked_mul(slope.into()).and_then(|e| e.checked_add(intercept.into()));
                let exponent = exponent.ok_or_else(too_much_work)?;
                let power = budget.pow(base, exponent.unsigned_abs())?;
                let side = &mut sides[usize::from(exponent < 0)];
                *side = budget.mul(side, &power)?;
            }
            let [numerator, denominator] = sides.map(SparseSum::constant);
            if denominator.0.is_empty() {
                return Ok(None);
            }
            sum = sum.add(Self { numerator, denominator }, budget)?;
        }
        sum.denominator = sum.denominator.mul(&self.denominator, budget)?;
        Ok(sum.to_value())
    }
}
