//! Rows → operations, with O(d²) of them in all.

use std::ops::Range;

use linrec_runtime::Growth;
use num_traits::Signed;

use super::SignedNode::{Minus, Plus, Zero};
use super::{LinearGraph, LinearNode, NodeId, RowFormula, RowProduct, SignedNode, WeightedEntry};
use crate::SpecValue;

/// Multiples up to this one take at most two additions, which no ring's product beats.
const MAX_MULTIPLE_BY_ADDITION: u8 = 4;

/// Straight-line code for the rows 0 to d.
#[derive(Debug)]
pub struct RowProgram {
    /// Node a is the entry x_a, for each a below d.
    pub nodes: Vec<LinearNode>,
    /// The constants that nodes are scaled by: at most d, distinct, and without a leading minus.
    pub factors: Vec<SpecValue>,
    /// The operands of each product of each row.
    pub rows: Vec<Vec<(NodeId, NodeId)>>,
}

/// The operations that compute `rows`.
pub fn lower(rows: &[RowFormula<'_>]) -> RowProgram {
    let mut lowering = Lowering::default();
    if let [RowProduct::Conjugates { root, square }] = &rows[1].0[..] {
        lowering.root_and_square = small_multiple(root).is_none().then_some((root, square));
    }
    for entry in 0..rows.len() - 1 {
        lowering.graph.node(LinearNode::Entry(entry));
    }
    let rows = rows.iter().map(|row| row.0.iter().map(|p| lowering.product(p)).collect()).collect();
    RowProgram { nodes: lowering.graph.nodes, factors: lowering.factors, rows }
}

#[derive(Default)]
struct Lowering<'a> {
    graph: LinearGraph,
    factors: Vec<SpecValue>,
    /// A factor, and its square, which is applied as that factor twice and is not one itself.
    root_and_square: Option<(&'a SpecValue, &'a SpecValue)>,
}

fn small_multiple(magnitude: &SpecValue) -> Option<u8> {
    let count = u8::try_from(magnitude.as_integer()?).ok()?;
    (count <= MAX_MULTIPLE_BY_ADDITION).then_some(count)
}

impl Lowering<'_> {
    fn product(&mut self, product: &RowProduct<'_>) -> (NodeId, NodeId) {
        let (left, right) = match product {
            RowProduct::Bracket(a, terms) => (Plus(*a), self.bracket(terms)),
            RowProduct::Conjugates { root, .. } => {
                let term = self.term(&WeightedEntry { negative: false, coeff: root, entry: 0 });
                (self.graph.add(Plus(1), term), self.graph.add(Plus(1), term.negated_if(true)))
            }
        };
        match (left, right) {
            (Plus(left), Plus(right)) => (left, right),
            // The negated entry serves every row.
            (Plus(left), Minus(right)) => (self.graph.node(LinearNode::Neg(left)), right),
            _ => unreachable!("a root is positive, and zero brackets are not derived"),
        }
    }

    /// t_1 + (t_1 + t_2) + … + (t_(n−1) + t_n). Each partial sum is a bracket of a neighbouring
    /// row, and where coefficients repeat, so do the pairs.
    fn bracket(&mut self, terms: &[WeightedEntry<'_>]) -> SignedNode {
        let (mut sum, mut previous) = (Zero, Zero);
        for term in terms {
            let term = self.term(term);
            let pair = self.graph.add(previous, term);
            (sum, previous) = (self.graph.add(sum, pair), term);
        }
        sum
    }

    fn term(&mut self, term: &WeightedEntry<'_>) -> SignedNode {
        let WeightedEntry { negative, coeff, entry } = *term;
        let has_minus = coeff.0.last_key_value().is_some_and(|(_, c)| c.is_negative());
        let magnitude = if has_minus { -coeff } else { coeff.clone() };
        let scaled = match (small_multiple(&magnitude), self.root_and_square) {
            (Some(count), _) => self.graph.multiple(count, Plus(entry)),
            (_, Some((root, square))) if magnitude == *square => {
                let once = self.scale(root.clone(), entry);
                Plus(self.scale(root.clone(), once))
            }
            _ => Plus(self.scale(magnitude, entry)),
        };
        scaled.negated_if(negative != has_minus)
    }

    fn scale(&mut self, factor: SpecValue, node: NodeId) -> NodeId {
        let number = self.factors.iter().position(|f| *f == factor).unwrap_or_else(|| {
            self.factors.push(factor);
            self.factors.len() - 1
        });
        self.graph.node(LinearNode::Scale(number, node))
    }
}

impl RowProgram {
    /// The order d.
    pub fn order(&self) -> usize {
        self.rows.len() - 1
    }

    /// How often the code for these rows reads each node.
    pub fn uses(&self, rows: Range<usize>) -> Vec<usize> {
        let mut uses = vec![0; self.nodes.len()];
        for &(left, right) in self.rows[rows].iter().flatten() {
            uses[left] += 1;
            uses[right] += 1;
        }
        for (id, node) in self.nodes.iter().enumerate().rev() {
            if uses[id] > 0 {
                node.operands().into_iter().for_each(|operand| uses[operand] += 1);
            }
        }
        uses
    }

    /// Bounds by the triangle inequality.
    pub fn growth(&self) -> Growth {
        // For each node: its bound when entries and factors are 1, and its degree in the factors.
        let mut bounds: Vec<(u64, u32)> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            bounds.push(match node {
                LinearNode::Entry(_) => (1, 0),
                LinearNode::Scale(_, a) => (bounds[a].0, bounds[a].1 + 1),
                LinearNode::Neg(a) => bounds[a],
                LinearNode::Add(a, b) | LinearNode::Sub(a, b) => {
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
