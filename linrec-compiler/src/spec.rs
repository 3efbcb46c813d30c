//! A recurrence as plain data: what every input form is reduced to.

use std::collections::BTreeMap;

use num_bigint::BigInt;

/// a(n) = `coeffs[0]`·a(n−1) + …, after the values `init`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    /// Not empty.
    pub coeffs: Vec<SpecValue>,
    /// At least as long as `coeffs`.
    pub init: Vec<SpecValue>,
    /// The index of `init[0]`.
    pub offset: i64,
    /// What each of `coeffs`, and each of `init`, is divided by: the least positive integers that
    /// serve. Both are 1 for a sequence of integers.
    pub denominators: [BigInt; 2],
}

impl Spec {
    /// Whether any value has a denominator.
    pub fn has_fractions(&self) -> bool {
        self.denominators != [BigInt::ONE; 2]
    }
}

/// A polynomial with integer coefficients in the symbols, whose values come at run time.
///
/// A monomial is the sorted list of its symbols' numbers, with repeats. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SpecValue(pub BTreeMap<Vec<usize>, BigInt>);

impl SpecValue {
    /// The symbol with this number.
    pub fn symbol(number: usize) -> Self {
        Self([(vec![number], BigInt::from(1))].into())
    }

    /// The value, if it has no symbols.
    pub fn as_integer(&self) -> Option<&BigInt> {
        static ZERO: BigInt = BigInt::ZERO;
        match self.0.len() {
            0 => Some(&ZERO),
            1 => self.0.get([].as_slice()),
            _ => None,
        }
    }
}

impl<T: Into<BigInt>> From<T> for SpecValue {
    fn from(integer: T) -> Self {
        let integer = integer.into();
        if integer == BigInt::ZERO { Self::default() } else { Self([(Vec::new(), integer)].into()) }
    }
}

impl std::ops::Neg for &SpecValue {
    type Output = SpecValue;

    fn neg(self) -> SpecValue {
        SpecValue(self.0.iter().map(|(monomial, c)| (monomial.clone(), -c)).collect())
    }
}
