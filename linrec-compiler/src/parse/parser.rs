//! The state of the parser. Its methods stand in the files of the grammar that they read.

use std::collections::BTreeMap;

use super::helper::HelperFunction;
use super::{KeyClauses, Scope, SymbolTable};
use crate::reduce::{self, NormalForm, RationalValue, WorkMeter};
use crate::{LimitExceeded, MAX_DEPTH, Result, SourceSpan, Token, span_of};

type Identify<'a> = dyn Fn(&[Token]) -> String + 'a;

/// What the right sides say about a modulus.
#[derive(Default)]
pub(super) struct ReductionState {
    /// The right side that is being read, until it turns out to be a remainder.
    pub(super) open: Option<SourceSpan>,
    /// Whether some right side is a remainder.
    pub(super) is_stated: bool,
    /// A right side that is none.
    pub(super) lacking: Option<SourceSpan>,
}

impl ReductionState {
    /// Whether `tokens` are a whole right side.
    pub(super) fn is_open(&self, tokens: &[Token]) -> bool {
        self.open == Some(span_of(tokens))
    }
}

/// What is known while one input is read.
#[derive(Default)]
pub(super) struct BodyParser<'a> {
    pub(super) keys: KeyClauses<'a>,
    pub(super) scope: Scope,
    pub(super) symbols: SymbolTable,
    pub(super) budget: WorkMeter,
    pub(super) terms: reduce::TermSpans,
    pub(super) calls: reduce::CallTable,
    /// The sequences that sums of terms add to a system, in the order of their numbers.
    pub(super) running_sums: Vec<reduce::SequenceTable>,
    /// The given values by sequence and index, if a rule names one, as in `a(n-1) + a(0)`.
    pub(super) given: BTreeMap<(usize, i128), RationalValue>,
    /// The other sides of chains of equations, each with its sequence. They are yet to be proved.
    pub(super) claims: Vec<(usize, reduce::SolvedRule)>,
    pub(super) reduction: ReductionState,
    /// Whether the text has a call such as `if(n < 2, n, …)`, which speaks of every index.
    pub(super) has_conditional: bool,
    /// Whether an `O(x^30)` was read.
    pub(super) is_truncated: bool,
    /// The functions that a generating function is written with, such as `b(k) = 1 - x^k`.
    pub(super) helpers: Vec<HelperFunction<'a>>,
    /// How much stack the expressions take that are being read. See [`BodyParser::deeper`].
    pub(super) depth: usize,
    /// The last quotient of integers in the value of a key that was no integer.
    pub(super) last_fraction: SourceSpan,
    /// The first index, unless the input fixes one.
    pub(super) default_offset: Option<i128>,
    /// See [`super::HostLanguage::identity`]. A text has no host.
    pub(super) identity: Option<&'a Identify<'a>>,
}

impl BodyParser<'_> {
    /// Runs `read`, which takes `frames` more units of stack, of about 2 KiB in a debug build. A
    /// text may be read on any thread, so it must do with less than the macro.
    ///
    /// A debug build gives each temporary a place of its own. So the functions that recurse are
    /// short, and leave the work on their results to others.
    pub(super) fn deeper(
        &mut self,
        frames: usize,
        read: impl FnOnce(&mut Self) -> Result<NormalForm>,
    ) -> Result<NormalForm> {
        if self.depth > if self.scope.is_text { 2 * MAX_DEPTH + 8 } else { 8 * MAX_DEPTH } {
            return Err(LimitExceeded.error("this formula is nested too deeply"));
        }
        self.depth += frames;
        let form = read(self);
        self.depth -= frames;
        form
    }
}
