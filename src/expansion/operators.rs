//! Operators and `Display` for each kind of sequence.
//!
//! No blanket implementation can give a foreign trait. So [`Recurrence`](crate::Recurrence) has the
//! operators, and every other type turns itself into one.

use std::fmt::Display;
use std::ops::{Add, Mul, Sub};

use linrec_runtime::Rows;

use crate::algebra::{Algebra, Guess};
use crate::expansion::{Anonymous, Definition, Symbols};
use crate::ring::Ring;
use crate::sequence::{Recurrence, Unrolled};
use crate::support::{Integer, or_panic};

/// The foreign traits of a named sequence. The other rules serve the types of this crate too.
#[doc(hidden)]
#[macro_export]
macro_rules! __sequence_traits {
    ($name:ident) => {
        $crate::__sequence_traits!(conversions [] $name, <$name as $crate::Sequence>::Ring);
        $crate::__sequence_traits!(operators [] $name, <$name as $crate::Sequence>::Ring);
    };
    // The ring may lack what these need. Rust refuses a false bound, unless it has a lifetime.
    (any_ring $name:ident) => {
        $crate::__sequence_traits!(
            conversions [] $name, <$name as $crate::Sequence>::Ring,
            for<'__a> <$name as $crate::Sequence>::Term: ::core::fmt::Display
        );
        $crate::__sequence_traits!(
            operators [] $name, <$name as $crate::Sequence>::Ring,
            for<'__a> <$name as $crate::Sequence>::Ring: ::core::cmp::PartialEq
        );
    };
    (conversions [$($generics:tt)*] $sequence:ty, $ring:ty $(, $($bound:tt)+)?) => {
        impl<$($generics)*> ::core::convert::From<$sequence> for $crate::Recurrence<$ring> {
            fn from(__sequence: $sequence) -> Self {
                $crate::Sequence::to_recurrence(&__sequence)
            }
        }
        impl<$($generics)*> ::core::fmt::Display for $sequence $(where $($bound)+)? {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&$crate::Sequence::to_recurrence(self), __f)
            }
        }
    };
    (operators $generics:tt $sequence:ty, $ring:ty $(, $($bound:tt)+)?) => {
        $crate::__sequence_traits!(
            binary Add add + $generics $sequence, $ring,
            ::core::convert::Into<$crate::Recurrence<$ring>> $(, $($bound)+)?
        );
        $crate::__sequence_traits!(
            binary Sub sub - $generics $sequence, $ring,
            ::core::convert::Into<$crate::Recurrence<$ring>> $(, $($bound)+)?
        );
        $crate::__sequence_traits!(binary Mul mul * $generics $sequence, $ring, $crate::Integer);
        $crate::__sequence_traits!(from_mul $generics $sequence, $ring);
    };
    // What follows from `sequence * integer`.
    (from_mul [$($generics:tt)*] $sequence:ty, $ring:ty) => {
        // With a second integer type on the left, `(2 * a).nth(n)` would not infer.
        impl<$($generics)*> ::core::ops::Mul<$sequence> for ::core::primitive::i64 {
            type Output = $crate::Recurrence<$ring>;
            fn mul(self, __rhs: $sequence) -> Self::Output {
                __rhs * self
            }
        }
        impl<$($generics)*> ::core::ops::Neg for $sequence {
            type Output = $crate::Recurrence<$ring>;
            fn neg(self) -> Self::Output {
                self * -1
            }
        }
    };
    (
        binary $trait:ident $method:ident $operator:tt [$($generics:tt)*] $sequence:ty, $ring:ty,
        $operand:path $(, $($bound:tt)+)?
    ) => {
        impl<$($generics)* __Rhs: $operand> ::core::ops::$trait<__Rhs> for $sequence
        $(where $($bound)+)?
        {
            type Output = $crate::Recurrence<$ring>;
            #[track_caller]
            fn $method(self, __rhs: __Rhs) -> Self::Output {
                <Self::Output as ::core::convert::From<Self>>::from(self) $operator __rhs
            }
        }
    };
}

/// The term-wise sum. It panics where [`Algebra::try_add`] fails.
impl<R: Ring + PartialEq, S: Into<Self>> Add<S> for Recurrence<R> {
    type Output = Self;

    #[track_caller]
    fn add(self, other: S) -> Self {
        or_panic(self.try_add(other))
    }
}

/// The term-wise difference. It panics where [`Algebra::try_sub`] fails.
impl<R: Ring + PartialEq, S: Into<Self>> Sub<S> for Recurrence<R> {
    type Output = Self;

    #[track_caller]
    fn sub(self, other: S) -> Self {
        or_panic(self.try_sub(other))
    }
}

/// Each term times an integer. [`Algebra::scaled`] takes any element of the ring.
impl<R: Ring, K: Integer> Mul<K> for Recurrence<R> {
    type Output = Self;

    fn mul(self, factor: K) -> Self {
        self.scaled(factor)
    }
}

macro_rules! by_value_and_reference {
    ($($generics:tt $sequence:ty;)*) => {$(
        __sequence_traits!(conversions $generics $sequence, R, R::Elem: Display);
        __sequence_traits!(operators $generics $sequence, R, R: PartialEq);
        __sequence_traits!(operators $generics &$sequence, R, R: PartialEq);
    )*};
}

__sequence_traits!(from_mul [R: Ring,] Recurrence<R>, R);
__sequence_traits!(operators [R: Ring,] &Recurrence<R>, R, R: PartialEq);
by_value_and_reference! {
    [R: Ring,] Guess<R>;
    [R: Ring, F: Rows<D>, const D: usize, const N: usize, const S: usize,] Unrolled<R, F, D, N, S>;
    [F: Definition, R: Ring + Copy, S: AsRef<Symbols>,] Anonymous<F, R, S>;
}
