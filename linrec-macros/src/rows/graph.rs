//! Linear forms in the window, as a graph whose constructors fold and share.

use std::collections::HashMap;

/// A position in [`Graph::nodes`]. Operands come before their users.
pub(crate) type NodeId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// x_a.
    Entry(usize),
    /// A run-time factor, by number, times a node.
    Scale(usize, NodeId),
    Add(NodeId, NodeId),
    Sub(NodeId, NodeId),
    Neg(NodeId),
}

impl Node {
    pub(crate) fn operands(self) -> impl Iterator<Item = NodeId> {
        let operands = match self {
            Self::Entry(_) => [None, None],
            Self::Scale(_, a) | Self::Neg(a) => [Some(a), None],
            Self::Add(a, b) | Self::Sub(a, b) => [Some(a), Some(b)],
        };
        operands.into_iter().flatten()
    }
}

/// A node with a sign that costs nothing until it is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Zero,
    Plus(NodeId),
    Minus(NodeId),
}

impl Form {
    pub(crate) fn negated_if(self, negative: bool) -> Self {
        match self {
            Self::Plus(node) if negative => Self::Minus(node),
            Self::Minus(node) if negative => Self::Plus(node),
            _ => self,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
    known: HashMap<Node, NodeId>,
}

impl Graph {
    pub(crate) fn node(&mut self, node: Node) -> NodeId {
        *self.known.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        })
    }

    pub(crate) fn add(&mut self, a: Form, b: Form) -> Form {
        use Form::{Minus, Plus, Zero};
        match (a, b) {
            (Zero, other) | (other, Zero) => other,
            (Plus(a), Plus(b)) => Plus(self.node(Node::Add(a.max(b), a.min(b)))),
            (Minus(a), Minus(b)) => Minus(self.node(Node::Add(a.max(b), a.min(b)))),
            (Plus(a), Minus(b)) | (Minus(b), Plus(a)) => match self.known.get(&Node::Sub(b, a)) {
                Some(&opposite) => Minus(opposite),
                None => Plus(self.node(Node::Sub(a, b))),
            },
        }
    }

    /// `count`·`a`, by doubling and adding.
    pub(crate) fn multiple(&mut self, count: u8, a: Form) -> Form {
        if count == 0 {
            return Form::Zero;
        }
        let half = self.multiple(count / 2, a);
        let twice = self.add(half, half);
        if count % 2 == 1 { self.add(twice, a) } else { twice }
    }
}
