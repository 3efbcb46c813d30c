//! A recurrence as plain data: what every input form is reduced to.

use std::collections::BTreeMap;

use num_bigint::BigInt;

/// a(n) = `coeffs[0]`·a(n−1) + …, after the values `init`, which start at `offset`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Spec {
    /// Not empty.
    pub(crate) coeffs: Vec<Value>,
    /// At least as long as `coeffs`.
    pub(crate) init: Vec<Value>,
    pub(crate) offset: i64,
}

/// A polynomial with integer coefficients in the symbols, whose values come at run time.
///
/// A monomial is the sorted list of its symbols' numbers, with repeats. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Value(pub(crate) BTreeMap<Vec<usize>, BigInt>);

impl Value {
    pub(crate) fn symbol(number: usize) -> Self {
        Self([(vec![number], BigInt::from(1))].into())
    }

    /// The value, if it has no symbols.
    pub(crate) fn as_integer(&self) -> Option<&BigInt> {
        static ZERO: BigInt = BigInt::ZERO;
        match self.0.len() {
            0 => Some(&ZERO),
            1 => self.0.get([].as_slice()),
            _ => None,
        }
    }
}

impl<T: Into<BigInt>> From<T> for Value {
    fn from(integer: T) -> Self {
        Self(
            [(Vec::new(), integer.into())]
                .into_iter()
                .filter(|(_, c)| *c != BigInt::ZERO)
                .collect(),
        )
    }
}

impl std::ops::Neg for &Value {
    type Output = Value;

    fn neg(self) -> Value {
        Value(self.0.iter().map(|(monomial, c)| (monomial.clone(), -c)).collect())
    }
}
