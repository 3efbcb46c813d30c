//! Products of letters that are written as one word, as in `cx_n` with `c = 3`.

use std::collections::BTreeSet;

use crate::grammar::{KnownFunction, Subscripted, is_grammar_word};
use crate::{Token, TokenKind, text_at};

/// The names that stand before an `=`.
#[derive(Default)]
struct DefinedNames {
    values: BTreeSet<String>,
    sequences: BTreeSet<String>,
}

/// Splits each unknown word that consists of letters with a value, and perhaps ends in a term.
pub(super) fn split_products(tokens: &mut Vec<Token>) {
    let mut names = DefinedNames::default();
    names.collect(tokens);
    names.split(tokens);
}

impl DefinedNames {
    fn collect(&mut self, tokens: &[Token]) {
        for (i, token) in tokens.iter().enumerate() {
            self.collect(token.inner());
            if let Some(term) = Subscripted::at_start(&tokens[i..])
                && text_at(tokens, i + term.tokens.len()) == "="
            {
                self.values.extend(term.variable().map(String::from));
                self.sequences.insert(term.name.into());
            }
            if token.is_word() && text_at(tokens, i + 1) == "=" {
                self.values.insert(token.text.clone());
                self.values.extend((token.text == "gf").then(|| "x".into()));
            }
        }
    }

    fn split(&self, tokens: &mut Vec<Token>) {
        let mut rest = std::mem::take(tokens).into_iter();
        while rest.len() > 0 {
            let count = self.factors(rest.as_slice());
            let Some(mut token) = rest.next() else { break };
            if let TokenKind::Group(_, inner) = &mut token.kind {
                self.split(inner);
            }
            let letters = String::from_iter(token.text.drain(..count));
            tokens.extend(letters.chars().map(|letter| token.respelt(&letter.to_string())));
            tokens.push(token);
        }
    }

    /// How many letters at the start of the first word are factors before its last part.
    fn factors(&self, tokens: &[Token]) -> usize {
        let (word, term) = (&tokens[0].text, Subscripted::at_start(tokens));
        let name = term.as_ref().map_or(&**word, |term| term.name);
        let stem = name.trim_end_matches('_');
        let is_unknown = tokens[0].is_word()
            && (2..=4).contains(&stem.len())
            && stem.is_ascii()
            && !(self.values.contains(word) || self.sequences.contains(name))
            && !is_grammar_word(stem)
            && KnownFunction::named(stem).is_none()
            && stem != "pi";
        if !is_unknown {
            return 0;
        }
        let count = stem.len() - 1;
        let last = if term.is_some() { &self.sequences } else { &self.values };
        let are_values = (0..count).all(|i| self.values.contains(&stem[i..=i]));
        if are_values && last.contains(&name[count..]) { count } else { 0 }
    }
}
