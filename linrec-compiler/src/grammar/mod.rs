//! What can be told from the tokens alone, before any of them is evaluated.

mod clause;
mod subscripted;
mod vocabulary;

pub(crate) use clause::{Clause, clauses, is_bare_expression};
pub(crate) use subscripted::{Subscripted, head};
pub(crate) use vocabulary::{KEYS, KnownFunction, REPEAT, SQUARE_BRACKETS, is_grammar_word};
