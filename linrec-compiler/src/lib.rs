//! The compiler of `linrec`: tokens → spec → rows, as plain data.
//!
//! This crate is internal to `linrec` and has no stable API. Depend on `linrec` instead.
//!
//! [`parse()`] reduces the [`Token`]s of the caller's lexer to a [`Spec`], and [`parse_text`] does
//! the same for plain text. [`rows`] derives the doubling formulas of that spec.

mod error;
mod number;
mod parse;
mod reduce;
pub mod rows;
mod spec;
mod text;
mod token;
mod words;

use error::{Blame, CompileErrorKind::*, Result};
pub use error::{CompileError, CompileErrorKind};
pub use number::split_number;
pub use parse::{HostLanguage, ParsedBody, StatedModulus, parse};
pub use spec::{Spec, SpecValue};
pub use text::{ParsedText, parse_number, parse_text};
pub use token::{Brackets, MAX_DEPTH, SourceSpan, Token, TokenKind};
use token::{any_nested, count_nested, find, find_nested, span_of, text_at, visible};
