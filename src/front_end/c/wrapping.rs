//! C for a modulus that is a power of two.

use linrec_compiler::rows::LinearNode;

use super::arithmetic::{CArithmetic, sum_of_products, with_operators};

/// Unsigned words that wrap, and one mask at the end.
pub(super) struct WrappingWords<'a> {
    pub modulus: u128,
    pub factors: &'a [i128],
}

impl CArithmetic for WrappingWords<'_> {
    fn definitions(&self) -> Vec<String> {
        vec!["/* The modulus divides 2^64, so words may wrap. */".to_owned()]
    }

    fn entry(&self, value: i128) -> String {
        format!("{}u", value.rem_euclid(self.modulus as i128))
    }

    fn weight(&self, value: i128) -> String {
        self.entry(value)
    }

    fn operation(&self, node: LinearNode, operands: &[String]) -> String {
        with_operators(node, operands, |f| self.entry(self.factors[f]))
    }

    fn sum(&self, name: &str, products: &[[String; 2]]) -> Vec<String> {
        vec![format!("const uint64_t {name} = {};", sum_of_products("", products))]
    }

    fn reduced(&self, sum: &str) -> String {
        sum.to_owned()
    }

    fn result(&self, sum: &str) -> String {
        format!("{sum} & {:#x}u", self.modulus - 1)
    }
}
