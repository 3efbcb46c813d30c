//! Rows and rules as a person writes them.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::{RowFormula, RowProduct, WeightedEntry};
use crate::SpecValue;

/// The signs that a formula is written with.
#[derive(Clone, Copy)]
pub struct Typography {
    /// Between two factors.
    pub times: &'static str,
    /// Before a negative number, and in a difference.
    pub minus: &'static str,
    /// After a base.
    pub squared: &'static str,
    /// Around the index of a term.
    pub index: [&'static str; 2],
    /// Whether an entry of the window is written as `x1`, and not as the term `X(k+1)`.
    pub numbers_entries: bool,
}

impl Typography {
    /// As in `x1² − 2·x0·x1`.
    pub const UNICODE: Self =
        Self { times: "·", minus: "−", squared: "²", index: ["(", ")"], numbers_entries: true };

    /// The term of the sequence `name` at `index` + `shift`.
    pub fn term(&self, name: &str, index: &str, shift: i128) -> String {
        let [open, close] = self.index;
        match shift {
            0 => format!("{name}{open}{index}{close}"),
            1.. => format!("{name}{open}{index}+{shift}{close}"),
            _ => format!("{name}{open}{index}{}{}{close}", self.minus, -shift),
        }
    }

    /// `c` times the `factors`, without a needless 1.
    pub fn monomial(&self, c: &BigInt, factors: &[&str]) -> String {
        let is_needed = factors.is_empty() || !c.magnitude().is_one();
        let number = is_needed.then(|| c.magnitude().to_string());
        let parts = Vec::from_iter(number.as_deref().into_iter().chain(factors.iter().copied()));
        format!("{}{}", if c.is_negative() { self.minus } else { "" }, parts.join(self.times))
    }

    /// The sum of monomials, which bring their own signs.
    pub fn sum(&self, summands: impl Iterator<Item = String>) -> String {
        let append = |text: String, summand: String| match summand.strip_prefix(self.minus) {
            Some(magnitude) => text + " " + self.minus + " " + magnitude,
            None => text + " + " + &summand,
        };
        summands.reduce(append).unwrap_or_else(|| "0".to_owned())
    }
}

/// Writes formulas with the names of the symbols.
pub struct FormulaPrinter<'a> {
    /// The name of each symbol.
    pub symbols: &'a [String],
    /// The signs to write with.
    pub signs: Typography,
}

impl<'a> FormulaPrinter<'a> {
    /// A printer with the signs of Unicode.
    pub fn new(symbols: &'a [String]) -> Self {
        Self { symbols, signs: Typography::UNICODE }
    }

    /// `X(2k+1) = x1² + x0²`, for row `r`.
    pub fn row(&self, r: usize, row: &RowFormula<'_>) -> String {
        let [name, sum] = self.sides(r, row);
        format!("{name:7} = {sum}")
    }

    /// The two sides of row `r`.
    pub fn sides(&self, r: usize, row: &RowFormula<'_>) -> [String; 2] {
        let products = row.0.iter().map(|product| self.product(product));
        [self.signs.term("X", "2k", r as i128), self.signs.sum(products)]
    }

    /// `a(n−1) + a(n−2)` for the sequence `name`, cut short after `limit` terms.
    pub fn rule(&self, name: &str, coeffs: &[SpecValue], limit: usize) -> String {
        let used = coeffs.iter().zip(1..).filter(|(c, _)| !c.0.is_empty());
        let mut terms = used.map(|(c, lag)| self.scaled(1, c, &self.signs.term(name, "n", -lag)));
        let shown = self.signs.sum(terms.by_ref().take(limit));
        if terms.next().is_some() { shown + " + …" } else { shown }
    }

    /// `2·p·q − 1`.
    pub fn value(&self, value: &SpecValue) -> String {
        self.signs.sum(value.0.iter().rev().map(|(symbols, c)| self.monomial(c, symbols, None)))
    }

    fn entry(&self, a: usize) -> String {
        if self.signs.numbers_entries {
            format!("x{a}")
        } else {
            self.signs.term("X", "k", a as i128)
        }
    }

    fn product(&self, product: &RowProduct<'_>) -> String {
        let Typography { times, minus, squared, .. } = self.signs;
        let (a, terms) = match product {
            RowProduct::Bracket(a, terms) => (*a, terms),
            RowProduct::Conjugates { root, .. } => {
                let (x1, scaled) = (self.entry(1), self.scaled(1, root, &self.entry(0)));
                return format!("({x1} {minus} {scaled}){times}({x1} + {scaled})");
            }
        };
        // `factor` stands before the entry of the term, and `power` after it.
        let term = |term: &WeightedEntry<'_>, factor: &str, power: &str| {
            let multiple = if term.entry == a { 1 } else { 2 };
            let variable = format!("{factor}{}{power}", self.entry(term.entry));
            self.scaled(if term.negative { -multiple } else { multiple }, term.coeff, &variable)
        };
        let mut used: Vec<_> = terms.iter().filter(|term| !term.coeff.0.is_empty()).collect();
        used.sort_by_key(|term| std::cmp::Reverse(term.entry));
        let factor = self.entry(a) + times;
        match used[..] {
            [only] if only.entry == a => term(only, "", squared),
            [only] => term(only, &factor, ""),
            _ => format!("{factor}({})", self.signs.sum(used.iter().map(|t| term(t, "", "")))),
        }
    }

    /// `multiple`·`coeff`·`variable`.
    fn scaled(&self, multiple: i32, coeff: &SpecValue, variable: &str) -> String {
        if let [(symbols, c)] = Vec::from_iter(&coeff.0)[..] {
            return self.monomial(&(c * multiple), symbols, Some(variable));
        }
        self.signs.monomial(&multiple.into(), &[&format!("({})", self.value(coeff)), variable])
    }

    fn monomial(&self, c: &BigInt, symbols: &[usize], variable: Option<&str>) -> String {
        let factors = symbols.iter().map(|&s| &*self.symbols[s]).chain(variable);
        self.signs.monomial(c, &Vec::from_iter(factors))
    }
}
