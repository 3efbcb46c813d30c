//! Residues modulo a word.

use core::fmt;

use linrec_runtime::word::{Modulus, SplitModulus, WideSum};
use linrec_runtime::{Error, Int, Rows};

use super::{Ring, Same, View};
use crate::unrolled::Prepared;

/// The integers modulo any `m` from 1 to `u64::MAX`. Elements are `u64` values below `m`.
///
/// It never allocates. It is not constant-time.
///
/// ```
/// use linrec::prelude::*;
///
/// let fib = recurrence!(coeffs = [1, 1]).over(Modulo::new(1_000_000)?);
/// assert_eq!(fib.nth(10u64.pow(15)), 546_875);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Modulo(SplitModulus);

impl Modulo {
    /// The ring modulo `m`.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if `m` is 0.
    #[inline]
    pub const fn new(m: u64) -> Result<Self, Error> {
        match SplitModulus::new(m) {
            Some(modulus) => Ok(Self(modulus)),
            None => Err(Error::ZeroModulus),
        }
    }

    /// The modulus.
    #[inline]
    pub const fn modulus(&self) -> u64 {
        self.residues().get()
    }

    /// The arithmetic on plain residues.
    #[inline]
    pub(crate) const fn residues(&self) -> &Modulus {
        self.0.whole()
    }

    #[inline(never)]
    fn reduced_sum(&self, sum: WideSum) -> u64 {
        self.residues().reduce_sum(sum)
    }

    /// Callers of the `Ring` methods may pass any word.
    #[inline]
    fn reduced(&self, a: &u64) -> u64 {
        self.residues().reduce(*a)
    }
}

impl fmt::Debug for Modulo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulo").field(&self.modulus()).finish()
    }
}

impl Ring for Modulo {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        self.reduced(&1)
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        self.reduced(a) == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.residues().add(self.reduced(a), self.reduced(b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.residues().sub(self.reduced(a), self.reduced(b))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.residues().mul(self.reduced(a), self.reduced(b))
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        self.residues().inverse(self.reduced(a))
    }

    #[inline]
    fn embed(&self, value: Int<'_>) -> u64 {
        self.residues().reduce_int(value)
    }

    #[inline]
    fn combination<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.reduced_sum(pairs.fold(WideSum::ZERO, |sum, (c, a)| sum.add_product(*c, *a)))
    }

    #[inline]
    fn view(&self) -> View<'_, u64> {
        View::Modulo(self, Same::PROOF)
    }

    #[inline]
    fn run_rows<F: Rows<D>, const D: usize>(
        &self,
        prepared: Prepared<'_, u64, D>,
        steps: Int<'_>,
        out: &mut [u64],
    ) -> Result<(), Error> {
        prepared.run::<F, Self>(self, steps, out, |jump| jump.modulo::<F>(&self.0))
    }
}
