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
//! adds threads, `parse` reads formulas at run time, and `serde` stores sequences and jumps.
//! `front-end` adds what a command or a binding for another language needs.
//! The [`manual`] has a page for each topic.
#![cfg_attr(not(feature = "std"), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]

// The floors, from the lowest up. Each uses only those before it.
mod support;

#[cfg(feature = "std")]
mod kernel;

mod ring;

#[cfg(feature = "std")]
mod poly;

mod engine;

mod sequence;

#[cfg(feature = "std")]
mod algebra;
mod lucas;

#[allow(missing_docs, reason = "only generated code sees these items")]
mod expansion;
#[cfg(feature = "front-end")]
pub mod front_end;

pub use linrec_runtime::Error;
#[cfg(feature = "std")]
pub use {
    num_bigint::{BigInt, BigUint},
    num_rational::Ratio,
};

#[cfg(feature = "parse")]
pub use self::algebra::ParseError;
#[cfg(feature = "std")]
pub use self::{
    algebra::{
        Algebra, ClosedForm, Complex64, GeneratingFunction, Guess, Period, RealNumbers, Root,
        TransferMatrix,
    },
    kernel::{gf2::gf2_jump_polynomial, to_decimal},
    lucas::{Chain, ChainIndex},
    ring::{BigModulo, Integers, Rationals},
    sequence::{Jump, Plan, Recurrence},
    support::Monitor,
};
pub use self::{
    lucas::{Chebyshev, Differential, Lucas, LucasChain, Prac},
    ring::{IntoElem, Modulo, Ops, Ring, Wrapping},
    sequence::{IntegerSequence, Sequence, Terms, Unrolled},
    support::Integer,
};

/// The macros, traits, types and functions of the crate: `use linrec::prelude::*`.
pub mod prelude {
    #[doc(hidden)]
    pub use crate::prelude;
    #[cfg(feature = "std")]
    #[doc(no_inline)]
    pub use crate::{
        Algebra, BigInt, BigModulo, BigUint, Chain, ChainIndex, ClosedForm, Complex64,
        GeneratingFunction, Guess, Integers, Jump, Period, Ratio, Rationals, Recurrence, Root,
        gf2_jump_polynomial, to_decimal,
    };
    #[doc(no_inline)]
    pub use crate::{
        Chebyshev, Differential, Error, Integer, IntegerSequence, IntoElem, Lucas, LucasChain,
        Modulo, Ops, Prac, Ring, Sequence, Terms, Unrolled, Wrapping, lucas_chain, recurrence,
    };
}

/// What generated code refers to. Not part of the stable interface.
#[doc(hidden)]
pub mod __private {
    pub use linrec_macros::{lucas_chain, recurrence};
    pub use linrec_runtime::Int;
    pub use linrec_runtime::word::Fixed;

    pub use crate::expansion::{
        Anonymous, EXACT, Exact, FRACTIONS, Fractions, MacroMade, NO_SYMBOLS, Primitive, Symbol,
        SymbolIn, Symbols, has_inverse, modulo, require_constant,
    };
    pub use crate::{
        __bound_sequence as bound_sequence, __sequence_traits as sequence_traits, Modulo,
    };

    /// The ways from a symbol to an element of a ring.
    pub mod elements {
        pub use crate::expansion::{ConvertedElement as _, IntegerResidue as _, OwnElement as _};
    }

    /// The names in scope in the module that holds the rows.
    pub mod generated {
        pub use linrec_runtime::{Arithmetic, Growth, Rows};

        pub use crate::expansion::{Definition, Lists, Symbols, Values};
        pub use crate::ring::Constant::*;
        pub use crate::{__require_loop_engine as require_loop_engine, Ring, Unrolled};
        #[cfg(feature = "std")]
        pub use crate::{Recurrence as Looped, expansion::Runs};
    }
}

#[cfg(any(doc, doctest))]
pub mod manual;
