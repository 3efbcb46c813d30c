//! Why an input gives no spec, and where.

use crate::{SourceSpan, Token, span_of};

pub(crate) type Result<T, E = CompileError> = std::result::Result<T, E>;

/// A mistake in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompileError {
    /// The cause.
    pub kind: CompileErrorKind,
    /// The tokens to blame. It is empty if that is the input as a whole.
    pub span: SourceSpan,
    /// The cause in words, often with a remedy.
    pub message: String,
}

/// The cause of a [`CompileError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompileErrorKind {
    /// The grammar has no reading for the tokens, or more than one.
    Syntax,
    /// A key or a sequence is not known.
    UnknownName,
    /// The rule is not linear with constant coefficients.
    NotLinear,
    /// An integer is needed, or a divisor is not known before run time.
    NotInteger,
    /// A divisor is zero, or a generating function has a pole at 0.
    DivisionByZero,
    /// The input does not determine the sequence: a rule or a value is missing or circular.
    Undetermined,
    /// Two parts of the input disagree.
    Conflict,
    /// A number is out of its range, or the work is over its budget.
    LimitExceeded,
}

impl CompileErrorKind {
    pub(crate) fn at(self, tokens: impl AsRef<[Token]>, message: impl ToString) -> CompileError {
        self.at_span(span_of(tokens.as_ref()), message)
    }

    pub(crate) fn at_span(self, span: SourceSpan, message: impl ToString) -> CompileError {
        CompileError { kind: self, span, message: message.to_string() }
    }

    /// An error without a place, for a caller to [`Blame`] on its tokens.
    pub(crate) fn error(self, message: impl ToString) -> CompileError {
        self.at_span(0..0, message)
    }

    /// Fails at `tokens` unless the condition `holds`.
    pub(crate) fn ensure(self, holds: bool, tokens: &[Token], message: &str) -> Result<()> {
        self.refuse((!holds).then_some(tokens), message)
    }

    /// Fails at the tokens of `culprit`, if there is one.
    pub(crate) fn refuse(self, culprit: Option<impl AsRef<[Token]>>, message: &str) -> Result<()> {
        culprit.map_or(Ok(()), |tokens| Err(self.at(tokens, message)))
    }
}

/// Fails without a place if `whole` has a `count` of `parts` that is above `limit`.
pub(crate) fn at_most(count: usize, limit: usize, [whole, parts]: [&str; 2]) -> Result<()> {
    let message = || format!("{whole} may have {limit} {parts} at most");
    if count <= limit { Ok(()) } else { Err(CompileErrorKind::LimitExceeded.error(message())) }
}

pub(crate) trait Blame {
    /// Places an error at `tokens`, unless it has a place.
    fn blame(self, tokens: impl AsRef<[Token]>) -> Self;
}

impl<T> Blame for Result<T> {
    fn blame(self, tokens: impl AsRef<[Token]>) -> Self {
        self.map_err(|e| if e.span.is_empty() { e.kind.at(tokens, e.message) } else { e })
    }
}
