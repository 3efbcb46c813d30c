//! The words around a formula. Each is rewritten as a key, skipped as prose, or refused.

mod harmless;
mod lists;
mod phrases;
mod prose;

pub(crate) use self::prose::refuse_foreign;
use crate::{Brackets, Result, SourceSpan, Token};

/// The tokens of the formula alone, and the places of the prose.
pub(crate) fn formula(
    mut tokens: Vec<Token>,
    is_text: bool,
) -> Result<(Vec<Token>, Vec<SourceSpan>)> {
    for i in 0..tokens.len() {
        let is_branch = i > 0 && tokens[i - 1].inside(Brackets::Curly).is_some() && !is_text;
        match &*tokens[i].text {
            ":=" => tokens[i] = tokens[i].respelt("="),
            "else" | "Else" if !is_branch => tokens[i] = tokens[i].respelt("otherwise"),
            _ => {}
        }
    }
    phrases::refuse_other_series(&tokens)?;
    let tokens = phrases::linear_recurrence(tokens)?;
    let tokens = rewrite(tokens, phrases::generating_function);
    let tokens = phrases::name_the_variable(tokens);
    let tokens = phrases::apply_glosses(tokens, is_text);
    let tokens = rewrite(rewrite(tokens, lists::initial_values), lists::indices);
    let (tokens, ignored) = prose::strip(tokens, is_text)?;
    if is_text {
        phrases::refuse_other_entries(&tokens)?;
    }
    Ok((phrases::name_a_bare_expression(tokens), ignored))
}

/// How many tokens a phrase has, and those that take their place.
type Replacement = Option<(usize, Vec<Token>)>;

/// Replaces each phrase that `rule` finds, given the tokens before a position and those from it on.
fn rewrite(tokens: Vec<Token>, rule: fn(&[Token], &[Token]) -> Replacement) -> Vec<Token> {
    let (mut done, mut rest) = (Vec::with_capacity(tokens.len()), tokens.into_iter());
    while !rest.as_slice().is_empty() {
        match rule(&done, rest.as_slice()) {
            Some((length, replacement)) => {
                rest.nth(length - 1);
                done.extend(replacement);
            }
            None => done.extend(rest.next()),
        }
    }
    done
}

/// Whether the token is one of `words`, in any case.
fn is_any(token: &Token, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(&token.text))
}

/// The same for a word, and for `words` that have spaces between them.
fn is_among(token: &Token, words: &str) -> bool {
    token.is_word() && words.split(' ').any(|word| is_any(token, &[word]))
}

/// Whether `tokens` start with the words and signs of `phrase`, and then how many those are.
fn spells(tokens: &[Token], phrase: &str) -> Option<usize> {
    let mut length = 0;
    for word in phrase.split(' ') {
        tokens.get(length).filter(|token| is_any(token, &[word]))?;
        length += 1;
    }
    Some(length)
}
