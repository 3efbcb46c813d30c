//! Linear forms in the window, as a graph whose constructors fold and share.

use std::collections::HashMap;

/// A position in the list of nodes. Operands come before their users.
pub type NodeId = usize;

/// An operation that is linear in the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LinearNode {
    /// x_a.
    Entry(usize),
    /// A run-time factor, by number, times a node.
    Scale(usize, NodeId),
    /// A sum.
    Add(NodeId, NodeId),
    /// The first less the second.
    Sub(NodeId, NodeId),
    /// A change of sign.
    Neg(NodeId),
}

impl LinearNode {
    /// The nodes that it reads.
    pub fn operands(self) -> Vec<NodeId> {
        match self {
            Self::Entry(_) => Vec::new(),
            Self::Scale(_, a) | Self::Neg(a) => vec![a],
            Self::Add(a, b) | Self::Sub(a, b) => vec![a, b],
        }
    }
}

/// A node with a sign that costs nothing until it is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SignedNode {
    Zero,
    Plus(NodeId),
    Minus(NodeId),
}

impl SignedNode {
    pub(super) fn negated_if(self, negative: bool) -> Self {
        match self {
            Self::Plus(node) if negative => Self::Minus(node),
            Self::Minus(node) if negative => Self::Plus(node),
            _ => self,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct LinearGraph {
    pub(super) nodes: Vec<LinearNode>,
    known: HashMap<LinearNode, NodeId>,
}

impl LinearGraph {
    pub(super) fn node(&mut self, node: LinearNode) -> NodeId {
        *self.known.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        })
    }

    pub(super) fn add(&mut self, a: SignedNode, b: SignedNode) -> SignedNode {
        use SignedNode::{Minus, Plus, Zero};
        match (a, b) {
            (Zero, other) | (other, Zero) => other,
            (Plus(a), Plus(b)) => Plus(self.node(LinearNode::Add(a.max(b), a.min(b)))),
            (Minus(a), Minus(b)) => Minus(self.node(LinearNode::Add(a.max(b), a.min(b)))),
            (Plus(a), Minus(b)) | (Minus(b), Plus(a)) => {
                match self.known.get(&LinearNode::Sub(b, a)) {
                    Some(&opposite) => Minus(opposite),
                    None => Plus(self.node(LinearNode::Sub(a, b))),
                }
            }
        }
    }

    /// `count`·`a`, by doubling and adding.
    pub(super) fn multiple(&mut self, count: u8, a: SignedNode) -> SignedNode {
        if count == 0 {
            return SignedNode::Zero;
        }
        let half = self.multiple(count / 2, a);
        let twice = self.add(half, half);
        if count % 2 == 1 { self.add(twice, a) } else { twice }
    }
}
