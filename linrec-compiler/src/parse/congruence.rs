//! Conditions on the residue of the index, such as `n is even` or `n = 1 (mod 3)`.

use super::BodyParser;
use super::operand::bound_length;
use crate::{Brackets, Result, Token, items, text_at};

/// The most residues that cases may tell apart.
pub(super) const MAX_PERIOD: i64 = 64;

/// A modulus, and the residues that meet a condition.
pub(super) type ResidueClasses = (i64, Vec<i64>);

/// The congruence that `tokens` start with: its variable, its residues, and its length.
pub(super) fn at_start<'a>(
    tokens: &'a [Token],
    parser: &mut BodyParser,
) -> Result<Option<(&'a str, ResidueClasses, usize)>> {
    let parity = |word: &str| vec![i128::from(word == "odd")];
    let is_word = |position: usize| tokens.get(position).is_some_and(Token::is_word);
    let texts = Vec::from_iter(tokens.iter().take(6).map(|token| token.text.as_str()));
    let verb = 1 + usize::from(text_at(tokens, 1) == "is");
    let mut modulus = |token: &[Token]| parser.bounded("a modulus", 1..=MAX_PERIOD.into(), token);
    let (variable, length, modulus, residues) = match &texts[verb.min(texts.len())..] {
        _ if !is_word(0) => return Ok(None),
        _ if is_word(1) && matches!(texts[0], "even" | "odd") => (1, 2, 2, parity(texts[0])),
        [word @ ("even" | "odd"), ..] => (0, verb + 1, 2, parity(word)),
        ["divisible", "by", _, ..] => (0, verb + 3, modulus(&tokens[verb + 2..verb + 3])?, vec![0]),
        ["a", "multiple", "of", _, ..] => {
            (0, verb + 4, modulus(&tokens[verb + 3..verb + 4])?, vec![0])
        }
        ["mod" | "%", _, "=" | "==", _, ..] if verb == 1 => {
            let modulus = modulus(&tokens[2..3])?;
            let residue = |item| parser.bounded("a remainder", 0..=modulus - 1, item);
            (0, 5, modulus, members(&tokens[4..5]).map(residue).collect::<Result<_>>()?)
        }
        ["=" | "==", ..] if verb == 1 => {
            let is_set = tokens.get(2).and_then(|set| set.inside(Brackets::Curly)).is_some();
            let length = if is_set { Some(1) } else { bound_length(&tokens[2..], &parser.scope) };
            let Some(end) = length.map(|length| 2 + length) else { return Ok(None) };
            let bracketed = tokens.get(end).and_then(|last| last.inside(Brackets::Round));
            let (written, length) = match (bracketed, &tokens[end..]) {
                (Some([word, written @ ..]), _) if word.text == "mod" && !written.is_empty() => {
                    (written, end + 1)
                }
                (_, [word, written, ..]) if word.text == "mod" => (written.as_ref(), end + 2),
                _ => return Ok(None),
            };
            let modulus = parser.bounded("a modulus", 1..=MAX_PERIOD.into(), written)?;
            let residues = members(&tokens[2..end]).map(|item| parser.index(item));
            (0, length, modulus, residues.collect::<Result<_>>()?)
        }
        _ => return Ok(None),
    };
    let residues = residues.into_iter().map(|residue| residue.rem_euclid(modulus) as i64).collect();
    Ok(Some((&tokens[variable].text, (modulus as i64, residues), length)))
}

/// The members of `{1, 2}`, or else the one value.
pub(super) fn members(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    items(tokens[0].inside(Brackets::Curly).unwrap_or(tokens))
}
