//! `key = value` clauses.

use std::collections::{BTreeMap, BTreeSet};

use super::{Clause, Subscripted};
use crate::CompileErrorKind::{Conflict, LimitExceeded, Syntax, UnknownName};
use crate::grammar::{KEYS, REPEAT, head};
use crate::{Result, Token, any_nested, text_at};

const MAX_PARAMETERS: usize = 64;

pub(super) const LARGE_MODULUS: &str = "`modulus` must be below 2^64: write `ring = Wrapping::<u64>::new()` \
    for 2^64, and a `ring` from `BigModulo::new` for more";

#[derive(Clone, Copy)]
pub(super) struct KeyClause<'a> {
    pub(super) name: &'a Token,
    /// The `(t)` of `gf(t) = …`.
    pub(super) argument: Option<&'a Token>,
    /// Whether it was written as a phrase, whose place its name and its `=` then share.
    pub(super) is_phrase: bool,
    /// Not empty.
    pub(super) value: &'a [Token],
}

#[derive(Clone, Default)]
pub(super) struct KeyClauses<'a> {
    keys: BTreeMap<&'a str, KeyClause<'a>>,
    /// The clauses `name = value` whose name is no key, and is used elsewhere.
    pub(super) parameters: Vec<KeyClause<'a>>,
}

impl<'a> KeyClauses<'a> {
    /// The keys, and the other clauses.
    pub(super) fn extract(clauses: Vec<Clause<'a>>) -> Result<(Self, Vec<Clause<'a>>)> {
        let heads = clauses.iter().filter_map(|clause| head(clause.tokens));
        let names = BTreeSet::from_iter(heads.clone().map(|head| head.name.trim_end_matches('_')));
        let indices =
            BTreeSet::from_iter(heads.filter_map(|head| head.variable().map(String::from)));
        let (mut keys, mut others) = (Self::default(), Vec::new());
        for &clause in &clauses {
            let (word, tokens) = (clause.tokens[0].text.as_str(), clause.tokens);
            let is_term = Subscripted::at_start(tokens).is_some();
            let is_assigned = tokens[0].is_word() && text_at(tokens, 1) == "=";
            // A variable or an index may be called `ring`.
            let is_free = word == "ring" && (!is_assigned || indices.contains(word));
            if (KEYS.contains(&word) || word == REPEAT)
                && !is_free
                && (!is_term || word == "gf" || head(tokens).is_none())
            {
                keys.insert(tokens)?;
            } else if clause.joined_by[0] == "for" && tokens.len() == 1 && names.contains(word) {
                // `…, for g` names the wanted sequence.
                let name = &tokens[0];
                let key = KeyClause { name, argument: None, is_phrase: true, value: tokens };
                let is_new = keys.keys.insert("output", key).is_none();
                Conflict.ensure(is_new, tokens, "`output` is given twice: remove one")?;
            } else if is_assigned && !is_term && !indices.contains(word) {
                let is_used = |other: &Clause| {
                    any_nested(other.tokens, |t| t.text == word && t.span != tokens[0].span)
                };
                let is_parameter = tokens.len() > 2 && clauses.iter().any(is_used);
                UnknownName.ensure(is_parameter, &tokens[..1], &unknown_key(word))?;
                keys.add_parameter(&tokens[0], &tokens[2..])?;
            } else {
                others.push(clause);
            }
        }
        Ok((keys, others))
    }

    fn add_parameter(&mut self, name: &'a Token, value: &'a [Token]) -> Result<()> {
        self.parameters.push(KeyClause { name, argument: None, is_phrase: false, value });
        let message = format!("there may be {MAX_PARAMETERS} parameters at most");
        LimitExceeded.ensure(self.parameters.len() <= MAX_PARAMETERS, name.as_ref(), &message)
    }

    fn insert(&mut self, clause: &'a [Token]) -> Result<()> {
        let name = &clause[0];
        let word = name.text.as_str();
        let argument = clause.get(1).filter(|next| word == "gf" && next.arguments().is_some());
        let equals = 1 + usize::from(argument.is_some());
        let has_value = text_at(clause, equals) == "=" && clause.len() > equals + 1;
        let message = format!("expected `=` and a value after `{word}`");
        Syntax.ensure(has_value, name.as_ref(), &message)?;
        let value = &clause[equals + 1..];
        let is_key = |pair: &&[Token]| KEYS.contains(&&*pair[0].text) && pair[1].text == "=";
        let next_key = value.windows(2).find(is_key).map(|pair| &pair[0]);
        Syntax.refuse(next_key, "expected `,` before this key")?;
        let is_phrase = name.span == clause[equals].span;
        let is_new =
            self.keys.insert(word, KeyClause { name, argument, is_phrase, value }).is_none();
        Conflict.ensure(is_new, name.as_ref(), &format!("`{word}` is given twice: remove one"))
    }

    pub(super) fn get(&self, name: &str) -> Option<KeyClause<'a>> {
        self.keys.get(name).copied()
    }

    /// The tokens of a key's value, which are none if it is not given.
    pub(super) fn value(&self, name: &str) -> &'a [Token] {
        self.get(name).map_or(&[], |key| key.value)
    }

    /// Refuses an `offset` that is `stated`, unless the sequence starts there.
    pub(super) fn check_offset(&self, stated: Option<i128>, first: i64) -> Result<()> {
        let message = format!("the sequence starts at {first}: leave `offset` out");
        let agrees = stated.is_none_or(|stated| stated == first.into());
        Conflict.ensure(agrees, self.value("offset"), &message)
    }

    /// Refuses each of `names`, with a reason that follows the name.
    pub(super) fn forbid(&self, names: &[&str], reason: &str) -> Result<()> {
        let Some(key) = names.iter().find_map(|name| self.get(name)) else { return Ok(()) };
        Err(Syntax.at(key.name, format!("`{}` {reason}", key.name.text)))
    }
}

fn unknown_key(word: &str) -> String {
    let name = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == 'n');
    if name.chars().count() == 1 && name != word {
        let index = &word[name.len()..];
        return format!("unknown key `{word}`: for a term, write `{name}({index})`");
    }
    let lower = word.to_lowercase();
    let is_near = |key: &&str| {
        distance(key, &lower) <= key.len() / 3 || lower.starts_with(&key[..key.len().min(3)])
    };
    match KEYS.into_iter().filter(is_near).min_by_key(|key| distance(key, &lower)) {
        Some(key) => format!("unknown key `{word}`: did you mean `{key}`?"),
        None => format!("unknown key `{word}`: the keys are `{}`", KEYS.join("`, `")),
    }
}

/// The fewest letters to add, drop, change or swap with a neighbour.
fn distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            table[i][j] = if i == 0 || j == 0 {
                i + j
            } else if i > 1 && j > 1 && (a[i - 1], a[i - 2]) == (b[j - 2], b[j - 1]) {
                table[i - 2][j - 2] + usize::from(a[i - 1] != b[j - 1])
            } else {
                let change = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
                change.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1)
            };
        }
    }
    table[a.len()][b.len()]
}
