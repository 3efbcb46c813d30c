//! Rows and rules as a person writes them.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::derive::{RowFormula, RowProduct, WeightedEntry};
use crate::spec::SpecValue;

/// A term of a sum: whether it is subtracted, and its text.
type SignedText = (bool, String);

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
        let mut terms = used.map(|(c, lag)| self.scaled(1, Some(c), &format!("a(n−{lag})")));
        let shown = sum(terms.by_ref().take(limit));
        format!("a(n) = {shown}{}", if terms.next().is_some() { " + …" } else { "" })
    }

    /// `2·p·q − 1`.
    pub fn value(&self, value: &SpecValue) -> String {
        sum(value.0.iter().rev().map(|(symbols, c)| self.monomial(c, symbols, None)))
    }

    fn product(&self, product: &RowProduct<'_>) -> SignedText {
        let (a, terms) = match product {
            RowProduct::Bracket(a, terms) => (*a, terms),
            RowProduct::Conjugates { root, .. } => {
                let (_, scaled) = self.scaled(1, Some(root), "x0");
                return (false, format!("(x1 − {scaled})·(x1 + {scaled})"));
            }
        };
        let term = |term: &WeightedEntry<'_>, variable: &str| {
            let multiple = if term.entry == a { 1 } else { 2 };
            self.scaled(if term.negative { -multiple } else { multiple }, term.coeff, variable)
        };
        let mut used: Vec<_> = terms.iter().filter(|term| !term.is_zero()).collect();
        used.sort_by_key(|term| std::cmp::Reverse(term.entry));
        match used[..] {
            [only] if only.entry == a => term(only, &format!("x{a}²")),
            [only] => term(only, &format!("x{a}·x{}", only.entry)),
            _ => (
                false,
                format!("x{a}·({})", sum(used.iter().map(|t| term(t, &format!("x{}", t.entry))))),
            ),
        }
    }

    /// `multiple`·`coeff`·`variable`.
    fn scaled(&self, multiple: i32, coeff: Option<&SpecValue>, variable: &str) -> SignedText {
        match coeff {
            None => self.monomial(&multiple.into(), &[], Some(variable)),
            Some(value) => match value.0.first_key_value() {
                Some((symbols, c)) if value.0.len() == 1 => {
                    self.monomial(&(c * multiple), symbols, Some(variable))
                }
                _ => self.scaled(multiple, None, &format!("({})·{variable}", self.value(value))),
            },
        }
    }

    fn monomial(&self, c: &BigInt, symbols: &[usize], variable: Option<&str>) -> SignedText {
        let mut parts: Vec<&str> =
            symbols.iter().map(|&s| &*self.symbols[s]).chain(variable).collect();
        let number = c.magnitude().to_string();
        if parts.is_empty() || !c.magnitude().is_one() {
            parts.insert(0, &number);
        }
        (c.is_negative(), parts.join("·"))
    }
}

fn sum(summands: impl Iterator<Item = SignedText>) -> String {
    let mut text = String::new();
    for (negative, summand) in summands {
        text += match (text.is_empty(), negative) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        text += &summand;
    }
    if text.is_empty() { "0".to_owned() } else { text }
}
