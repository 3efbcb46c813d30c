//! Values with a denominator.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::roots::{FIRST_ROOT, conjugate, root_of};
use super::{WORD, WorkMeter, add_monomial, power, too_much_work};
use crate::{DivisionByZero, LimitExceeded, NotInteger, NotLinear, Result, Spec, SpecValue};

/// A value over a positive integer, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct RationalValue {
    pub(crate) numerator: SpecValue,
    pub(crate) denominator: BigInt,
}

impl<T: Into<SpecValue>> From<T> for RationalValue {
    fn from(value: T) -> Self {
        Self { numerator: value.into(), denominator: BigInt::ONE }
    }
}

impl Default for RationalValue {
    fn default() -> Self {
        SpecValue::default().into()
    }
}

impl RationalValue {
    /// `denominator` is not zero.
    pub(crate) fn new(
        mut numerator: SpecValue,
        denominator: &BigInt,
        budget: &mut WorkMeter,
    ) -> Result<Self> {
        if denominator.is_one() {
            return Ok(numerator.into());
        }
        let common = budget.gcd(denominator, numerator.0.values())? * denominator.signum();
        numerator.0.values_mut().for_each(|c| *c /= &common);
        Ok(Self { numerator, denominator: denominator / common })
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.0.is_empty()
    }

    /// The value, if it has neither symbols nor a denominator.
    pub(crate) fn as_integer(&self) -> Option<&BigInt> {
        self.numerator.as_integer().filter(|_| self.denominator.is_one())
    }

    /// The value, where it must be an integer.
    pub(super) fn integer(&self) -> Result<&BigInt> {
        self.as_integer().ok_or_else(|| {
            let text = self.to_text().unwrap_or("a value that is not rational".into());
            NotInteger.error(format!("this needs an integer, and gets {text}"))
        })
    }

    pub(super) fn to_index(&self) -> Result<i128> {
        self.integer()?.to_i64().map(i128::from).ok_or_else(too_much_work)
    }

    /// The value as text, if it has no symbols.
    pub(crate) fn to_text(&self) -> Option<String> {
        let (top, bottom) = (self.numerator.as_integer()?, &self.denominator);
        Some(if bottom.is_one() { top.to_string() } else { format!("{top}/{bottom}") })
    }

    /// A list of `count` copies.
    pub(crate) fn repeat(self, count: usize, budget: &mut WorkMeter) -> Result<Vec<Self>> {
        budget.spend(count, self.words().max(1) * WORD)?;
        Ok(vec![self; count])
    }

    pub(super) fn words(&self) -> u64 {
        super::budget::size(&self.numerator) + self.denominator.bits() / 64
    }

    /// `self += a·b`.
    pub(crate) fn mul_add(&mut self, [a, b]: [&Self; 2], budget: &mut WorkMeter) -> Result<()> {
        if [&*self, a, b].iter().all(|value| value.denominator.is_one()) {
            return budget.mul_add(&mut self.numerator, [&a.numerator, &b.numerator]);
        }
        let below = budget.product(&a.denominator, &b.denominator)?;
        let mut sum = budget.mul(&self.numerator, &below.clone().into())?;
        let product = budget.mul(&a.numerator, &b.numerator)?;
        for (monomial, c) in product.0 {
            add_monomial(&mut sum, monomial, budget.product(&c, &self.denominator)?);
        }
        *self = Self::new(sum, &budget.product(&below, &self.denominator)?, budget)?;
        Ok(())
    }

    pub(crate) fn mul(&self, other: &Self, budget: &mut WorkMeter) -> Result<Self> {
        let mut product = Self::default();
        product.mul_add([self, other], budget)?;
        Ok(product)
    }

    /// The reciprocal, unless this is zero or has symbols.
    pub(crate) fn invert(&self, budget: &mut WorkMeter) -> Result<Option<Self>> {
        let (mut top, mut bottom) = (self.denominator.clone().into(), self.numerator.clone());
        while let Some(conjugate) = conjugate(&bottom) {
            (top, bottom) = (budget.mul(&top, &conjugate)?, budget.mul(&bottom, &conjugate)?);
        }
        let divisor = bottom.as_integer().filter(|divisor| !divisor.is_zero());
        divisor.map(|divisor| Self::new(top, divisor, budget)).transpose()
    }

