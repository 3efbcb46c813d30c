//! `key = value` clauses.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::Delimiter;
use syn::Result;

use super::Modulus;
use super::clause::Clause;
use super::explain::Explain;
use super::expr::Evaluator;
use super::scope::Subscripted;
use super::statement::{first_word, head};
use super::token::{Token, error, text_at, to_stream, visible};
use crate::reduce::{MAX_ORDER, MAX_VALUES};
use crate::spec::{Spec, SpecValue};

const KEYS: [&str; 8] =
    ["coeffs", "init", "offset", "order", "modulus", "table_bytes", "gf", "output"];

const DEFAULT_TABLE_BYTES: usize = 1 << 16;
const MAX_TABLE_BYTES: usize = 1 << 20;

#[derive(Clone, Copy)]
pub(super) struct Key<'a> {
    pub(super) name: &'a Token,
    /// The `(t)` of `gf(t) = …`.
    pub(super) argument: Option<&'a Token>,
    /// Not empty.
    pub(super) value: &'a [Token],
}

#[derive(Default)]
pub(super) struct Keys<'a>(BTreeMap<&'a str, Key<'a>>);

impl<'a> Keys<'a> {
    /// The keys, and the other clauses.
    pub(super) fn extract(clauses: Vec<Clause<'a>>) -> Result<(Self, Vec<Clause<'a>>)> {
        let heads = clauses.iter().filter_map(|clause| head(clause.tokens));
        let indices = BTreeSet::from_iter(heads.filter_map(|head| first_word(&head.index)));
        let (mut keys, mut others) = (Self::default(), Vec::new());
        for clause in clauses {
            let (word, tokens) = (clause.tokens[0].text(), clause.tokens);
            let is_term = Subscripted::at_start(tokens).is_some();
            let is_key = if KEYS.contains(&word) {
                !is_term || word == "gf" || head(tokens).is_none()
            } else {
                tokens[0].is_word()
                    && text_at(tokens, 1) == "="
                    && !is_term
                    && !indices.contains(word)
            };
            if is_key { keys.insert(tokens)? } else { others.push(clause) }
        }
        Ok((keys, others))
    }

    fn insert(&mut self, clause: &'a [Token]) -> Result<()> {
        let name = &clause[0];
        let word = name.text();
        if !KEYS.contains(&word) {
            return Err(name.error(unknown_key(word)));
        }
        let argument = clause.get(1).filter(|next| word == "gf" && next.arguments().is_some());
        let equals = 1 + usize::from(argument.is_some());
        if text_at(clause, equals) != "=" || clause.len() == equals + 1 {
            return Err(name.error(format!("expected `=` and a value after `{word}`")));
        }
        let value = &clause[equals + 1..];
        if let Some(pair) =
            value.windows(2).find(|p| KEYS.contains(&p[0].text()) && p[1].text() == "=")
        {
            return Err(pair[0].error("expected `,` before this key"));
        }
        match self.0.insert(word, Key { name, argument, value }) {
            Some(_) => Err(name.error(format!("`{word}` is given twice: remove one"))),
            None => Ok(()),
        }
    }

