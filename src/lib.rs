//! Far terms of linear recurrences.
//!
//! ```
//! use linrec::prelude::*;
//!
//! let tribonacci = recurrence!(order = 3, coeffs = [1, 1, 1]);
//! assert_eq!(tribonacci.nth(10), BigInt::from(81));
//! assert_eq!(tribonacci.nth_mod(10u64.pow(18), 1_000_000_007), 913_728_402);
//! ```
//!
//! - [`recurrence!`] derives doubling formulas while compiling. `Recurrence` takes any order at run time.
//! - Both are a [`Sequence`] over a [`Ring`]. [`IntegerSequence`] changes the ring, and `Algebra`
//!   combines and analyses sequences.
//! - [`Lucas`] and [`lucas_chain!`] give Lucas sequences and chains.
//!
//! Without the default feature `std` the crate is `no_std` and has no heap. The feature `parallel`
//! adds threads. The folder `docs` of the repository is the manual.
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
#[cfg(feature = "std")]
mod threads;
mod unrolled;

pub use linrec_runtime::Error;
#[cfg(feature = "std")]
pub use num_bigint::{BigInt, BigUint};

#[cfg(feature = "std")]
pub use self::{
    algebra::{Algebra, ClosedForm, Complex64, GeneratingFunction, Guess, Period, Root},
    big_modulo::BigModulo,
    exact::{Integers, to_decimal},
    gf2::gf2_jump_polynomial,
    lucas::{Chain, ChainIndex},
    recurrence::{Jump, Recurrence},
};
pub use self::{
    integer::Integer,
    integer_sequence::IntegerSequence,
    lucas::{Chebyshev, Differential, Lucas, LucasChain, Prac},
    ring::{IntoElem, Modulo, Ops, Ring, Wrapping},
    sequence::Sequence,
    terms::Terms,
    unrolled::Unrolled,
};

/// Every name of the crate: `use linrec::prelude::*`.
pub mod prelude {
    #[doc(no_inline)]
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
