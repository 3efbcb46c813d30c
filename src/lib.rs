//! Far terms of linear recurrences.
#![cfg_attr(not(feature = "std"), no_std)]

#[cfg(feature = "std")]
mod algebra;
#[cfg(feature = "std")]
mod batch;
#[cfg(feature = "std")]
mod big_modulo;
#[doc(hidden)]
mod definition;
mod engine;
#[cfg(feature = "std")]
mod exact;
#[cfg(feature = "std")]
mod gf2;
mod integer;
mod integer_sequence;
mod lucas;
mod macros;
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
pub use integer_sequence::IntegerSequence;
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
    pub use linrec_runtime::Int;
    pub use linrec_runtime::word::Fixed;

    pub use crate::definition::{
        Anonymous, EXACT, Exact, NO_SYMBOLS, Primitive, Spec, Symbol, Symbols, modulo,
    };
    pub use crate::{__sequence_traits as sequence_traits, Modulo};

    /// The names in scope in the module that holds the rows.
    pub mod generated {
        pub use linrec_runtime::{Arithmetic, Growth, Rows};

        pub use crate::definition::Constant::*;
        pub use crate::definition::{Definition, Lists, Symbols};
        pub use crate::{__require_loop_engine as require_loop_engine, Ring, Unrolled};
        #[cfg(feature = "std")]
        pub use crate::{Recurrence as Looped, definition::Runs};
    }
}

#[cfg(doctest)]
mod manual;
