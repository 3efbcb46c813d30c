//! Arithmetic modulo a power of two.

use core::hint::select_unpredictable;
use core::marker::PhantomData;

use crate::{Arithmetic, Select, WorkingForm};

/// The wrapping arithmetic of `u32`, `u64` or `u128`.
#[derive(Clone, Copy, Debug)]
pub struct Wrap<W>(PhantomData<W>);

impl<W> Wrap<W> {
    /// The one value.
    pub const NEW: Self = Self(PhantomData);
}

macro_rules! words {
    ($($word:ty)*) => {$(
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
            fn product(&self, a: &$word, b: &$word) -> $word {
                a.wrapping_mul(*b)
            }
            crate::reduced_sums!();
        }

        impl WorkingForm for Wrap<$word> {
            type Value = $word;

            #[inline(always)]
            fn enter(&self, x: &$word) -> $word {
                *x
            }
            #[inline(always)]
            fn leave(&self, x: $word) -> $word {
                x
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
