//! The two macros, and what their code calls. Only the macros are part of the stable interface.

mod first_terms;
mod lists;
#[cfg(feature = "std")]
mod operators;
mod symbols;
#[cfg(not(feature = "std"))]
mod without_std;

use core::borrow::Borrow;
use core::fmt;
use core::marker::PhantomData;

use linrec_runtime::{Error, Int};

use self::first_terms::FirstTerms;
use crate::engine::Engine;
use crate::ring::{Constant, Ring, quotient};
use crate::sequence::{IntegerSequence, Sequence, primitive};
use crate::support::{Integer, with_int};

pub use lists::Lists;
#[cfg(feature = "std")]
pub use lists::Runs;
pub use symbols::*;
#[cfg(not(feature = "std"))]
pub use without_std::{EXACT, Exact, FRACTIONS, Fractions};

#[doc = include_str!("../../docs/macro.md")]
#[macro_export]
macro_rules! recurrence {
    ($($spec:tt)*) => {
        // `$crate` lets generated code find this crate under any name.
        $crate::__private::recurrence! { $crate; $($spec)* }
    };
}

/// A Lucas chain that is searched at build time, and emitted as straight-line code.
///
/// It takes an index or a list of factors, as integer literals of any size, and runs the search of
/// `Chain::best` on each. `add = 6, double = 5` weighs the two kinds of step.
///
/// The result is a unit struct that implements [`LucasChain`](crate::LucasChain) and needs no heap. It has the
/// `const` methods `len`, `is_empty` and, if the index fits a `u64`, `terms`. With a name, the struct
/// keeps its attributes and visibility, and its rustdoc shows the chain.
///
/// ```
/// use linrec::prelude::*;
///
/// let chain = lucas_chain!(101);
/// assert_eq!(chain.len(), 10);
/// assert_eq!(chain.eval(&Chebyshev(Modulo::new(9973)?), &3), 4382);
///
/// lucas_chain! {
///     /// Clears the smallest factors from the order of a point.
///     pub struct Smooth;
///     [8, 9, 5, 7], add = 6, double = 5
/// }
/// assert_eq!(Smooth.terms().last(), Some(&2520));
/// # Ok::<(), Error>(())
/// ```
///
/// A chain may have at most 20,000 steps.
#[macro_export]
macro_rules! lucas_chain {
    ($($input:tt)*) => {
        $crate::__private::lucas_chain! { $crate; $($input)* }
    };
}

pub type Values = (&'static [Constant], &'static [Constant], i64);

/// The part of a macro-made sequence that does not depend on the caller's scope.
pub trait Definition {
    type Over<R: Ring>: Engine<Ring = R>
        + Sequence<Ring = R, Term = R::Elem, Window = <Self::Over<R> as Engine>::Window>;

    /// The limbs of each denominator.
    const DENOMINATORS: &'static [&'static [u64]] = &[];

    /// The coefficients, the initial values and the offset, where the macro lists them one by one.
    const VALUES: Values = (&[], &[], 0);
    const FIRST_TERMS: &'static FirstTerms =
        &FirstTerms::new(Self::VALUES.0, Self::VALUES.1, Self::VALUES.2);

    /// It panics if the ring cannot divide by a denominator.
    fn bind<R: Ring>(ring: R, symbols: &Symbols) -> Self::Over<R>;
}

/// A macro-made sequence.
pub trait MacroMade {
    type Definition: Definition;
    /// The ring of the sequence's own methods: [`Exact`], [`Fractions`], or `Modulo` for a fixed modulus.
    type DefaultRing;

    fn default_ring(&self) -> Self::DefaultRing;
    fn symbols(&self) -> impl AsRef<Symbols>;

    /// The term from the table of a fixed modulus, if there is one and it covers the index.
    #[inline]
    fn tabulated(&self, _n: u64) -> Option<<Self::DefaultRing as Ring>::Elem>
    where
        Self::DefaultRing: Ring,
    {
        None
    }
}

#[cfg(feature = "std")]
pub type Exact = crate::ring::Integers;
#[cfg(feature = "std")]
pub const EXACT: Exact = crate::ring::Integers;
#[cfg(feature = "std")]
pub type Fractions = crate::ring::Rationals;
#[cfg(feature = "std")]
pub const FRACTIONS: Fractions = crate::ring::Rationals;

