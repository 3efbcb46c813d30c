//! Spec → doubling rows → a graph of operations. Nothing here knows of tokens.

mod derive;
mod graph;
mod lower;
mod print;
#[cfg(test)]
mod tests;

pub use derive::{RowFormula, derive, leading_terms};
use derive::{RowProduct, WeightedEntry};
use graph::{LinearGraph, SignedNode};
pub use graph::{LinearNode, NodeId};
pub use lower::{RowProgram, lower};
pub use print::{FormulaPrinter, Typography};
