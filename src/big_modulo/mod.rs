//! Residues modulo a big integer.

mod barrett;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod ifma;
mod montgomery;
mod rows;
mod slots;
mod split;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::{fmt, slice};

use linrec_runtime::{Error, Int, Rows};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use self::slots::Program;
use self::split::{Job, Split};
use crate::integer::{to_bigint, with_int};
use crate::lucas::form::Form;
use crate::ring::{Same, View};
use crate::simd::Backend;
use crate::unrolled::Prepared;
use crate::{Integer, Ring};

/// The integers modulo any positive `m`. Elements are [`BigUint`] values below `m`.
///
/// Products use Montgomery arithmetic, and a clone shares its constants. It is not constant-time.
/// For a modulus that fits a `u64`, [`Modulo`](crate::Modulo) is faster.
///
/// ```
/// use linrec::prelude::*;
///
/// let fib = recurrence!(coeffs = [1, 1]).over(BigModulo::new(10u128.pow(30))?);
/// assert_eq!(fib.nth(200).to_string(), "510140037611932413038677189525");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct BigModulo(Arc<Split>);

impl BigModulo {
    /// The ring modulo `m`.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if `m` is 0, and [`Error::InvalidArgument`] if it is negative.
    pub fn new(m: impl Integer) -> Result<Self, Error> {
        match with_int(&m, to_bigint).try_into() {
            Err(_) => Err(Error::InvalidArgument("the modulus is negative; it must be at least 1")),
            Ok(modulus) if modulus == BigUint::ZERO => Err(Error::ZeroModulus),
            Ok(modulus) => Ok(Self(Arc::new(Split::new(modulus, Backend::best())))),
        }
    }

    /// The modulus.
    pub fn modulus(&self) -> &BigUint {
        &self.0.modulus
    }

    /// Runs `job` in the working form for this size.
    pub(crate) fn perform(&self, job: &impl Job, inputs: &[BigUint], out: &mut [BigUint]) {
        self.0.perform(job, inputs, out);
    }

    /// Runs `program` in the working form for this size.
    #[inline(never)]
    pub(crate) fn perform_in_slots(
        &self,
        program: Program<'_>,
        inputs: &[BigUint],
        out: &mut [BigUint],
    ) {
        self.perform(&program, inputs, out);
    }

    /// The representative of `a` nearest to zero.
    pub(crate) fn centre(&self, a: &BigUint) -> BigInt {
        let a = self.reduced(a).into_owned();
        let opposite = self.modulus() - &a;
        if opposite < a { -BigInt::from(opposite) } else { a.into() }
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
        let mut product = BigUint::ZERO;
        self.perform(&Product(a, b), &[], slice::from_mut(&mut product));
        product
    }

    /// A short constant leaves a short quotient, which is quicker than two full products.
    fn scale(&self, constant: &BigUint, a: &BigUint) -> BigUint {
        if constant.bits() <= 64 { constant * a % self.modulus() } else { self.mul(constant, a) }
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

    fn run_rows<F: Rows<D>, const D: usize>(
        &self,
        prepared: Prepared<'_, BigUint, D>,
        steps: Int<'_>,
        out: &mut [BigUint],
    ) -> Result<(), Error> {
        prepared.run::<F, Self>(self, steps, out, |jump| rows::climb::<F, D>(self, &jump))
    }
}

struct Product<'a>(&'a BigUint, &'a BigUint);

impl Job for Product<'_> {
    fn run<F: Form<Value = BigUint>>(&self, form: &F, _: &[BigUint], out: &mut [BigUint]) {
        out[0] = form.mul_values(self.0, self.1);
    }
}

impl fmt::Debug for BigModulo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BigModulo").field(self.modulus()).finish()
    }
}

impl PartialEq for BigModulo {
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl Eq for BigModulo {}

impl Hash for BigModulo {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modulus().hash(state);
    }
}