/// The default ring of a sequence that can move to other rings.
pub trait Unreduced {}

impl Unreduced for Exact {}
impl Unreduced for Fractions {}

impl<S: MacroMade<DefaultRing: Ring>> Sequence for S {
    type Ring = S::DefaultRing;
    type Term = <S::DefaultRing as Ring>::Elem;
    type Window = <Self::Engine as Engine>::Window;
    type Engine = <S::Definition as Definition>::Over<S::DefaultRing>;

    #[inline]
    fn engine(&self) -> impl Borrow<Self::Engine> {
        S::Definition::bind(self.default_ring(), self.symbols().as_ref())
    }

    #[inline]
    fn try_nth(&self, index: impl Integer) -> Result<Self::Term, Error> {
        match with_int(&index, |n| n.to_u64()).and_then(|n| self.tabulated(n)) {
            Some(term) => Ok(term),
            None => self.engine().borrow().try_nth(index),
        }
    }

    #[inline]
    fn term_in_fixed_table(&self, n: u64) -> Option<Self::Term> {
        self.tabulated(n)
    }
}

impl<S: MacroMade<DefaultRing: Unreduced>> IntegerSequence for S {
    type Over<R: Ring> = <S::Definition as Definition>::Over<R>;

    #[inline]
    fn over<R: Ring>(&self, ring: R) -> Self::Over<R> {
        S::Definition::bind(ring, self.symbols().as_ref())
    }

    #[inline]
    fn try_over<R: Ring>(&self, ring: R) -> Result<Self::Over<R>, Error> {
        for denominator in S::Definition::DENOMINATORS {
            quotient(&ring, &ring.one(), Int::new(false, denominator))?;
        }
        Ok(self.over(ring))
    }

    #[inline]
    fn try_nth_as<T: num_traits::PrimInt>(&self, index: impl Integer) -> Result<T, Error> {
        let is_whole = S::Definition::DENOMINATORS.is_empty();
        match with_int(&index, |n| n.to_i128()).and_then(|n| S::Definition::FIRST_TERMS.get(n)) {
            Some(term) if is_whole => primitive::fit(term),
            _ => primitive::nth(self, &index),
        }
    }
}

/// A named sequence with the key `ring`, given the type of its engine and a closure that makes one.
#[doc(hidden)]
#[macro_export]
macro_rules! __bound_sequence {
    ($name:ident, $engine:ty, $bind:expr) => {
        impl $crate::Sequence for $name {
            type Ring = <$engine as $crate::Sequence>::Ring;
            type Term = <$engine as $crate::Sequence>::Term;
            type Window = <$engine as $crate::Sequence>::Window;
            type Engine = $engine;

            #[inline]
            fn engine(&self) -> impl ::core::borrow::Borrow<$engine> {
                let __bind: fn(&Self) -> $engine = $bind;
                __bind(self)
            }
        }
    };
}

/// The value of `recurrence!` as an expression.
pub struct Anonymous<F, H, S> {
    definition: PhantomData<fn() -> F>,
    default_ring: H,
    symbols: S,
}

impl<F, H, S> Anonymous<F, H, S> {
    #[inline]
    pub const fn new(_definition: &F, default_ring: H, symbols: S) -> Self {
        Self { definition: PhantomData, default_ring, symbols }
    }
}

impl<F: Definition, H: Copy, S: AsRef<Symbols>> MacroMade for Anonymous<F, H, S> {
    type Definition = F;
    type DefaultRing = H;

    #[inline]
    fn default_ring(&self) -> H {
        self.default_ring
    }

    #[inline]
    fn symbols(&self) -> impl AsRef<Symbols> {
        &self.symbols
    }
}

impl<F, H: Copy, S: Clone> Clone for Anonymous<F, H, S> {
    fn clone(&self) -> Self {
        Self { symbols: self.symbols.clone(), ..*self }
    }
}

impl<F, H: Copy, S: Copy> Copy for Anonymous<F, H, S> {}

impl<F, H: fmt::Debug, S> fmt::Debug for Anonymous<F, H, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("recurrence!").field("ring", &self.default_ring).finish_non_exhaustive()
    }
}

#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_loop_engine {
    () => {};
}
