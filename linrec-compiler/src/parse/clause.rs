//! Cuts the body into clauses at punctuation and connecting words.

use super::Subscripted;
use crate::{Brackets, Token, TokenKind, text_at};

/// Words that only join clauses, in any case.
const CONNECTORS: [&str; 11] = [
    "and",
    "for",
    "given",
    "if",
    "otherwise",
    "starting",
    "then",
    "thereafter",
    "when",
    "where",
    "with",
];
/// Words that are skipped at the start of a clause. Elsewhere they can name variables.
const FILLERS: [&str; 5] = ["all", "conditions", "initial", "terms", "values"];

pub(super) const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "=", "=="];

/// A key with its value, an equation, a condition, or one more value of a list.
#[derive(Clone, Copy)]
pub(super) struct Clause<'a> {
    /// Not empty.
    pub(super) tokens: &'a [Token],
    /// How many times `;` or `.` came before.
    pub(super) sentence: usize,
}

pub(super) fn split(tokens: &[Token]) -> Vec<Clause<'_>> {
    let mut clauses = Vec::new();
    split_into(tokens, &mut 0, &mut clauses);
    clauses
}

fn split_into<'a>(tokens: &'a [Token], sentence: &mut usize, clauses: &mut Vec<Clause<'a>>) {
    let mut start = 0;
    for end in 0..=tokens.len() {
        let (clause, rest) = (&tokens[start..end], &tokens[end..]);
        let ends_sentence = text_at(rest, 0) == ";" || is_full_stop(rest);
        let wants_operand = clause.last().is_some_and(Token::is_operator);
        let is_key = text_at(clause, 1) == "=" && Subscripted::at_start(clause).is_none();
        let aside = rest.first().and_then(aside).filter(|_| !wants_operand && !is_key);
        if ends_sentence
            || rest.is_empty()
            || matches!(text_at(rest, 0), "," | ":")
            || aside.is_some()
            || (!wants_operand && starts_with(rest, &CONNECTORS))
            || (clause.is_empty() && starts_with(rest, &FILLERS))
        {
            if !clause.is_empty() {
                clauses.push(Clause { tokens: clause, sentence: *sentence });
            }
            if let Some(inner) = aside {
                split_into(inner, sentence, clauses);
            }
            *sentence += usize::from(ends_sentence);
            start = end + 1;
        }
    }
}

/// Whether one of `words` comes first, and not as the name of a key or a sequence, as in
/// `terms(n)`.
fn starts_with(tokens: &[Token], words: &[&str]) -> bool {
    let word = text_at(tokens, 0);
    let is_name = text_at(tokens, 1) == "="
        || tokens.get(1).is_some_and(|next| next.arguments().is_some() && aside(next).is_none());
    !is_name && words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Tells the dot of `a(n-1). a(0) = 1` from that of a field or a method.
fn is_full_stop(tokens: &[Token]) -> bool {
    let [dot, rest @ ..] = tokens else { return false };
    let word = text_at(rest, 0);
    dot.text == "."
        && (rest.is_empty()
            || (starts_with(rest, &CONNECTORS)
                && (word == "for" || word.starts_with(char::is_uppercase)))
            || text_at(rest, Subscripted::at_start(rest).map_or(1, |term| term.tokens.len()))
                == "=")
}

/// The inside of brackets that hold clauses, as in `(with a(0) = 1)` or `(n >= 1)`.
fn aside(token: &Token) -> Option<&[Token]> {
    let TokenKind::Group(Brackets::Round | Brackets::Invisible, inner) = &token.kind else {
        return None;
    };
    let compares = inner.iter().any(|token| COMPARISONS.contains(&&*token.text));
    let is_rust = inner.iter().any(|token| token.inside(Brackets::Curly).is_some());
    (compares && !is_rust).then_some(inner)
}
