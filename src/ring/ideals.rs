//! Divisibility modulo any number, without its factors.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{Ring, modulus};
use crate::kernel::gcd;

/// A ring of residues. The multiples of an element are those of one divisor of the modulus, its *ideal*.
pub(crate) struct Ideals<'a, R> {
    ring: &'a R,
    modulus: BigInt,
}

/// An element that is prepared for divisions by it.
pub(crate) struct Divisor<T> {
    pub(crate) value: T,
    pub(crate) ideal: BigInt,
    /// Its product with the value is the ideal.
    factor: T,
}

impl<'a, R: Ring> Ideals<'a, R> {
    /// `None` for a ring without a modulus.
    pub(crate) fn new(ring: &'a R) -> Option<Self> {
        Some(Self { ring, modulus: modulus(ring)?.into() })
    }

    pub(crate) fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    fn lifted(&self, x: &R::Elem) -> BigInt {
        let lift = R::ABILITIES.lift.expect("residues are images of integers");
        lift(std::slice::from_ref(x))[0].clone()
    }

    /// The ideal of `x`.
    pub(crate) fn of(&self, x: &R::Elem) -> BigInt {
        gcd(&self.lifted(x), &self.modulus)
    }

    /// A k for which a + k·b divides both `a` and `b`. Each prime of the modulus rules out at most one
    /// residue of k, so a small one serves.
    pub(crate) fn join(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
        let (ring, both) = (self.ring, gcd(&self.of(a), &self.of(b)));
        let serves = |k: &R::Elem| self.of(&ring.add(a, &ring.mul(k, b))) == both;
        (0u64..).map(|k| ring.integer(k)).find(serves).expect("some k serves")
    }

    pub(crate) fn divisor(&self, value: R::Elem) -> Divisor<R::Elem> {
        let (ring, ideal) = (self.ring, self.of(&value));
        if ideal == self.modulus {
            return Divisor { value, ideal, factor: ring.zero() };
        }
        // The value over its ideal is known up to a multiple of `step`, and one choice is a unit.
        let [part, step] = [&self.lifted(&value), &self.modulus].map(|x| ring.integer(x / &ideal));
        let unit = ring.add(&part, &ring.mul(&self.join(&part, &step), &step));
        Divisor { value, ideal, factor: ring.inverse(&unit).expect("the two are coprime") }
    }

    /// An element whose product with the divisor is `a`, if there is one.
    pub(crate) fn divide(&self, a: &R::Elem, divisor: &Divisor<R::Elem>) -> Option<R::Elem> {
        if divisor.ideal.is_one() {
            return Some(self.ring.mul(a, &divisor.factor));
        }
        let (quotient, rest) = self.lifted(a).div_rem(&divisor.ideal);
        rest.is_zero().then(|| self.ring.mul(&self.ring.integer(quotient), &divisor.factor))
    }
}
