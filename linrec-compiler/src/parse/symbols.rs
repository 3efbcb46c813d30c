//! The expressions of the host language, whose values come at run time.

use std::collections::{BTreeSet, HashMap};

use crate::{Spec, SpecValue, Token};

#[derive(Default)]
pub(super) struct SymbolTable {
    expressions: Vec<Vec<Token>>,
    /// The number of each expression, by its identity.
    numbers: HashMap<String, usize>,
}

impl SymbolTable {
    /// The symbol for an expression. Those with the same identity share one.
    pub(super) fn intern(&mut self, identity: String, tokens: &[Token]) -> SpecValue {
        SpecValue::symbol(*self.numbers.entry(identity).or_insert_with(|| {
            self.expressions.push(tokens.to_vec());
            self.expressions.len() - 1
        }))
    }

    /// The expressions that `spec` uses, in written order, which it is renumbered to match.
    pub(super) fn used_by(&self, spec: &mut Spec) -> impl Iterator<Item = &[Token]> {
        let place = |&number: &usize| (self.expressions[number][0].span.start, number);
        let monomials = spec.coeffs.iter().chain(&spec.init).flat_map(|value| value.0.keys());
        let used = Vec::from_iter(BTreeSet::from_iter(monomials.flatten().map(place)));
        let renumber = |monomial: Vec<usize>| {
            let rank = |number| used.partition_point(|&other| other < place(number));
            let mut monomial = Vec::from_iter(monomial.iter().map(rank));
            monomial.sort_unstable();
            monomial
        };
        for value in spec.coeffs.iter_mut().chain(&mut spec.init).filter(|_| !used.is_empty()) {
            let parts = std::mem::take(&mut value.0).into_iter();
            value.0 = parts.map(|(monomial, c)| (renumber(monomial), c)).collect();
        }
        used.into_iter().map(|(_, number)| &self.expressions[number][..])
    }
}