    pub(super) fn get(&self, name: &str) -> Option<Key<'a>> {
        self.0.get(name).copied()
    }

    /// Refuses each of `names`, with a reason that follows the name.
    pub(super) fn forbid(&self, names: &[&str], reason: &str) -> Result<()> {
        match names.iter().find_map(|name| self.get(name)) {
            Some(key) => Err(key.name.error(format!("`{}` {reason}", key.name.text()))),
            None => Ok(()),
        }
    }

    /// The spec of the form with `coeffs`.
    pub(super) fn spec(&self, coeffs: Vec<SpecValue>, evaluator: &mut Evaluator) -> Result<Spec> {
        let order = coeffs.len();
        let init = match self.get("init") {
            None => (1..=order).map(|i| SpecValue::from(u8::from(i == order))).collect(),
            Some(key) => match key.list(MAX_VALUES, evaluator)? {
                init if init.len() >= order => init,
                init => {
                    let (found, more) = (init.len(), order - init.len());
                    let message = format!(
                        "order {order} needs as many initial values, and `init` has {found}: \
                         add {more}"
                    );
                    return Err(error(key.value, message));
                }
            },
        };
        Ok(Spec { coeffs, init, offset: self.offset(evaluator)?.unwrap_or(0) })
    }

    pub(super) fn offset(&self, evaluator: &mut Evaluator) -> Result<Option<i64>> {
        let read =
            |key: Key| evaluator.bounded("`offset`", i64::MIN..=i64::MAX, key.value, key.name);
        self.get("offset").map(read).transpose()
    }

    pub(super) fn order(&self, evaluator: &mut Evaluator) -> Result<Option<usize>> {
        let read = |key: Key| evaluator.bounded("`order`", 1..=MAX_ORDER, key.value, key.name);
        self.get("order").map(read).transpose()
    }

    pub(super) fn check_order(&self, stated: Option<usize>, order: usize) -> Result<()> {
        match self.get("order").zip(stated) {
            Some((key, stated)) if stated != order => Err(error(
                key.value,
                format!("the order is {order}, not {stated}: correct `order`, or leave it out"),
            )),
            _ => Ok(()),
        }
    }

    pub(super) fn table_bytes(&self, evaluator: &mut Evaluator) -> Result<usize> {
        self.get("table_bytes").map_or(Ok(DEFAULT_TABLE_BYTES), |key| {
            evaluator.bounded("`table_bytes`", 0..=MAX_TABLE_BYTES, key.value, key.name)
        })
    }

    pub(super) fn modulus(&self, evaluator: &mut Evaluator) -> Result<Option<Modulus>> {
        let Some(key) = self.get("modulus") else {
            return self.forbid(&["table_bytes"], "needs a `modulus`").map(|()| None);
        };
        if evaluator.value(key.value, key.name)?.as_integer().is_none() {
            evaluator.scope.check_rust(key.value)?;
            return Ok(Some(Modulus::Constant(to_stream(key.value))));
        }
        let value = evaluator.bounded("`modulus`", 1..=u64::MAX, key.value, key.name)?;
        Ok(Some(Modulus::Literal(value)))
    }
}

impl Key<'_> {
    pub(super) fn coeffs(&self, evaluator: &mut Evaluator) -> Result<Vec<SpecValue>> {
        let coeffs = self.list(MAX_ORDER, evaluator)?;
        if coeffs.is_empty() {
            let message = "`coeffs` is empty: `[1, 1]` means a(n) = a(n-1) + a(n-2)";
            return Err(error(self.value, message));
        }
        Ok(coeffs)
    }

    /// `[a, b, …]` or `[value; count]`.
    pub(super) fn list(&self, limit: usize, evaluator: &mut Evaluator) -> Result<Vec<SpecValue>> {
        let name = self.name.text();
        let list = visible(self.value);
        let Some(items) = list.first().and_then(|list| list.inside(Delimiter::Bracket)) else {
            let message = format!(
                "`{name}` takes a list such as `[1, 1]`; for a list made at run time, use \
                 `Recurrence::new`"
            );
            return Err(error(self.value, message));
        };
        if let Some(extra) = list.get(1) {
            return Err(extra.error("expected `,` before this"));
        }
        if let Some(semicolon) = items.iter().position(|token| token.text() == ";") {
            let (value, owner, count) =
                (&items[..semicolon], &items[semicolon], &items[semicolon + 1..]);
            let value = evaluator.value(value, owner)?;
            let count = evaluator.bounded("the length", 0..=limit, count, owner)?;
            evaluator.budget.store(&value, count).explain(self.value)?;
            return Ok(vec![value; count]);
        }
        let values = evaluator.values(items)?;
        if values.len() > limit {
            return Err(self.name.error(format!("`{name}` may have {limit} values at most")));
        }
        Ok(values)
    }
}

fn unknown_key(word: &str) -> String {
    let lower = word.to_lowercase();
    let is_near =
        |key: &&str| distance(key, &lower) <= key.len() / 3 || key.get(..3) == lower.get(..3);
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
