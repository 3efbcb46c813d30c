//! C for a modulus that leaves room in a word: signed brackets, and one reduction for each row.

use linrec_compiler::rows::{LinearNode, NodeId};

use super::arithmetic::{CArithmetic, sum_of_products, with_operators};
use super::reduction::{MIN_LAZY_MODULUS, RowReduction, RowSize};
use super::rule::nearest_residue;
use super::step::WordRows;

const SCALE: &str = "#define LINREC_SCALE(c, ratio, x) \
    ((int64_t)((c) * (uint64_t)(x) - (uint64_t)LINREC_HIGH(x, ratio) * m))";

/// A function for any modulus takes its fastest loop at least up to the usual primes.
const USUAL_MODULI: u128 = 1_000_000_009;

/// Signed words that are proved not to overflow, for any modulus up to `max_modulus`.
pub(super) struct LazyWords<'a> {
    rows: &'a WordRows<'a>,
    pub max_modulus: u128,
    reduction: RowReduction,
    /// Whether a product by a coefficient is reduced, by Shoup's method, to at most 3m/2.
    reduces_factors: bool,
}

impl<'a> LazyWords<'a> {
    /// The fastest arithmetic that cannot overflow with the rule's modulus. If that is an argument,
    /// it is the one for the usual moduli.
    pub fn new(rows: &'a WordRows) -> Option<Self> {
        let candidate = |(reduction, reduces_factors), max_modulus| {
            Some(Self { rows, max_modulus, reduction, reduces_factors }).filter(Self::is_safe)
        };
        if let Some(modulus) = rows.rule.modulus {
            let reductions = RowReduction::candidates(modulus);
            let methods = [false, true].map(|reduces| reductions.map(|r| (r, reduces)));
            return methods.as_flattened().iter().find_map(|&method| candidate(method, modulus));
        }
        let widest = |size| {
            let method = (RowReduction::Barrett(size), false);
            let widen = |modulus: u128, bit: u32| {
                let wider = modulus | 1 << bit;
                candidate(method, wider).map_or(modulus, |_| wider)
            };
            candidate(method, (0..60).rev().fold(0, widen))
        };
        widest(RowSize::OneWord)
            .filter(|lazy| lazy.max_modulus >= USUAL_MODULI)
            .or_else(|| widest(RowSize::Large))
    }

    /// Whether every bracket and every sum stays in its range, by the triangle inequality.
    fn is_safe(&self) -> bool {
        let (rows, modulus) = (self.rows, self.max_modulus);
        if !self.reduction.takes(modulus) {
            return false;
        }
        let entry = self.reduction.max_entry(modulus);
        let mut bounds: Vec<u128> = Vec::new();
        for &node in &rows.program.nodes {
            let bound = match node {
                LinearNode::Entry(_) => entry,
                LinearNode::Scale(..) if self.reduces_factors => modulus * 3 / 2 + 2,
                LinearNode::Scale(f, a) => rows.factors[f] as u128 * bounds[a],
                LinearNode::Add(a, b) | LinearNode::Sub(a, b) => bounds[a] + bounds[b],
                LinearNode::Neg(a) => bounds[a],
            };
            if bound > i64::MAX as u128 {
                return false;
            }
            bounds.push(bound);
        }
        let row = |row: &Vec<(NodeId, NodeId)>| {
            row.iter().map(|&(a, b)| bounds[a] * bounds[b]).fold(0, u128::saturating_add)
        };
        let term =
            rows.rule.weights.iter().map(|weight| weight.unsigned_abs().min(modulus) * entry);
        let mut sums = rows.program.rows.iter().map(row).chain([term.sum()]);
        sums.all(|sum| sum <= self.reduction.max_row(modulus))
    }
}

impl CArithmetic for LazyWords<'_> {
    fn word(&self) -> &'static str {
        "int64_t"
    }

    fn definitions(&self) -> Vec<String> {
        let modulus =
            self.rows.rule.modulus.map_or("(int64_t)modulus".to_owned(), |m| m.to_string());
        let mut lines = vec![
            "/* Residues are signed, and only whole rows are reduced. Nothing overflows. */".into(),
        ];
        if let power @ 1.. = self.reduction.radix_power() {
            lines.push(format!(
                "/* Montgomery's form: a residue is held times 2^{}. */",
                64 * power
            ));
        }
        lines.push(format!("const int64_t m = {modulus};"));
        lines.extend(self.reduction.definitions(self.max_modulus));
        lines.extend(self.reduces_factors.then(|| SCALE.to_owned()));
        lines
    }

    fn entry(&self, value: i128) -> String {
        let m = self.max_modulus as i128;
        let held = (0..self.reduction.radix_power()).fold(value, |x, _| (x << 64) % m);
        nearest_residue(held, self.max_modulus).to_string()
    }

    fn weight(&self, value: i128) -> String {
        let is_reduced =
            self.rows.rule.modulus.is_some() || value.unsigned_abs() < MIN_LAZY_MODULUS;
        if is_reduced { value.to_string() } else { format!("{value} % m") }
    }

    fn operation(&self, node: LinearNode, operands: &[String]) -> String {
        match node {
            LinearNode::Scale(f, _) if self.reduces_factors => {
                let (factor, m) = (self.rows.factors[f] as u128, self.max_modulus);
                let ratio = (((factor << 64) + m / 2) / m).min(i64::MAX as u128);
                format!("LINREC_SCALE({factor}u, {ratio}, {})", operands[0])
            }
            _ => with_operators(node, operands, |f| self.rows.factors[f].to_string()),
        }
    }

    fn nests_operations(&self) -> bool {
        !self.reduces_factors
    }

    fn sum(&self, name: &str, products: &[[String; 2]]) -> Vec<String> {
        let (kind, cast) = if self.reduction.is_one_word() {
            ("int64_t", "")
        } else {
            ("__int128_t", "(__int128_t)")
        };
        vec![format!("const {kind} {name} = {};", sum_of_products(cast, products))]
    }

    fn result(&self, sum: &str) -> String {
        format!("((uint64_t)LINREC_REDUCE({sum}) + 2 * (uint64_t)m) % (uint64_t)m")
    }
}
