//! Residues modulo a big integer.

use std::borrow::Cow;

use linrec_runtime::{Error, Int};
use num_bigint::BigUint;
use num_traits::Zero;

use crate::integer::{to_bigint, with_int};
use crate::ring::{Same, View};
use crate::{Integer, Ring};

/// The integers modulo any positive `m`. Elements are [`BigUint`] values below `m`.
///
/// It is not constant-time. For a modulus that fits a `u64`, [`Modulo`](crate::Modulo) is faster.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BigModulo {
    modulus: BigUint,
}

impl BigModulo {
    /// The ring modulo `m`.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if `m` is 0, and [`Error::InvalidArgument`] if it is negative.
    pub fn new(m: impl Integer) -> Result<Self, Error> {
        match with_int(&m, to_bigint).try_into() {
            Err(_) => Err(Error::InvalidArgument("the modulus is negative; it must be at least 1")),
            Ok(modulus) if modulus == BigUint::ZERO => Err(Error::ZeroModulus),
            Ok(modulus) => Ok(Self { modulus }),
        }
    }

    /// The modulus.
    pub fn modulus(&self) -> &BigUint {
        &self.modulus
    }

    /// Callers of the `Ring` methods may pass any number.
    fn reduced<'a>(&self, a: &'a BigUint) -> Cow<'a, BigUint> {
        if a < self.modulus() { Cow::Borrowed(a) } else { Cow::Owned(a % self.modulus()) }
    }
}

impl Ring for BigModulo {
    type Elem = BigUint;

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        self.reduced(&1u8.into()).into_owned()
    }

    fn is_zero(&self, a: &BigUint) -> bool {
        self.reduced(a).is_zero()
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = &*self.reduced(a) + &*self.reduced(b);
        if sum < *self.modulus() { sum } else { sum - self.modulus() }
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let (a, b) = (&*self.reduced(a), &*self.reduced(b));
        if a < b { self.modulus() - b + a } else { a - b }
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % self.modulus()
    }

    fn inverse(&self, a: &BigUint) -> Option<BigUint> {
        a.modinv(self.modulus())
    }

    fn embed(&self, value: Int<'_>) -> BigUint {
        let magnitude = to_bigint(value).into_parts().1 % self.modulus();
        if value.is_negative() { self.neg(&magnitude) } else { magnitude }
    }

    fn combination<'a>(&self, pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint {
        pairs.map(|(c, a)| c * a).sum::<BigUint>() % self.modulus()
    }

    fn view(&self) -> View<'_, BigUint> {
        View::BigModulo(self, Same::PROOF)
    }
}
