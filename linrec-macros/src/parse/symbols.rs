//! The Rust expressions whose values come at run time.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

use proc_macro2::TokenStream;

use super::token::{Kind, Token, to_stream};
use crate::spec::{Spec, Value};

#[derive(Default)]
pub(super) struct Symbols {
    expressions: Vec<TokenStream>,
    numbers: HashMap<String, usize>,
}

impl Symbols {
    /// The symbol for an expression. Equal expressions get the same one.
    pub(super) fn intern(&mut self, tokens: &[Token]) -> Value {
        let expression = to_stream(tokens);
        let mut key = expression.to_string();
        write_hygiene(tokens, &mut key);
        Value::symbol(*self.numbers.entry(key).or_insert_with(|| {
            self.expressions.push(expression);
            self.expressions.len() - 1
        }))
    }

    /// The expressions that `spec` uses, which it is renumbered to match.
    pub(super) fn used_by(self, spec: &mut Spec) -> Vec<TokenStream> {
        if self.expressions.is_empty() {
            return Vec::new();
        }
        let values = spec.coeffs.iter().chain(&spec.init);
        let used: BTreeSet<usize> = values.flat_map(|v| v.0.keys().flatten().copied()).collect();
        let used = Vec::from_iter(used);
        if used.len() < self.expressions.len() {
            let renumber = |old: &usize| used.partition_point(|number| number < old);
            for value in spec.coeffs.iter_mut().chain(&mut spec.init) {
                let parts = std::mem::take(&mut value.0).into_iter();
                value.0 = parts.map(|(old, c)| (old.iter().map(renumber).collect(), c)).collect();
            }
        }
        used.iter().map(|&number| self.expressions[number].clone()).collect()
    }
}

/// A macro's own `p` and its caller's `p` are two variables. On stable Rust only the debug form of
/// a span, `#context bytes(…)`, tells them apart.
fn write_hygiene(tokens: &[Token], key: &mut String) {
    for token in tokens {
        match &token.kind {
            Kind::Group(_, inner) => write_hygiene(inner, key),
            Kind::Word(_) => {
                let span = format!("{:?}", token.span());
                if let Some((context, _)) = span.split_once(' ') {
                    let _ = write!(key, " {context}");
                }
            }
            _ => {}
        }
    }
}
