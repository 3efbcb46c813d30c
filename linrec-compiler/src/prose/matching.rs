//! Finds words and phrases among tokens.

use crate::Token;

const COUNTS: &str = "one two three four five six seven eight nine ten eleven twelve";

/// How many tokens a phrase has, and those that take their place.
pub(super) type Replacement = Option<(usize, Vec<Token>)>;

/// Replaces each phrase that `rule` finds, given the tokens before a position and those from it on.
pub(super) fn rewrite(
    tokens: Vec<Token>,
    rule: fn(&[Token], &[Token]) -> Replacement,
) -> Vec<Token> {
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
pub(super) fn is_any(token: &Token, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(&token.text))
}

/// The same for a word, and for `words` that have spaces between them.
pub(super) fn is_among(token: &Token, words: &str) -> bool {
    token.is_word() && words.split(' ').any(|word| is_any(token, &[word]))
}

/// Whether `tokens` start with the words and signs of `phrase`, and then how many those are. `#`
/// stands for any number.
pub(super) fn spells(tokens: &[Token], phrase: &str) -> Option<usize> {
    phrase.split(' ').try_fold(0, |length, word| {
        let token = tokens.get(length)?;
        let fits = if word == "#" { number(token).is_some() } else { is_any(token, &[word]) };
        fits.then_some(length + 1)
    })
}

/// The digits of a number, which may be written as a word.
pub(super) fn number(token: &Token) -> Option<String> {
    if token.is_number() {
        return Some(token.text.clone());
    }
    COUNTS.split(' ').position(|word| is_any(token, &[word])).map(|i| (i + 1).to_string())
}
