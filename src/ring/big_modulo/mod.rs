//! Residues modulo a big integer.

#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use linrec_runtime::{Climb, Error, Int, Rows};
use num_bigint::BigUint;
use num_traits::Zero;

use super::{Abilities, BigAccess, Ring, TypeEquality, converted};
use crate::kernel::{ErasedRows, Replay, SplitBigModulus};
use crate::support::{
    Integer, MAX_SHORT_CONSTANT_BITS, MAX_SMALL_FACTOR, Task, to_bigint, with_int,
};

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
pub struct BigModulo(Arc<SplitBigModulus>);

impl BigModulo {
    /// The ring modulo `m`.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if `m` is 0, and [`Error::InvalidArgument`] if it is negative.
    pub fn new(m: impl Integer) -> Result<Self, Error> {
        match with_int(&m, to_bigint).try_into() {
            Err(_) => Err(Error::InvalidArgument("the modulus is negative; it must be at least 1")),
            Ok(modulus) if modulus == BigUint::ZERO => Err(Error::ZeroModulus),
            Ok(modulus) => Ok(Self(Arc::new(SplitBigModulus::new(modulus)))),
        }
    }

    /// The modulus.
    pub fn modulus(&self) -> &BigUint {
        &self.0.modulus
    }

    /// Not generic, so that all rows share it. Inline, so that only its users compile it.
    #[inline]
    fn replay(&self, mut replay: Replay<'_, BigUint>, out: &mut [BigUint]) {
        let word = |x: &BigUint| i64::try_from(x).ok().filter(|&x| x <= MAX_SMALL_FACTOR);
        let small = |x| word(x).or_else(|| word(&self.neg(x)).map(|x| -x));
        replay.small_factors = replay.factors.iter().map(small).collect();
        self.0.run(&replay, out);
    }

    /// Callers of the `Ring` methods may pass any number.
    fn reduced<'a>(&self, a: &'a BigUint) -> Cow<'a, BigUint> {
        if a < self.modulus() { Cow::Borrowed(a) } else { Cow::Owned(a % self.modulus()) }
    }
}

impl Ring for BigModulo {
    type Elem = BigUint;

    const IS_EXACT: bool = true;
    const ABILITIES: Abilities<Self> = Abilities {
        modulus: Some(|ring| ring.modulus().clone()),
        lift: Some(converted),
        big: Some(BigAccess { modulus: |ring| &ring.0, cast: TypeEquality::PROOF }),
        ..Abilities::NONE
    };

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

    #[inline]
    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        self.0.mul(a, b)
    }

    #[inline]
    fn scale(&self, constant: &BigUint, a: &BigUint) -> BigUint {
        let is_short = constant.bits() <= MAX_SHORT_CONSTANT_BITS;
        if is_short { constant * a % self.modulus() } else { self.mul(constant, a) }
    }

    fn inverse(&self, a: &BigUint) -> Option<BigUint> {
        a.modinv(self.modulus())
    }

    fn embed(&self, value: Int<'_>) -> BigUint {
        let magnitude = to_bigint(value).into_parts().1 % self.modulus();
        if value.is_negative() { self.neg(&magnitude) } else { magnitude }
    }

    fn combination<'a>(&self, pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint {
        pairs.map(|(c, a)| c * a).reduce(|sum, x| sum + x).unwrap_or_default() % self.modulus()
    }

    fn run_rows<F: Rows<D>, const D: usize>(&self, climb: &Climb<'_, BigUint, D>) -> [BigUint; D] {
        let (factors, start, mut window) = (climb.factors, climb.start, [BigUint::ZERO; D]);
        let (tapes, bits) = (
            ErasedRows::emitted::<F, D>().tapes(D),
            climb.steps.ladder_bits(climb.remaining).collect(),
        );
        self.replay(Replay { tapes, factors, small_factors: Vec::new(), start, bits }, &mut window);
        window
    }

    fn run_task(&self, task: &impl Task<BigUint>, out: &mut [BigUint]) {
        self.0.run(task, out);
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
