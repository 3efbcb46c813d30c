//! Lists in running text, whose commas do not end a clause.

use super::matching::number;
use super::{Replacement, is_any, spells};
use crate::grammar::REPEAT;
use crate::{Brackets, Token, TokenKind, any_nested, find, items, span_of, text_at};

/// A list of initial values follows a few words, one of which is among these.
const OPENERS: [&str; 5] = ["starting", "starts", "beginning", "initial", "first"];
const LINKS: [&str; 7] = ["with", "the", "terms", "values", "conditions", "are", "term"];

/// `starting with 1, 2, and 3` or `initial terms (1, 2, 3, ...)` → `init = [1, 2, 3]`.
pub(super) fn initial_values(before: &[Token], tokens: &[Token]) -> Replacement {
    let is_lead = |token: &&Token| is_any(token, &OPENERS) || is_any(token, &LINKS);
    let lead = &tokens[..tokens.iter().take(6).take_while(is_lead).count()];
    let is_free = before.last().is_none_or(|last| is_any(last, &[",", ";", ".", ":", "and"]));
    // One word alone, or one after an operand, could be a variable.
    let is_phrase = lead.iter().any(|word| is_any(word, &OPENERS))
        && (is_any(&lead[0], &["starting"])
            || (lead.len() > 1 && (is_free || is_any(&lead[0], &["with"]))));
    if !is_phrase {
        return None;
    }
    let start = lead.len()
        + usize::from(matches!(text_at(tokens, lead.len()), ":" | "=") && lead.len() > 1);
    let (length, items) = match &tokens.get(start)?.kind {
        TokenKind::Group(_, inner) => {
            (1, numbers(inner).filter(|(length, _)| *length == inner.len())?.1)
        }
        _ => numbers(&tokens[start..])?,
    };
    let list = Token::group(Brackets::Square, items, span_of(&tokens[start..start + length]));
    let [comma, key, equals] = [",", "init", "="].map(|text| tokens[0].respelt(text));
    let ends = tokens.get(start + length).is_none_or(|next| is_any(next, &ENDS));
    let is_choice = any_nested(&tokens[start..start + length], |token| token.text == "or");
    (ends && !is_choice).then(|| (start + length, vec![comma, key, equals, list]))
}

/// `Period 2: repeat [1, 3]` → the key [`REPEAT`], if the list is as long as it says.
pub(super) fn period(before: &[Token], tokens: &[Token]) -> Replacement {
    let start = usize::from(is_any(&tokens[0], &["or"]));
    let lead =
        ["period # : repeat", "period # , repeat"].iter().find_map(|p| spells(&tokens[start..], p));
    let list = tokens
        .get(start + lead?)
        .filter(|_| before.last().is_none_or(|last| is_any(last, &ENDS[..4])))?;
    let (length, values) =
        numbers(list.arguments()?).filter(|(length, _)| *length == list.inner().len())?;
    let is_whole = !any_nested(&list.inner()[..length], |token| is_any(token, &["...", "or"]));
    let fits = is_whole && number(&tokens[start + 1])? == items(&values).count().to_string();
    let list = Token::group(Brackets::Square, values, list.span.clone());
    fits.then(|| (start + 5, vec![tokens[0].respelt(REPEAT), tokens[0].respelt("="), list]))
}

/// `for n = 0, 1, 2` → `for n = {0, 1, 2}`, and likewise for a list that ends in `...`.
pub(super) fn indices(before: &[Token], tokens: &[Token]) -> Replacement {
    let [.., connector, index, equals] = before else { return None };
    let is_condition = is_any(connector, &["for", "if", "when", ","]) && index.is_word();
    if !is_condition || !is_any(equals, &["=", "=="]) {
        return None;
    }
    let (length, mut items) = numbers(tokens).filter(|(_, items)| find(items, ",").is_some())?;
    let last = &tokens[length - 1];
    if last.text == "..." {
        items.extend([last.respelt(","), last.clone()]);
    }
    Some((length, vec![Token::group(Brackets::Curly, items, span_of(&tokens[..length]))]))
}

/// What may follow a number that belongs to a list.
const ENDS: [&str; 9] = [",", ";", ".", ":", "...", "and", "or", "with", "mod"];

/// The length of the list of numbers that `tokens` start with, and its items with commas between.
fn numbers(tokens: &[Token]) -> Option<(usize, Vec<Token>)> {
    let is_numeric = |token: &&Token| token.is_number() || is_any(token, &["+", "-", "/"]);
    let is_modulus =
        |next: &Token| next.arguments().is_some_and(|inner| text_at(inner, 0) == "mod");
    let (mut length, mut items) = (0, Vec::new());
    loop {
        let rest = &tokens[length..];
        let joins =
            rest.iter().take(2).take_while(|token| is_any(token, &[",", "and", "or"])).count();
        if text_at(rest, joins) == "..." && length > 0 {
            // What stands after the dots would leave a gap.
            let next = rest[joins + 1..].iter().take(2).find(|next| next.text != ",");
            let is_last = next.is_none_or(|next| is_any(next, &[";", ".", "with", "where"]));
            return is_last.then_some((length + joins + 1, items));
        }
        let end = joins + rest[joins..].iter().take_while(is_numeric).count();
        let is_item =
            end > joins && rest.get(end).is_none_or(|next| is_any(next, &ENDS) || is_modulus(next));
        if !is_item || (joins == 0) != (length == 0) {
            return (length > 0).then_some((length, items));
        }
        items.extend(rest[..joins].first().map(|join| join.respelt(",")));
        items.extend_from_slice(&rest[joins..end]);
        length += end;
    }
}
