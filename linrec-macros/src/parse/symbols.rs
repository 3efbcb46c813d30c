//! The Rust expressions whose values come at run time.

use std::collections::{BTreeSet, HashMap};

use proc_macro2::{Delimiter, TokenStream};

use super::token::{Kind, Token, to_stream};
use crate::spec::{Spec, SpecValue};

#[derive(Default)]
pub(super) struct Symbols {
    /// Each with the position at which it is written.
    expressions: Vec<(usize, TokenStream)>,
    numbers: HashMap<String, usize>,
}

impl Symbols {
    /// The symbol for an expression. Equal expressions share one, unless they run code: each
    /// `rng.next()` has a value of its own.
    pub(super) fn intern(&mut self, tokens: &[Token]) -> SpecValue {
        let (position, expression) = (tokens[0].position, to_stream(tokens));
        let mut key = expression.to_string();
        if runs_code(tokens) {
            key += &format!(" at {position}");
        }
        write_hygiene(tokens, &mut key);
        SpecValue::symbol(*self.numbers.entry(key).or_insert_with(|| {
            self.expressions.push((position, expression));
            self.expressions.len() - 1
        }))
    }

    /// The expressions that `spec` uses, in written order, which it is renumbered to match.
    pub(super) fn used_by(self, spec: &mut Spec) -> Vec<TokenStream> {
        if self.expressions.is_empty() {
            return Vec::new();
        }
        let place = |&number: &usize| (self.expressions[number].0, number);
        let monomials = spec.coeffs.iter().chain(&spec.init).flat_map(|value| value.0.keys());
        let used = Vec::from_iter(BTreeSet::from_iter(monomials.flatten().map(place)));
        let renumber = |monomial: Vec<usize>| {
            let rank = |number| used.partition_point(|&other| other < place(number));
            let mut monomial = Vec::from_iter(monomial.iter().map(rank));
            monomial.sort_unstable();
            monomial
        };
        for value in spec.coeffs.iter_mut().chain(&mut spec.init) {
            let parts = std::mem::take(&mut value.0).into_iter();
            value.0 = parts.map(|(monomial, c)| (renumber(monomial), c)).collect();
        }
        used.iter().map(|&(_, number)| self.expressions[number].1.clone()).collect()
    }
}

/// Whether there is a call, a macro or a block.
fn runs_code(tokens: &[Token]) -> bool {
    tokens.iter().enumerate().any(|(i, token)| {
        let Kind::Group(delimiter, inner) = &token.kind else { return false };
        let is_call = tokens[..i].last().is_some_and(|callee| {
            matches!(callee.text(), "!" | "?")
                || (*delimiter == Delimiter::Parenthesis && !callee.is_operator())
        });
        is_call || *delimiter == Delimiter::Brace || runs_code(inner)
    })
}

/// A macro's own `p` and its caller's `p` are two variables. On stable Rust only the debug form of
/// a span, `#context bytes(…)`, tells them apart.
fn write_hygiene(tokens: &[Token], key: &mut String) {
    for token in tokens {
        match &token.kind {
            Kind::Group(_, inner) => write_hygiene(inner, key),
            Kind::Word(_) => {
                let span = format!("{:?}", token.span());
                key.extend(span.split_once(' ').map(|(context, _)| context));
            }
            _ => {}
        }
    }
}
