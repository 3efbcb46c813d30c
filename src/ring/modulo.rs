//! Residues modulo a word.

use core::fmt;

use linrec_runtime::word::{Modulus, Montgomery, ShortSums, SplitModulus, WideSum};
use linrec_runtime::{Climb, Error, Int, Rows};

#[cfg(feature = "std")]
use super::{Abilities, WordAccess, converted};
use super::{Plain, Ring};
#[cfg(feature = "std")]
use crate::kernel::WordModulus;
use crate::support::Task;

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

    /// Shoup's product: with factor/m as a binary fraction, a quotient is off by at most 1.
    #[cfg(feature = "std")]
    fn subtract_multiple(&self, a: &mut [u64], &factor: &u64, b: &[u64]) {
        let (residues, m) = (self.residues(), self.modulus());
        if m >= 1 << 63 {
            return a
                .iter_mut()
                .zip(b)
                .for_each(|(a, &b)| *a = residues.sub(*a, residues.mul(factor, b)));
        }
        let fraction = ((u128::from(factor) << 64) / u128::from(m)) as u64;
        for (a, &b) in a.iter_mut().zip(b) {
            let quotient = ((u128::from(fraction) * u128::from(b)) >> 64) as u64;
            let rest = factor.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(m));
            *a = residues.sub(*a, rest.min(rest.wrapping_sub(m)));
        }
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

    const IS_EXACT: bool = true;
    #[cfg(feature = "std")]
    const ABILITIES: Abilities<Self> = Abilities {
        modulus: Some(|ring| ring.modulus().into()),
        lift: Some(converted),
        words: Some(WordAccess::direct(|ring| WordModulus::Below(*ring.residues()))),
        subtract_multiple: Some(Self::subtract_multiple),
        ..Abilities::NONE
    };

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
        let sum = pairs.fold(WideSum::ZERO, |sum, (c, a)| sum.add_product(*c, *a));
        // The usual initial values are tiny, and so are the sums in their weights.
        sum.to_tiny().map_or_else(|| self.reduced_sum(sum), |tiny| self.reduced(&tiny))
    }

    #[inline]
    fn runs_ahead(&self) -> bool {
        true
    }

    #[inline(always)]
    fn inlined_combination<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let (residues, m) = (self.residues(), self.modulus());
        // Neither test depends on the values, so the compiler can lift both out of the caller's loop.
        let count = pairs.size_hint().1.map_or(u64::MAX, |count| count as u64);
        let fits = |bound: u64| bound.checked_mul(count).is_some();
        if m < 1 << 32 && fits(m * m) {
            let nearly = residues.reduce_nearly(pairs.map(|(c, a)| c * a).sum());
            nearly.min(nearly.wrapping_sub(m))
        } else if fits(m) {
            let sum: u128 = pairs.map(|(&c, &a)| u128::from(c) * u128::from(a)).sum();
            residues.reduce_pair((sum >> 64) as u64, sum as u64)
        } else if count <= 4 {
            // Keeping the high word below m costs less than reducing it afterwards.
            let (mut high, mut low) = (0, 0);
            for (&c, &a) in pairs {
                let sum = u128::from(c) * u128::from(a) + u128::from(low);
                (high, low) = (residues.add(high, (sum >> 64) as u64), sum as u64);
            }
            residues.reduce_pair(high, low)
        } else {
            residues.reduce_sum(pairs.fold(WideSum::ZERO, |sum, (c, a)| sum.add_product(*c, *a)))
        }
    }

    #[inline]
    fn run_rows<F: Rows<D>, const D: usize>(&self, climb: &Climb<'_, u64, D>) -> [u64; D] {
        self.0.climb::<F, D>(climb)
    }

    #[inline]
    fn run_task(&self, task: &impl Task<u64>, out: &mut [u64]) {
        match Montgomery::new(*self.residues()) {
            Some(odd) => task.run(&ShortSums::<1>(odd), out),
            None => task.run(&Plain(self), out),
        }
    }
}
