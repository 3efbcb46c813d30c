//! Rows and rules as a person writes them.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::{RowFormula, RowProduct, WeightedEntry};
use crate::SpecValue;

/// Writes formulas with the names of the symbols.
pub struct FormulaPrinter<'a> {
    /// The name of each symbol.
    pub symbols: &'a [String],
}

impl FormulaPrinter<'_> {
    /// `X(2k+1) = x1² + x0²`, for row `r`.
    pub fn row(&self, r: usize, row: &RowFormula<'_>) -> String {
        let name = if r == 0 { "X(2k)".to_owned() } else { format!("X(2k+{r})") };
        format!("{name:7} = {}", sum(row.0.iter().map(|product| self.product(product))))
    }

    /// `a(n) = a(n−1) + a(n−2)`, cut short after `limit` terms.
    pub fn rule(&self, coeffs: &[SpecValue], limit: usize) -> String {
        let used = coeffs.iter().zip(1..).filter(|(c, _)| !c.0.is_empty());
        let mut terms = used.map(|(c, lag)| self.scaled(1, c, &format!("a(n−{lag})")));
        let shown = sum(terms.by_ref().take(limit));
        format!("a(n) = {shown}{}", if terms.next().is_some() { " + …" } else { "" })
    }

    /// `2·p·q − 1`.
    pub fn value(&self, value: &SpecValue) -> String {
        sum(value.0.iter().rev().map(|(symbols, c)| self.monomial(c, symbols, None)))
    }

    fn product(&self, product: &RowProduct<'_>) -> String {
        let (a, terms) = match product {
            RowProduct::Bracket(a, terms) => (*a, terms),
            RowProduct::Conjugates { root, .. } => {
                let scaled = self.scaled(1, root, "x0");
                return format!("(x1 − {scaled})·(x1 + {scaled})");
            }
        };
        let term = |term: &WeightedEntry<'_>, variable: &str| {
            let multiple = if term.entry == a { 1 } else { 2 };
            self.scaled(if term.negative { -multiple } else { multiple }, term.coeff, variable)
        };
        let mut used: Vec<_> = terms.iter().filter(|term| !term.coeff.0.is_empty()).collect();
        used.sort_by_key(|term| std::cmp::Reverse(term.entry));
        match used[..] {
            [only] if only.entry == a => term(only, &format!("x{a}²")),
            [only] => term(only, &format!("x{a}·x{}", only.entry)),
            _ => format!("x{a}·({})", sum(used.iter().map(|t| term(t, &format!("x{}", t.entry))))),
        }
    }

    /// `multiple`·`coeff`·`variable`.
    fn scaled(&self, multiple: i32, coeff: &SpecValue, variable: &str) -> String {
        if let [(symbols, c)] = Vec::from_iter(&coeff.0)[..] {
            return self.monomial(&(c * multiple), symbols, Some(variable));
        }
        self.monomial(&multiple.into(), &[], Some(&format!("({})·{variable}", self.value(coeff))))
    }

    fn monomial(&self, c: &BigInt, symbols: &[usize], variable: Option<&str>) -> String {
        let mut parts: Vec<&str> =
            symbols.iter().map(|&s| &*self.symbols[s]).chain(variable).collect();
        let number = c.magnitude().to_string();
        if parts.is_empty() || !c.magnitude().is_one() {
            parts.insert(0, &number);
        }
        format!("{}{}", if c.is_negative() { "−" } else { "" }, parts.join("·"))
    }
}

fn sum(summands: impl Iterator<Item = String>) -> String {
    let append = |text: String, summand: String| match summand.strip_prefix('−') {
        Some(magnitude) => text + " − " + magnitude,
        None => text + " + " + &summand,
    };
    summands.reduce(append).unwrap_or_else(|| "0".to_owned())
}
