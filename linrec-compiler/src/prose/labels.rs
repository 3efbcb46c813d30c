//! A label before the formula and comments after it, which are skipped if that is safe.
//!
//! Prose must be known to be [harmless](super::harmless). The checks here guard the free words that
//! names and remarks may hold, and come first because they find the word that is most to blame.

use std::ops::Range;

use super::foreign::{has_foreign, is_foreign};
use super::harmless::first_unknown;
use super::{is_among, is_any, spells};
use crate::grammar::{Subscripted, is_bare_expression};
use crate::{
    Result, SourceSpan, Syntax, Token, any_nested, find_nested, is_literal, span_of, text_at,
};

/// Prose with one of these words could change the terms or their indices.
const LOADED: &str = "absolute add alternate alternating apart apply backwards base bisect but \
    cumulative decimal delete digit digits divide drop except excluding ignore ignoring insert \
    instead mod modulo modulus multiply negate not offset omit omitting only otherwise preceded \
    prefixed prepend prepended read reduce reduced remove removed replace replaced reverse \
    reversed round rounded signs skip sorted subtract take then transform unless without write \
    written";
/// These are harmless in the label of an equation, which they describe, and loaded elsewhere.
const DESCRIPTIVE: &str = "begin beginning begins cubed differences divided doubled halve halved \
    index indexed initial minus multiplied negated partial plus shift shifted squared start \
    starting starts times";
/// A label that ends in one of these goes on into the formula.
const LEADING_ON: &str = "by differences following form from in of on over sums the to";

/// The tokens between the label and the comments, and the places of those two.
pub(super) fn strip(
    mut tokens: Vec<Token>,
    is_text: bool,
) -> Result<(Vec<Token>, Vec<SourceSpan>)> {
    let parts = parts(&tokens, is_text);
    let states = |part: &Range<usize>| any_nested(&tokens[part.clone()], states_something);
    let is_prose = |part: &&Range<usize>| has_foreign(&tokens[(*part).clone()]);
    // The formula spans the parts that state something, or else is the first that is no prose.
    let stating = parts.iter().position(states).zip(parts.iter().rposition(states));
    let bare = || parts.iter().position(|part| !is_prose(&part)).map(|only| (only, only));
    let Some((first, last)) = stating.or_else(bare) else { return Ok((tokens, Vec::new())) };

    let label = parts[..first].iter().rfind(is_prose).map(|part| part.end);
    let label = label.filter(|&end| is_text || tokens[end].text != ";");
    let mut starts = parts[last + 1..].iter().map(|part| part.start);
    let comment = starts.find(|start| is_any(&tokens[start - 1], &[".", "-"]));
    let comment = comment.filter(|&start| has_foreign(&tokens[start..]));
    let formula = label.map_or(0, |end| end + 1)..comment.map_or(tokens.len(), |start| start - 1);
    let prose = [&tokens[..label.unwrap_or(0)], &tokens[comment.unwrap_or(tokens.len())..]];
    let stated = &tokens[formula.clone()];
    let suspect = suspect_in_label(prose[0], stated)
        .or(suspect_in_comment(prose[1]))
        .or_else(|| prose.iter().find_map(|prose| first_unknown(prose, stated)));
    // Brackets have no text of their own.
    let suspect = suspect.map(|token| find_nested(token.as_ref(), |_| true).unwrap_or(token));
    if let Some(word) = suspect {
        let message = format!(
            "the words around `{}` could change the meaning of the formula: remove them if \
             they do not",
            word.text
        );
        return Err(Syntax.at(word, message));
    }
    let ignored = prose.into_iter().filter(|prose| !prose.is_empty()).map(span_of).collect();

    // A text has no fields, so each dot that ends a part is a full stop.
    for part in parts.iter().filter(|part| is_text && part.end < formula.end) {
        if tokens[part.end].text == "." {
            tokens[part.end] = tokens[part.end].respelt(";");
        }
    }
    tokens.truncate(formula.end);
    tokens.drain(..formula.start);
    Ok((tokens, ignored))
}

