//! What names and operators mean in each part of the input.

use super::Subscripted;
use crate::prose::refuse_foreign;
use crate::reduce::{NormalForm, WorkMeter};
use crate::{Blame, Brackets, CompileError, Result, Syntax, Token, TokenKind, at_most, text_at};

/// The determinant of a system costs the cube of this, or more.
const MAX_SEQUENCES: usize = 64;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Dialect {
    /// The value of a key. What is not a polynomial is left to Rust.
    #[default]
    Rust,
    Equation,
    GeneratingFunction,
}

#[derive(Clone, Default)]
pub(super) struct Scope {
    pub(super) dialect: Dialect,
    /// Whether the input is plain text, where nothing is left to Rust.
    pub(super) is_text: bool,
    /// The index of the equations, or the variable of a generating function.
    pub(super) variable: Option<String>,
    /// By number. The name of a sequence that is written with subscripts ends in `_`.
    pub(super) sequences: Vec<String>,
    /// The sequences that are solved already, each with its number in the table of calls.
    pub(super) solved: Vec<(String, usize)>,
    /// Parameters and the variables of sums, the innermost last. A name without a value depends on
    /// the index of an outer scope.
    pub(super) bindings: Vec<(String, Option<NormalForm>)>,
    /// In the case n ≡ r (mod m), which this holds as (m, r), the variable stands for m·n + r.
    pub(super) progression: Option<(i64, i64)>,
    /// The factor of n in the index of each term, if that is not 1.
    pub(super) stride: Option<i64>,
}

impl Scope {
    /// Adds the sequence of a term, if it is new.
    pub(super) fn define(&mut self, term: &Subscripted) -> Result<()> {
        if self.term(term.tokens).is_none() {
            self.add_sequence(term.name).blame(&term.tokens[0])?;
        }
        Ok(())
    }

    /// The number of the new sequence.
    pub(super) fn add_sequence(&mut self, name: &str) -> Result<usize> {
        at_most(self.sequences.len() + 1, MAX_SEQUENCES, ["a system", "sequences"])?;
        self.sequences.push(name.into());
        Ok(self.sequences.len() - 1)
    }

    /// The scope of a summand, whose index is `name`. `outer` is the value of this scope's index.
    pub(super) fn inside_sum(
        &self,
        name: &str,
        outer: NormalForm,
        budget: &mut WorkMeter,
    ) -> Result<Self> {
        let mut bindings = Vec::from_iter(self.variable.clone().map(|index| (index, Some(outer))));
        for (other, value) in self.bindings.iter().filter(|(other, _)| other != name) {
            let constant = value.as_ref().filter(|value| value.is_constant());
            bindings.push((other.clone(), constant.map(|value| value.copy(budget)).transpose()?));
        }
        let (variable, sequences) = (Some(name.into()), self.sequences.clone());
        let solved = self.solved.clone();
        Ok(Self { variable, sequences, solved, bindings, progression: None, stride: None, ..*self })
    }

    pub(super) fn binding(&self, token: &Token) -> Option<&Option<NormalForm>> {
        self.bindings.iter().rfind(|(name, _)| *name == token.text).map(|(_, value)| value)
    }

    /// Whether the grammar, and not Rust, knows the value of this word.
    pub(super) fn is_own(&self, token: &Token) -> bool {
        self.is_variable(token) || self.binding(token).is_some()
    }

    /// Whether `tokens` cannot be left to Rust.
    pub(super) fn owns(&self, tokens: &[Token]) -> bool {
        self.is_text || self.first_own(tokens).is_some()
    }

    pub(super) fn is_variable(&self, token: &Token) -> bool {
        self.variable.as_deref() == Some(&token.text)
    }

    /// The term that `tokens` start with, and the number of its sequence.
    pub(super) fn term<'a>(&self, tokens: &'a [Token]) -> Option<(usize, Subscripted<'a>)> {
        let term = Subscripted::at_start(tokens)?;
        Some((self.sequences.iter().position(|name| name == term.name)?, term))
    }

    /// The number in the table of calls of the solved sequence whose term `tokens` start with.
    pub(super) fn solved_term(&self, tokens: &[Token]) -> Option<usize> {
        let term = Subscripted::at_start(tokens)?;
        self.solved.iter().find(|(name, _)| name == term.name).map(|&(_, number)| number)
    }

    /// The same as [`Self::term`], if nothing follows the term.
    pub(super) fn lone_term<'a>(&self, tokens: &'a [Token]) -> Option<(usize, Subscripted<'a>)> {
        self.term(tokens).filter(|(_, term)| term.tokens.len() == tokens.len())
    }

    /// In a text, a foreign word is the likeliest cause of a clause that has no reading.
    pub(super) fn refuse_foreign(&self, tokens: &[Token]) -> Result<()> {
        refuse_foreign(tokens, |_| !self.is_text)
    }

    /// The first use of the variable or of a term, at any depth.
    pub(super) fn first_use<'a>(&self, tokens: &'a [Token]) -> Option<&'a Token> {
        self.first(tokens, Self::is_variable)
    }

    /// The same, or the first use of a bound name.
    fn first_own<'a>(&self, tokens: &'a [Token]) -> Option<&'a Token> {
        self.first(tokens, Self::is_own)
    }

    fn first<'a>(&self, tokens: &'a [Token], test: fn(&Self, &Token) -> bool) -> Option<&'a Token> {
        tokens.iter().enumerate().find_map(|(i, token)| match &token.kind {
            TokenKind::Group(_, inner) => self.first(inner, test),
            _ if i > 0 && matches!(text_at(tokens, i - 1), "." | "::") => None,
            _ => (test(self, token) || self.term(&tokens[i..]).is_some()).then_some(token),
        })
    }

    /// Refuses to leave `tokens` to Rust if it would read them differently than they look.
    pub(super) fn check_rust(&self, tokens: &[Token]) -> Result<()> {
        let Some(token) = self.first_own(tokens) else { return self.check_carets(tokens) };
        let advice = "only the operators and functions of a formula apply to it";
        let message = format!("`{}` cannot stand inside a Rust expression: {advice}", token.text);
        Err(Syntax.at(token, message))
    }

    fn check_carets(&self, tokens: &[Token]) -> Result<()> {
        tokens.iter().try_for_each(|token| match &token.kind {
            TokenKind::Group(Brackets::Curly, _) if self.dialect == Dialect::Rust => Ok(()),
            TokenKind::Group(_, inner) => self.check_carets(inner),
            _ if token.text == "^" => Err(self.ambiguous_caret(token)),
            _ => Ok(()),
        })
    }

    pub(super) fn ambiguous_caret(&self, caret: &Token) -> CompileError {
        let message = match self.dialect {
            Dialect::Rust => {
                "`^` could be a power or an exclusive or here: write `p * p` or `p.pow(2)` for the \
                 one, and `{ p ^ 2 }` for the other"
            }
            _ => "`^` would be an exclusive or inside this Rust expression: for a power, use `pow`",
        };
        Syntax.at(caret, message)
    }
}

/// Whether `tokens` use `name` as a variable, and not only as a field or in a path.
pub(super) fn uses(tokens: &[Token], name: &str) -> bool {
    Scope { variable: Some(name.into()), ..Scope::default() }.first_use(tokens).is_some()
}
