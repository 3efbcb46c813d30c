//! Rows → operations, with O(d²) of them in all.

use linrec_runtime::Growth;
use num_traits::Signed;

use super::derive::{Product, Row, Term, Weight};
use super::graph::{Form, Graph, Node, NodeId};
use crate::spec::Value;

/// Multiples up to this one take at most two additions, which no ring's product beats.
const MAX_MULTIPLE_BY_ADDITION: u8 = 4;

/// Straight-line code for the rows 0 to d.
#[derive(Debug)]
pub(crate) struct Program {
    pub(crate) nodes: Vec<Node>,
    /// The constants that nodes are scaled by: at most d, distinct, and without a leading minus.
    pub(crate) factors: Vec<Value>,
    /// The operands of each product of each row.
    pub(crate) rows: Vec<Vec<(NodeId, NodeId)>>,
}

pub(crate) fn lower(rows: &[Row<'_>]) -> Program {
    let mut lowering = Lowering::default();
    if let [Product::Conjugates { root, square }] = &rows[1][..] {
        lowering.root_and_square =
            small_multiple(root).is_none().then(|| (root.clone(), square.clone()));
    }
    for entry in 0..rows.len() - 1 {
        lowering.graph.node(Node::Entry(entry));
    }
    let rows = rows.iter().map(|row| row.iter().map(|p| lowering.product(p)).collect()).collect();
    Program { nodes: lowering.graph.nodes, factors: lowering.factors, rows }
}

/// Splits off the sign of the leading monomial.
fn sign_and_magnitude(value: &Value) -> (bool, Value) {
    let negative = value.0.last_key_value().is_some_and(|(_, c)| c.is_negative());
    (negative, if negative { -value } else { value.clone() })
}

#[derive(Default)]
struct Lowering {
    /// Node a is the entry x_a.
    graph: Graph,
    factors: Vec<Value>,
    /// A factor, and its square, which is applied as that factor twice and is not one itself.
    root_and_square: Option<(Value, Value)>,
}

fn small_multiple(magnitude: &Value) -> Option<u8> {
    let count = u8::try_from(magnitude.as_integer()?).ok()?;
    (count <= MAX_MULTIPLE_BY_ADDITION).then_some(count)
}

impl Lowering {
    fn product(&mut self, product: &Product<'_>) -> (NodeId, NodeId) {
        let (left, right) = match product {
            Product::Bracket(terms) => (terms[terms.len() - 1].entry, self.bracket(terms)),
            Product::Conjugates { root, .. } => {
                let weight = Weight { negative: false, coeff: Some(root) };
                let scaled = self.term(&Term { weight, entry: 0 });
                let Form::Plus(sum) = self.graph.add(Form::Plus(1), scaled) else {
                    unreachable!("a root is positive")
                };
                (sum, self.graph.add(Form::Plus(1), scaled.negated_if(true)))
            }
        };
        match right {
            Form::Plus(right) => (left, right),
            // The negated entry serves every row.
            Form::Minus(right) => (self.graph.node(Node::Neg(left)), right),
            Form::Zero => unreachable!("zero brackets are not derived"),
        }
    }

    /// t_1 + (t_1 + t_2) + … + (t_(n−1) + t_n). Each partial sum is a bracket of a neighbouring row,
    /// and where coefficients repeat, so do the pairs.
    fn bracket(&mut self, terms: &[Term<'_>]) -> Form {
        let (mut sum, mut previous) = (Form::Zero, Form::Zero);
        for term in terms {
            let term = self.term(term);
            let pair = self.graph.add(previous, term);
            (sum, previous) = (self.graph.add(sum, pair), term);
        }
        sum
    }

    fn term(&mut self, &Term { weight, entry }: &Term<'_>) -> Form {
        let Some((negative, magnitude)) = weight.coeff.map(sign_and_magnitude) else {
            return Form::Plus(entry).negated_if(weight.negative);
        };
        let scaled = match (small_multiple(&magnitude), self.root_and_square.clone()) {
            (Some(count), _) => self.graph.multiple(count, Form::Plus(entry)),
            (_, Some((root, square))) if magnitude == square => {
                let once = self.scale(root.clone(), entry);
                Form::Plus(self.scale(root, once))
            }
            _ => Form::Plus(self.scale(magnitude, entry)),
        };
        scaled.negated_if(negative != weight.negative)
    }

    fn scale(&mut self, factor: Value, node: NodeId) -> NodeId {
        let number = self.factors.iter().position(|f| *f == factor).unwrap_or_else(|| {
            self.factors.push(factor);
            self.factors.len() - 1
        });
        self.graph.node(Node::Scale(number, node))
    }
}

impl Program {
    pub(crate) fn order(&self) -> usize {
        self.rows.len() - 1
    }

    /// Bounds by the triangle inequality.
    pub(crate) fn growth(&self) -> Growth {
        // For each node: its bound when entries and factors are 1, and its degree in the factors.
        let mut bounds: Vec<(u64, u32)> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            bounds.push(match node {
                Node::Entry(_) => (1, 0),
                Node::Scale(_, a) => (bounds[a].0, bounds[a].1 + 1),
                Node::Neg(a) => bounds[a],
                Node::Add(a, b) | Node::Sub(a, b) => {
                    (bounds[a].0 + bounds[b].0, bounds[a].1.max(bounds[b].1))
                }
            });
        }
        let row =
            |row: &Vec<(NodeId, NodeId)>| row.iter().map(|&(a, b)| bounds[a].0 * bounds[b].0).sum();
        let degrees = self.rows.iter().flatten().map(|&(a, b)| bounds[a].1 + bounds[b].1);
        Growth {
            bracket: bounds.iter().map(|bound| bound.0).fold(1, u64::max),
            row: self.rows.iter().map(row).fold(self.order() as u64, u64::max),
            degree: degrees.fold(1, u32::max),
        }
    }
}