/// Adds the colon to `Recurrence a(n) = …`, unless the words could be an operation on the terms.
pub(super) fn close_label(mut tokens: Vec<Token>) -> Vec<Token> {
    let start = (0..tokens.len()).find(|&i| Subscripted::at_start(&tokens[i..]).is_some());
    if let Some((label @ [.., last], formula)) = start.map(|start| tokens.split_at(start))
        && is_among(last, "recurrence relation sequence numbers")
        && text_at(formula, 2) == "="
        && label.iter().all(|token| token.is_word() || token.text == "-")
        && first_unknown(label, &[]).is_none()
    {
        tokens.insert(label.len(), last.respelt(":"));
    }
    tokens
}

/// The stretches between colons, semicolons, full stops and the dashes of signatures.
fn parts(tokens: &[Token], is_text: bool) -> Vec<Range<usize>> {
    let ends_part = |&i: &usize| match (&*tokens[i].text, &tokens[i + 1..]) {
        (":" | ";", _) | (".", []) => true,
        ("-", [name, ..]) => is_text && name.text.starts_with('_') && name.text.len() > 1,
        (".", [next, ..]) if is_text => next.span.start != tokens[i].span.end,
        // Rust's tokens have lost their spaces, and `s.Name` could be a field.
        (".", [next, second, ..]) => {
            let is_sentence = next.text.starts_with(char::is_uppercase) && second.text != "as";
            next.text == "-" || (is_sentence && is_foreign(&tokens[i + 2..]))
        }
        _ => false,
    };
    let mut start = 0;
    let ends = (0..tokens.len()).filter(ends_part).chain([tokens.len()]);
    let parts = ends.map(|end| std::mem::replace(&mut start, end + 1)..end);
    parts.filter(|part| !part.is_empty()).collect()
}

fn states_something(token: &Token) -> bool {
    token.is_comparison() || token.text == ".."
}

fn suspect_in_label<'a>(label: &'a [Token], formula: &[Token]) -> Option<&'a Token> {
    // `Squares mod 10: a(n) = n^2 mod 10` only says it twice.
    let is_remainder = |token: &Token| is_any(token, &["mod", "modulo", "modulus", "%"]);
    let repeats = !label.is_empty() && any_nested(formula, is_remainder);
    let is_suspect = |token: &Token| {
        (is_among(token, LOADED) && !(repeats && is_remainder(token))) || is_among(token, "if when")
    };
    // An equation says what it defines. Before a bare expression, only a name is safe.
    let is_name = |last: &Token| match label {
        // The formula must show the factor, which is checked with the other phrases.
        [_, name @ ..] if spells(label, "# times").is_some() && is_any(last, &["numbers"]) => {
            !any_nested(&name[1..], |token| is_among(token, DESCRIPTIVE) || is_among(token, "sums"))
        }
        _ if any_nested(label, |token| is_among(token, DESCRIPTIVE) || is_among(token, "sums")) => {
            false
        }
        [plural] => plural.text.ends_with('s'),
        _ => is_any(last, &["numbers"]) || last.is_integer(),
    };
    let last = label.iter().rfind(|token| !token.is_group());
    let leads_on = |last: &&Token| {
        is_among(last, LEADING_ON) || (!is_name(last) && is_bare_expression(formula))
    };
    find_nested(label, is_suspect).or(condition(label)).or(last.filter(leads_on))
}

fn suspect_in_comment(comment: &[Token]) -> Option<&Token> {
    let goes_on = comment.first().filter(|first| is_any(first, &["+", "*", "/", "^", "%"]));
    // `a(0) is 1` and `the first term is 1` give values.
    let gives_value = |i: &usize| match &comment[*i..] {
        [first, rest @ ..] if is_any(first, &["first"]) => {
            rest.iter().take(2).any(|word| is_among(word, "term terms value values"))
        }
        [name, index, ..] if name.is_word() && name.text.len() == 1 => {
            index.arguments().is_some_and(is_literal)
        }
        _ => false,
    };
    let value = (0..comment.len()).find(gives_value).map(|i| &comment[i]);
    find_nested(comment, |token| is_among(token, LOADED) || is_among(token, DESCRIPTIVE))
        .or(condition(comment))
        .or(goes_on)
        .or(value)
}

/// The start of what could be a condition on the index, as in `for prime n`.
fn condition(prose: &[Token]) -> Option<&Token> {
    let is_about_index = |i: usize| matches!(text_at(prose, i), "n" | "even" | "odd");
    let is_condition =
        |&i: &usize| is_among(&prose[i], "for if when where") && (i + 1..i + 4).any(is_about_index);
    (0..prose.len()).find(is_condition).map(|i| &prose[i])
}