    pub(crate) fn square_root(&self, budget: &mut WorkMeter) -> Result<Self> {
        let irrational = || NotLinear.error("`sqrt` is supported for rational numbers only");
        let top = self.numerator.as_integer().ok_or_else(irrational)?;
        let radicand = budget.product(top, &self.denominator)?.abs().to_usize();
        let large = || LimitExceeded.error("the number under a root must be below 2^30");
        let radicand = radicand.filter(|&radicand| radicand < FIRST_ROOT).ok_or_else(large)?;
        budget.spend(radicand.isqrt(), 4)?;
        Self::new(root_of(radicand, top.is_negative()), &self.denominator, budget)
    }

    /// `None` if that needs a reciprocal that does not exist.
    pub(crate) fn pow(&self, exponent: i128, budget: &mut WorkMeter) -> Result<Option<Self>> {
        let base = if exponent < 0 { self.invert(budget)? } else { Some(self.clone()) };
        let Some(Self { numerator, denominator }) = base else { return Ok(None) };
        let exponent = exponent.unsigned_abs();
        let numerator = budget.pow(&numerator, exponent)?;
        let denominator = power(BigInt::ONE, &denominator, exponent, |a, b| budget.product(a, b))?;
        Ok(Some(Self { numerator, denominator }))
    }
}

/// The numerators of `values` over their least common denominator, and that denominator.
pub(super) fn over_common_denominator(
    values: Vec<RationalValue>,
    budget: &mut WorkMeter,
) -> Result<(Vec<SpecValue>, BigInt)> {
    let mut common = BigInt::ONE;
    for RationalValue { denominator, .. } in &values {
        if !denominator.is_one() && *denominator != common {
            let missing = denominator / budget.gcd(denominator, [&common])?;
            common = budget.product(&common, &missing)?;
        }
    }
    let scale = |value: RationalValue| match value.is_zero() || value.denominator == common {
        true => Ok(value.numerator),
        false => budget.mul(&value.numerator, &(&common / value.denominator).into()),
    };
    Ok((values.into_iter().map(scale).collect::<Result<_>>()?, common))
}

/// The spec with these coefficients and initial values.
pub(crate) fn spec_of(
    [coeffs, init]: [Vec<RationalValue>; 2],
    offset: i64,
    budget: &mut WorkMeter,
) -> Result<Spec> {
    let (coeffs, under_coeffs) = over_common_denominator(coeffs, budget)?;
    let (init, under_init) = over_common_denominator(init, budget)?;
    // Whoever uses a value takes it to lowest terms again.
    for (values, common) in [(&coeffs, &under_coeffs), (&init, &under_init)] {
        let count = values.iter().filter(|value| !value.0.is_empty()).count();
        budget.spend(count, common.bits() / 64 * common.bits())?;
    }
    Ok(Spec { coeffs, init, offset, denominators: [under_coeffs, under_init] })
}

/// Replaces the fractions of `spec` by residues. The error names a denominator without an inverse.
pub(crate) fn clear_denominators(
    spec: &mut Spec,
    modulus: &BigInt,
    budget: &mut WorkMeter,
) -> Result<()> {
    let lists = [&mut spec.coeffs, &mut spec.init].into_iter().zip(&mut spec.denominators);
    for (values, common) in lists.filter(|(_, common)| !common.is_one()) {
        if !budget.gcd(common, [modulus])?.is_one() {
            for value in values.iter() {
                let own = RationalValue::new(value.clone(), common, budget)?.denominator;
                if !budget.gcd(&own, [modulus])?.is_one() {
                    let message = format!("the denominator {own} has no inverse modulo {modulus}");
                    return Err(DivisionByZero.error(message));
                }
            }
        }
        let inverse = SpecValue::from(common.modinv(modulus).unwrap_or_default());
        for value in values {
            *value = budget.mul(value, &inverse)?;
            value.0.values_mut().for_each(|c| *c = c.mod_floor(modulus));
            value.0.retain(|_, c| !c.is_zero());
        }
        *common = BigInt::ONE;
    }
    Ok(())
}
