//! Spec → doubling rows → a graph of operations. Nothing here knows of tokens.

mod derive;
mod graph;
mod lower;
mod print;
#[cfg(test)]
mod tests;

pub(crate) use derive::{derive, leading_terms};
pub(crate) use graph::{Node, NodeId};
pub(crate) use lower::{Program, lower};
pub(crate) use print::Printer;
