//! Cuts the body into clauses at punctuation and connecting words.

use super::vocabulary::{CONNECTORS, FILLERS};
use super::{Subscripted, head};
use crate::{Brackets, Token, any_nested, text_at};

/// A key with its value, an equation, a condition, or one more value of a list.
#[derive(Clone, Copy)]
pub(crate) struct Clause<'a> {
    /// Not empty.
    pub(crate) tokens: &'a [Token],
    /// How many times `;` or `.` came before.
    pub(crate) sentence: usize,
    /// The connecting words just before and just after it, in lower case, or else nothing.
    pub(crate) joined_by: [&'static str; 2],
}

/// Whether `tokens` start with an expression in `n`, and have no rule.
pub(crate) fn is_bare_expression(tokens: &[Token]) -> bool {
    let clauses = clauses(tokens);
    let is_rule = |clause: &Clause| {
        matches!(&*clause.tokens[0].text, "coeffs" | "gf")
            || head(clause.tokens).is_some_and(|head| head.variable().is_some())
    };
    let is_expression = |first: &Clause| {
        std::ptr::eq(&first.tokens[0], &tokens[0])
            && any_nested(first.tokens, |token| token.text == "n")
            && !first.tokens.iter().any(Token::is_comparison)
    };
    clauses.first().is_some_and(is_expression) && !clauses.iter().any(is_rule)
}

pub(crate) fn clauses(tokens: &[Token]) -> Vec<Clause<'_>> {
    let mut clauses = Vec::new();
    split_into(tokens, &mut 0, &mut clauses);
    clauses
}

fn split_into<'a>(tokens: &'a [Token], sentence: &mut usize, clauses: &mut Vec<Clause<'a>>) {
    let (mut start, mut before) = (0, "");
    for end in 0..=tokens.len() {
        let (clause, rest) = (&tokens[start..end], &tokens[end..]);
        let ends_sentence = text_at(rest, 0) == ";" || is_full_stop(rest);
        let wants_operand = match clause {
            [.., number, sign] if sign.text == "!" => !number.is_integer(),
            _ => clause.last().is_some_and(Token::is_operator),
        };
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
                let joined_by = [std::mem::take(&mut before), ""];
                clauses.push(Clause { tokens: clause, sentence: *sentence, joined_by });
            }
            if let Some(word) = CONNECTORS.iter().find(|w| w.eq_ignore_ascii_case(text_at(rest, 0)))
            {
                if let Some(last) = clauses.last_mut().filter(|_| before.is_empty()) {
                    last.joined_by[1] = word;
                }
                before = word;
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
    let is_call = |next: &Token| next.arguments().is_some() && aside(next).is_none();
    let is_name =
        text_at(tokens, 1) == "=" || (word != "otherwise" && tokens.get(1).is_some_and(is_call));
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
    let inner = token.inside(Brackets::Round).or(token.inside(Brackets::Invisible))?;
    let is_parity = matches!(text_at(inner, inner.len().saturating_sub(1)), "even" | "odd")
        && inner.len() > 1
        && inner.iter().all(Token::is_word);
    let compares = is_parity || inner.iter().any(Token::is_comparison);
    let is_rust = inner.iter().any(|token| token.inside(Brackets::Curly).is_some());
    (compares && !is_rust).then_some(inner)
}
