//! Arithmetic modulo a power of two.

use core::fmt::Debug;
use core::hint::select_unpredictable;
use core::marker::PhantomData;

use crate::{Arithmetic, Select};

/// `u32`, `u64` or `u128`.
pub trait Word: Copy + Eq + Debug + Send + Sync {
    /// The width.
    const BITS: u32;

    /// The low bits of `x`.
    fn truncate(x: u128) -> Self;
    /// The same value.
    fn widen(self) -> u128;
}

macro_rules! words {
    ($($word:ty)*) => {$(
        impl Word for $word {
            const BITS: u32 = <$word>::BITS;

            #[inline(always)]
            fn truncate(x: u128) -> Self {
                x as $word
            }

            #[inline(always)]
            fn widen(self) -> u128 {
                self as u128
            }
        }

        impl Arithmetic for Wrap<$word> {
            type Elem = $word;
            type Sum = $word;

            #[inline(always)]
            fn add(&self, a: &$word, b: &$word) -> $word {
                a.wrapping_add(*b)
            }

            #[inline(always)]
            fn sub(&self, a: &$word, b: &$word) -> $word {
                a.wrapping_sub(*b)
            }

            #[inline(always)]
            fn neg(&self, a: &$word) -> $word {
                a.wrapping_neg()
            }

            #[inline(always)]
            fn scale(&self, factor: &$word, a: &$word) -> $word {
                factor.wrapping_mul(*a)
            }

            #[inline(always)]
            fn product(&self, a: &$word, b: &$word) -> $word {
                a.wrapping_mul(*b)
            }

            #[inline(always)]
            fn add_product(&self, sum: $word, a: &$word, b: &$word) -> $word {
                sum.wrapping_add(a.wrapping_mul(*b))
            }

            #[inline(always)]
            fn reduce(&self, sum: $word) -> $word {
                sum
            }
        }

        impl Select for Wrap<$word> {
            type Bit = bool;

            #[inline(always)]
            fn select(&self, bit: bool, one: $word, zero: $word) -> $word {
                select_unpredictable(bit, one, zero)
            }
        }
    )*};
}

words!(u32 u64 u128);

/// The wrapping arithmetic of a word type.
#[derive(Clone, Copy, Debug)]
pub struct Wrap<W>(pub PhantomData<W>);
