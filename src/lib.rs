//! Far terms of linear recurrences.
#![cfg_attr(not(feature = "std"), no_std)]

#[cfg(feature = "std")]
mod algebra;
#[cfg(feature = "std")]
mod batch;
#[cfg(feature = "std")]
mod big_modulo;
mod definition;
mod engine;
#[cfg(feature = "std")]
mod exact;
#[cfg(feature = "std")]
mod gf2;
mod integer;
mod lucas;
#[cfg(feature = "std")]
mod ntt;
#[cfg(feature = "std")]
mod poly;
#[cfg(feature = "std")]
mod recurrence;
mod ring;
mod sequence;
#[cfg(feature = "std")]
mod simd;
mod terms;
mod unrolled;

pub use integer::Integer;
pub use linrec_runtime::Error;
#[allow(unused_imports)]
pub use lucas::*;
#[cfg(feature = "std")]
pub use num_bigint::{BigInt, BigUint};
pub use ring::{IntoElem, Modulo, Ops, Ring, Wrapping};
pub use sequence::Sequence;
pub use terms::Terms;
pub use unrolled::Unrolled;
#[cfg(feature = "std")]
#[allow(unused_imports)]
pub use {algebra::*, big_modulo::*, exact::*, gf2::*, recurrence::*};

/// Every name that a program needs: `use linrec::prelude::*`.
pub mod prelude {
    pub use crate::*;
}

/// What generated code refers to. Not part of the stable interface.
#[doc(hidden)]
pub mod __private {
    pub use linrec_macros::{lucas_chain, recurrence};
    pub use linrec_runtime::{Arithmetic, Growth, Int, Rows};
}

#[cfg(doctest)]
mod manual;
