//! The compiler of `linrec`: tokens → spec → rows, as plain data.
//!
//! This crate is internal to `linrec` and has no stable API. Depend on `linrec` instead.
//!
//! [`parse()`] reduces the [`Token`]s of the caller's lexer to a [`Spec`], and [`parse_text`] does
//! the same for plain text. [`rows`] derives the doubling formulas of that spec.
//!
//! Each folder uses only those before it: `grammar` knows the shapes and names that tokens can have,
//! `text` makes tokens of a text, `prose` removes the words around a formula, `reduce` has the
//! algebra, and `parse` evaluates the formula with it.

mod error;
mod grammar;
mod number;
mod parse;
mod prose;
mod reduce;
pub mod rows;
mod spec;
mod text;
mod token;

use error::{Blame, CompileErrorKind::*, Result, at_most};
pub use error::{CompileError, CompileErrorKind};
pub use number::split_number;
pub use parse::{
    HostLanguage, ParsedBody, ParsedText, StatedModulus, parse, parse_number, parse_text,
    parse_text_modulo,
};
pub use spec::{Spec, SpecValue};
pub use token::{Brackets, MAX_DEPTH, SourceSpan, Token, TokenKind};
use token::{
    any_nested, are_alike, count_nested, find, find_nested, is_literal, items, span_of, text_at,
    visible,
};
