//! Plain text, in any of its notations → the tokens of the one grammar.

mod brackets;
mod latex;
mod lexer;
mod spellings;

pub(crate) use lexer::{lex, lex_at};
