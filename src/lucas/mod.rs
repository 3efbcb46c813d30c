//! Lucas functions and Lucas chains.

#[cfg(feature = "std")]
mod bound;
#[cfg(feature = "std")]
mod chain;
mod chebyshev;
mod choice;
#[cfg(feature = "std")]
mod exact;
mod functions;
mod methods;

#[cfg(feature = "std")]
pub use chain::{Chain, ChainIndex};
pub use chebyshev::Chebyshev;
pub use functions::Lucas;
pub use linrec_chains::{Differential, LucasChain, Prac};
