//! Lucas functions and Lucas chains.

#[cfg(feature = "std")]
mod bound;
#[cfg(feature = "std")]
mod chain;
mod chebyshev;

mod functions;
mod methods;

#[cfg(feature = "std")]
pub use chain::{Chain, ChainIndex};
pub use chebyshev::Chebyshev;
pub use functions::Lucas;
pub use linrec_chains::{Differential, LucasChain, Prac};

/// A Lucas chain that is searched at build time, and emitted as straight-line code.
///
/// It takes an index or a list of factors, as integer literals of any size, and runs the search of
/// `Chain::best` on each. `add = 6, double = 5` weighs the two kinds of step.
///
/// The result is a unit struct that implements [`LucasChain`] and needs no heap. It has the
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
