//! What the emitted function asks of an arithmetic.

use linrec_compiler::rows::LinearNode;

/// A way to compute modulo a word. Each method returns C.
pub(super) trait CArithmetic {
    /// The type of window entries and brackets.
    fn word(&self) -> &'static str {
        "uint64_t"
    }

    /// A comment on the method, then the constants and macros that the other methods refer to.
    fn definitions(&self) -> Vec<String>;

    /// A number as a window entry.
    fn entry(&self, value: i128) -> String;

    /// A number as the left operand of a product that [`Self::result`] reads.
    fn weight(&self, value: i128) -> String;

    /// An operation of a bracket on its `operands`.
    fn operation(&self, node: LinearNode, operands: &[String]) -> String;

    /// Whether an operand may be an expression. A macro would repeat it.
    fn nests_operations(&self) -> bool {
        true
    }

    /// The statements that declare `name` as a sum of products, not yet reduced.
    fn sum(&self, name: &str, products: &[[String; 2]]) -> Vec<String>;

    /// A sum as a window entry.
    fn reduced(&self, sum: &str) -> String {
        format!("LINREC_REDUCE({sum})")
    }

    /// A sum of weighted entries as a residue from 0 to m − 1.
    fn result(&self, sum: &str) -> String;
}

/// An operation with C's own operators. `factor` gives the literal of each constant.
pub(super) fn with_operators(
    node: LinearNode,
    operands: &[String],
    factor: impl Fn(usize) -> String,
) -> String {
    match node {
        LinearNode::Entry(a) => format!("x{a}"),
        LinearNode::Scale(f, _) => format!("{} * {}", factor(f), grouped(&operands[0])),
        LinearNode::Add(..) => format!("{} + {}", operands[0], summand(&operands[1])),
        LinearNode::Sub(..) => format!("{} - {}", operands[0], summand(&operands[1])),
        LinearNode::Neg(_) => format!("-{}", grouped(&operands[0])),
    }
}

/// `a * b + c * d`, with `cast` before each product.
pub(super) fn sum_of_products(cast: &str, products: &[[String; 2]]) -> String {
    let product = |[a, b]: &[String; 2]| format!("{cast}{} * {}", grouped(a), grouped(b));
    let products: Vec<_> = products.iter().map(product).collect();
    if products.is_empty() { "0".to_owned() } else { products.join(" + ") }
}

fn grouped(expression: &str) -> String {
    if expression.contains(' ') { format!("({expression})") } else { expression.to_owned() }
}

fn summand(expression: &str) -> String {
    let is_sum = expression.contains(" + ") || expression.contains(" - ");
    if is_sum { grouped(expression) } else { expression.to_owned() }
}
