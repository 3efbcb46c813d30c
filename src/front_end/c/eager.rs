//! C for any modulus: every bracket is reduced.

use linrec_compiler::rows::LinearNode;

use super::arithmetic::{CArithmetic, sum_of_products};
use super::reduction::word_inverse;
use super::rule::WordRule;

const WORD: u128 = 1 << 64;

const FULL_WORDS: [&str; 2] = [
    "#define LINREC_SUB(a, b) ((a) - (b) + (m & -(uint64_t)((a) < (b))))",
    "#define LINREC_ADD(a, b) LINREC_SUB(a, m - (b))",
];
/// Below 2^63 the top bit tells that a difference is negative, and Shoup's product, which is below
/// 2m, fits a word. These use masks, since compilers turn some of so many conditions into branches.
const WORDS_WITH_A_SPARE_BIT: [&str; 4] = [
    "#define LINREC_LIFT(a) ((a) + (m & -((a) >> 63)))",
    "#define LINREC_SUB(a, b) LINREC_LIFT((a) - (b))",
    "#define LINREC_ADD(a, b) LINREC_LIFT((a) + (b) - m)",
    "#define LINREC_SCALE(c, ratio, x) \
        LINREC_LIFT((c) * (x) - (uint64_t)((__uint128_t)(ratio) * (x) >> 64) * m - m)",
];
const TRUNCATE: &str = "#define LINREC_REDUCE(t) ((uint64_t)(t)) /* m stands for 2^64. */";
const DIVIDE: &str = "#define LINREC_REDUCE(t) ((uint64_t)((t) % m))";
const MONTGOMERY: &str = "#define LINREC_REDUCE(t) LINREC_SUB((uint64_t)((t) >> 64), \
    (uint64_t)((__uint128_t)((uint64_t)(t) * inverse) * m >> 64))";
/// Adds `t` to the two words of a sum, modulo m·2^64.
const ACCUMULATE: &str = "#define LINREC_ACCUMULATE(high, low, t) (low += (uint64_t)(t), \
    high = LINREC_ADD(high, (uint64_t)((t) >> 64) + (low < (uint64_t)(t))))";

/// Residues from 0 to m − 1, and sums below m·2^64.
pub(super) struct EagerWords<'a> {
    pub rule: &'a WordRule,
    pub factors: &'a [i128],
}

impl EagerWords<'_> {
    /// The modulus, if it is an odd constant. Entries are then held times 2^64.
    fn montgomery_modulus(&self) -> Option<u128> {
        self.rule.modulus.filter(|modulus| modulus % 2 == 1)
    }

    fn modulus_with_a_spare_bit(&self) -> Option<u128> {
        self.rule.modulus.filter(|&modulus| modulus < 1 << 63)
    }

    /// How many products have a sum below m·2^64.
    fn products_in_a_part(&self) -> usize {
        let count = self.rule.modulus.map_or(1, |modulus| WORD / modulus);
        count.min(self.rule.order() as u128) as usize
    }

    fn scaled(&self, f: usize, operand: &str) -> String {
        let value = self.factors[f];
        if let Some(m) = self.modulus_with_a_spare_bit() {
            return format!("LINREC_SCALE({value}u, {}u, {operand})", ((value as u128) << 64) / m);
        }
        let factor = self.rule.modulus.map_or(format!("factor{f}"), |_| self.entry(value));
        format!("LINREC_REDUCE((__uint128_t){factor} * {operand})")
    }
}

impl CArithmetic for EagerWords<'_> {
    fn definitions(&self) -> Vec<String> {
        let mut lines = match (self.rule.modulus, self.montgomery_modulus()) {
            (_, Some(m)) => vec![
                "/* Montgomery's form: a residue is held times 2^64. */".to_owned(),
                format!("const uint64_t m = {m}u, inverse = {}u;", word_inverse(m as u64)),
            ],
            (Some(m), _) => vec![format!("const uint64_t m = {}u;", m as u64)],
            (None, _) => {
                let factor = |(f, value)| format!("const uint64_t factor{f} = {value}u % m;");
                let factors = self.factors.iter().enumerate().map(factor);
                ["const uint64_t m = modulus;".to_owned()].into_iter().chain(factors).collect()
            }
        };
        let mut macros = match self.modulus_with_a_spare_bit() {
            Some(_) => WORDS_WITH_A_SPARE_BIT.to_vec(),
            None => FULL_WORDS.to_vec(),
        };
        macros.push(match self.rule.modulus {
            Some(WORD) => TRUNCATE,
            _ if self.montgomery_modulus().is_some() => MONTGOMERY,
            _ => DIVIDE,
        });
        macros.push(ACCUMULATE);
        lines.extend(macros.into_iter().map(str::to_owned));
        lines
    }

    fn entry(&self, value: i128) -> String {
        match self.montgomery_modulus() {
            Some(m) => format!("{}u", ((value.rem_euclid(m as i128) as u128) << 64) % m),
            None => self.weight(value),
        }
    }

    fn weight(&self, value: i128) -> String {
        match (self.rule.modulus, value) {
            (Some(m), _) => format!("{}u", value.rem_euclid(m as i128)),
            (None, 0) => "0u".to_owned(),
            (None, 1..) => format!("{value}u % m"),
            (None, _) => format!("m - 1 - {}u % m", -1 - value),
        }
    }

    fn operation(&self, node: LinearNode, operands: &[String]) -> String {
        let operands = operands.join(", ");
        match node {
            LinearNode::Entry(a) => format!("x{a}"),
            LinearNode::Scale(f, _) => self.scaled(f, &operands),
            LinearNode::Add(..) => format!("LINREC_ADD({operands})"),
            LinearNode::Sub(..) => format!("LINREC_SUB({operands})"),
            LinearNode::Neg(_) => format!("LINREC_SUB(0u, {operands})"),
        }
    }

    fn nests_operations(&self) -> bool {
        false
    }

    fn sum(&self, name: &str, products: &[[String; 2]]) -> Vec<String> {
        let wide = |products| sum_of_products("(__uint128_t)", products);
        if products.len() <= self.products_in_a_part() {
            return vec![format!("const __uint128_t {name} = {};", wide(products))];
        }
        let words = format!("{name}_high, {name}_low");
        let parts = products.chunks(self.products_in_a_part());
        let mut lines = vec![format!("uint64_t {name}_high = 0, {name}_low = 0;")];
        lines.extend(parts.map(|part| format!("LINREC_ACCUMULATE({words}, {});", wide(part))));
        lines.push(format!(
            "const __uint128_t {name} = (__uint128_t){name}_high << 64 | {name}_low;"
        ));
        lines
    }

    fn result(&self, sum: &str) -> String {
        self.reduced(sum)
    }
}
