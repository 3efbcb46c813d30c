//! The field of fractions.

use linrec_runtime::{Error, Int};
use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::{One, Signed, Zero};

use super::{Abilities, FractionAccess, Integers, Ring, TypeEquality};
use crate::kernel::{add_multiple, gcd, lcm, mul};
use crate::support::{Result, request_memory};

/// An element of [`Rationals`].
pub(crate) type Fraction = Ratio<BigInt>;

/// The rational numbers, as a [`Ratio`] of [`BigInt`] in lowest terms, with a limit on the size of a
/// result.
///
/// Far terms come from the same engine as those of [`Integers`](struct@Integers). The limit holds for the numerator
/// and for the denominator.
///
/// ```
/// use linrec::prelude::*;
///
/// let growth = Recurrence::guess(Rationals, [8, 12, 18, 27])?;
/// assert_eq!(growth.nth(5), Ratio::new(243.into(), 4.into()));
/// assert_eq!(growth.nth_mod(5, 7), 3);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals {
    integers: Integers,
}

/// The rational numbers, with the default size limit of 2^32 bits.
#[allow(non_upper_case_globals, reason = "it reads like a unit struct")]
pub const Rationals: Rationals = Rationals { integers: Integers };

impl Rationals {
    /// The rational numbers, with numerators and denominators of at most `bits` bits.
    pub const fn with_limit(bits: u64) -> Self {
        Self { integers: Integers::with_limit(bits) }
    }

    /// The most bits that the numerator or the denominator of a result may have.
    pub const fn limit(&self) -> u64 {
        self.integers.limit()
    }
}

impl Ring for Rationals {
    type Elem = Fraction;

    const IS_EXACT: bool = true;
    const ABILITIES: Abilities<Self> = Abilities {
        fractions: Some(FractionAccess { ring: |ring| *ring, cast: TypeEquality::PROOF }),
        ..Abilities::NONE
    };

    #[inline]
    fn zero(&self) -> Fraction {
        BigInt::ZERO.into()
    }

    #[inline]
    fn one(&self) -> Fraction {
        BigInt::one().into()
    }

    #[inline]
    fn is_zero(&self, a: &Fraction) -> bool {
        a.numer().is_zero()
    }

    /// Only a common factor of the denominators can cancel.
    #[inline]
    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        let common = gcd(a.denom(), b.denom());
        let (a_only, b_only) = (a.denom() / &common, b.denom() / &common);
        let sum = mul(a.numer(), &b_only) + mul(b.numer(), &a_only);
        let cancelled = gcd(&sum, &common);
        signed(sum / &cancelled, mul(&a_only, &(b.denom() / cancelled)))
    }

    #[inline]
    fn sub(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn neg(&self, a: &Fraction) -> Fraction {
        Ratio::new_raw(-a.numer(), a.denom().clone())
    }

    #[inline]
    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        let (x, y) = (lowest_terms(a.numer(), b.denom()), lowest_terms(b.numer(), a.denom()));
        signed(mul(x.numer(), y.numer()), mul(x.denom(), y.denom()))
    }

    #[inline]
    fn inverse(&self, a: &Fraction) -> Option<Fraction> {
        (!self.is_zero(a)).then(|| signed(a.denom().clone(), a.numer().clone()))
    }

    #[inline]
    fn embed(&self, value: Int<'_>) -> Fraction {
        Integers.embed(value).into()
    }

    #[inline]
    fn combination<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Fraction, &'a Fraction)>,
    ) -> Fraction {
        let [numerator, denominator] = unreduced_combination(pairs);
        lowest_terms(&numerator, &denominator)
    }
}

/// `numerator/denominator`, which have no common factor unless the first is 0.
#[inline]
pub(crate) fn signed(numerator: BigInt, denominator: BigInt) -> Fraction {
    match (numerator.is_zero(), denominator.is_negative()) {
        (true, _) => numerator.into(),
        (_, true) => Ratio::new_raw(-numerator, -denominator),
        (_, false) => Ratio::new_raw(numerator, denominator),
    }
}

/// Refuses a fraction with the denominator 0, which `Ratio::new_raw` can make.
pub(crate) fn check_denominator<R: Ring>(value: &R::Elem) -> Result {
    match R::ABILITIES.fractions {
        Some(access) if access.cast.value(value).denom().is_zero() => {
            Err(Error::InvalidArgument("a fraction has the denominator 0"))
        }
        _ => Ok(()),
    }
}

/// `numerator/denominator`, for a denominator that is not 0.
#[inline]
pub(crate) fn lowest_terms(numerator: &BigInt, denominator: &BigInt) -> Fraction {
    let common = gcd(numerator, denominator);
    signed(numerator / &common, denominator / common)
}

/// The sum of the products as a numerator over a common denominator.
#[inline]
pub(crate) fn unreduced_combination<'a>(
    pairs: impl Iterator<Item = (&'a Fraction, &'a Fraction)>,
) -> [BigInt; 2] {
    let (mut sum, mut common) = (BigInt::ZERO, BigInt::one());
    for (a, b) in pairs.filter(|(a, b)| !a.numer().is_zero() && !b.numer().is_zero()) {
        let own = mul(a.denom(), b.denom());
        let shared = gcd(&common, &own);
        let missing = own / &shared;
        sum = mul(&sum, &missing);
        add_multiple(&mut sum, &mul(a.numer(), &(&common / shared)), b.numer());
        common = mul(&common, &missing);
    }
    [sum, common]
}

/// The numerators of `values` over their least common denominator, and that denominator. It fails if
/// the system does not grant the memory for them and a working copy.
#[inline]
pub(crate) fn over_common_denominator(values: &[Fraction]) -> Result<(Vec<BigInt>, BigInt)> {
    let count = values.iter().filter(|x| !x.is_zero()).count();
    let (mut common, mut granted) = (BigInt::one(), 0);
    for x in values {
        common = lcm(&common, x.denom());
        // A value with a denominator of its own gains less than the others.
        let gained = common.bits() - x.denom().bits();
        if gained > granted {
            granted = gained + gained / 4;
            request_memory(2.0 * count as f64 * granted as f64)?;
        }
    }
    Ok((values.iter().map(|x| mul(x.numer(), &(&common / x.denom()))).collect(), common))
}

/// The element that stands for a fraction, or the error that names its denominator.
pub(crate) fn fraction_in<R: Ring>(ring: &R, x: &Fraction) -> Result<R::Elem> {
    crate::support::with_int(x.denom(), |below| {
        super::quotient(ring, &ring.integer(x.numer()), below)
    })
}

pub(crate) fn images<R: Ring>(ring: &R, values: &[Fraction]) -> Result<Vec<R::Elem>> {
    values.iter().map(|x| fraction_in(ring, x)).collect()
}
