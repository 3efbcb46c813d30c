//! Runs those samples of the manual that need crates which linrec does not depend on.

#[cfg(doctest)]
#[doc = include_str!("../docs/exchange.md")]
mod exchange {}
