//! Wrapping machine integers.

use core::marker::PhantomData;

use linrec_runtime::word::Wrap;
use linrec_runtime::{Climb, Int, Rows};

use super::Ring;
#[cfg(feature = "std")]
use super::{Abilities, TypeEquality, WordAccess, WrappingAccess, converted};
#[cfg(feature = "std")]
use crate::kernel::WordModulus;

/// The integers modulo 2^32, 2^64 or 2^128, as `u32`, `u64` or `u128`. It never allocates.
///
/// ```
/// use linrec::prelude::*;
///
/// let powers = recurrence!(coeffs = [3]).over(Wrapping::<u32>::new());
/// assert_eq!(powers.nth(1000), 3u32.wrapping_pow(1000));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Wrapping<W>(PhantomData<W>);

impl<W> Wrapping<W> {
    /// The ring of `W`.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

macro_rules! rings {
    ($($word:ty => $access:ident, $words:expr;)*) => {$(
        impl Ring for Wrapping<$word> {
            type Elem = $word;

            const IS_EXACT: bool = true;
            #[cfg(feature = "std")]
            const ABILITIES: Abilities<Self> = Abilities {
                modulus: Some(|_| num_bigint::BigUint::from(1u8) << <$word>::BITS),
                wrapping: Some(WrappingAccess::$access(TypeEquality::PROOF)),
                lift: Some(converted),
                words: $words,
                ..Abilities::NONE
            };

            #[inline]
            fn zero(&self) -> $word {
                0
            }

            #[inline]
            fn one(&self) -> $word {
                1
            }

            #[inline]
            fn is_zero(&self, a: &$word) -> bool {
                *a == 0
            }

            #[inline]
            fn add(&self, a: &$word, b: &$word) -> $word {
                a.wrapping_add(*b)
            }

            #[inline]
            fn sub(&self, a: &$word, b: &$word) -> $word {
                a.wrapping_sub(*b)
            }

            #[inline]
            fn mul(&self, a: &$word, b: &$word) -> $word {
                a.wrapping_mul(*b)
            }

            fn inverse(&self, a: &$word) -> Option<$word> {
                // The odd residues form a group of order 2^(BITS − 1).
                let squares = core::iter::successors(Some(*a), |x| Some(x.wrapping_mul(*x)));
                (a & 1 == 1).then(|| squares.take(<$word>::BITS as usize - 1).fold(1, <$word>::wrapping_mul))
            }

            #[inline]
            fn embed(&self, value: Int<'_>) -> $word {
                let low = value.magnitude().iter().take(2).rfold(0, |x, &limb| x << 64 | u128::from(limb));
                (if value.is_negative() { low.wrapping_neg() } else { low }) as $word
            }

            #[inline]
            fn combination<'a>(&self, pairs: impl Iterator<Item = (&'a $word, &'a $word)>) -> $word {
                pairs.fold(0, |sum: $word, (c, a)| sum.wrapping_add(c.wrapping_mul(*a)))
            }

            #[inline]
            fn runs_ahead(&self) -> bool {
                true
            }

            #[inline]
            fn run_rows<F: Rows<D>, const D: usize>(&self, climb: &Climb<'_, $word, D>) -> [$word; D] {
                climb.selecting::<F, _>(&Wrap::<$word>::NEW)
            }
        }
    )*};
}

rings! {
    u32 => U32, Some(WordAccess {
        modulus: |_| WordModulus::Below(const { linrec_runtime::word::Modulus::new(1 << 32).unwrap() }),
        read: |values| values.iter().map(|&x| u64::from(x)).collect(),
        write: |words| words.into_iter().map(|word| word as u32).collect(),
    });
    u64 => U64, Some(WordAccess::direct(|_| WordModulus::Whole));
    u128 => U128, None;
}
