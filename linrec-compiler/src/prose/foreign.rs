//! Words that are no part of the grammar.

use crate::grammar::is_grammar_word;
use crate::{Result, Syntax, Token};

/// Whether `tokens` start with a word that is neither the grammar's, nor a letter, nor a call.
pub(super) fn is_foreign(tokens: &[Token]) -> bool {
    let Some(word) = tokens.first().filter(|word| word.is_word()) else { return false };
    let is_call = tokens.get(1).is_some_and(Token::is_group);
    let stem = word.text.trim_start_matches('_').split('_').next().unwrap_or("");
    stem.chars().count() > 1 && !is_call && !is_grammar_word(&word.text)
}

pub(super) fn has_foreign(tokens: &[Token]) -> bool {
    (0..tokens.len()).any(|i| is_foreign(&tokens[i..]) || has_foreign(tokens[i].inner()))
}

/// Fails at the first foreign word outside brackets, unless it `is_known`.
pub(crate) fn refuse_foreign(tokens: &[Token], is_known: impl Fn(&[Token]) -> bool) -> Result<()> {
    let mut rests = (0..tokens.len()).map(|start| &tokens[start..]);
    let Some(rest) = rests.find(|rest| is_foreign(rest) && !is_known(rest)) else { return Ok(()) };
    let words = &rest[..rest.iter().take(4).take_while(|token| token.is_word()).count()];
    let text = Vec::from_iter(words.iter().map(|word| &*word.text)).join(" ");
    let message =
        format!("`{text}` is not understood, and could change the meaning of the formula");
    Err(Syntax.at(words, message))
}
