//! Why a run ends early.

use std::io;

use linrec::{Error, ParseError};

use crate::underline::underlined;

#[derive(Debug, PartialEq)]
pub enum Failure {
    /// The input has no answer. The text says why.
    NoAnswer(String),
    /// An argument is not of the kind that its place needs.
    WrongCall(String),
    /// The reader of the output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn no_answer(message: impl Into<String>) -> Self {
        Self::NoAnswer(message.into())
    }

    /// The error, with its place in `text` underlined.
    pub fn in_text(error: &ParseError, text: &str) -> Self {
        Self::NoAnswer(underlined(&error.to_string(), text, error.span()))
    }

    /// The same failure, which says that it is about this argument.
    pub fn of(self, argument: &str) -> Self {
        match self {
            Self::NoAnswer(message) => Self::NoAnswer(format!("{argument}: {message}")),
            other => other,
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::NoAnswer(format!("cannot write the output: {error}")),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::NoAnswer(cause(&error))
    }
}

/// The library's message, unless its remedy is one for Rust.
pub fn cause(error: &Error) -> String {
    match error {
        Error::TooLarge { limit } => {
            format!("the exact value has more than {limit} bits; work modulo a number, with --mod")
        }
        Error::NotDivisible => "the rule cannot run backwards to this index, \
            since its last coefficient has no inverse"
            .to_owned(),
        _ => error.to_string(),
    }
}
