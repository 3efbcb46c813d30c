//! Operations → the functions `double` and `double_plus_one`.

use std::collections::HashMap;

use linrec_compiler::rows::{LinearNode, NodeId, RowProgram};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::constants::number;

/// Names brackets and shared values, and writes all other nodes in place.
pub(super) struct StepWriter<'a> {
    program: &'a RowProgram,
    factors: &'a [Ident],
    first: usize,
    /// The factors that the statements so far use.
    scaled_by: Vec<usize>,
    /// How often the function uses each node.
    uses: Vec<usize>,
    /// What each bracket is called: after its row, and the entry that it multiplies.
    brackets: HashMap<NodeId, Ident>,
    /// The nodes that are in scope, as references.
    names: HashMap<NodeId, Ident>,
    statements: Vec<TokenStream>,
    shared_sums: usize,
}

impl<'a> StepWriter<'a> {
    pub(super) fn new(program: &'a RowProgram, factors: &'a [Ident], first: usize) -> Self {
        let mut uses = program.uses(first..first + program.order());
        let mut brackets = HashMap::new();
        for (r, row) in program.rows.iter().enumerate().skip(first).take(program.order()) {
            // A row without products is written as x0 − x0.
            uses[0] += usize::from(row.is_empty());
            for &(left, right) in row {
                let a = if let LinearNode::Neg(a) = program.nodes[left] { a } else { left };
                if a < program.order() {
                    brackets.entry(right).or_insert_with(|| format_ident!("row{r}_by_x{a}"));
                }
            }
        }
        let names = (0..program.order()).map(|a| (a, format_ident!("x{a}"))).collect();
        let (scaled_by, statements, shared_sums) = Default::default();
        Self { program, factors, first, scaled_by, uses, brackets, names, statements, shared_sums }
    }

    /// The function that computes rows `first` to `first + d − 1`.
    pub(super) fn step(mut self, formulas: &[String]) -> TokenStream {
        let (program, factors, first) = (self.program, self.factors, self.first);
        let d = program.order();
        let rows = first..first + d;
        let outputs: Vec<_> = rows.clone().map(|r| self.row(r)).collect();
        let statements = &self.statements;

        let (name, from) =
            if first == 0 { (quote!(double), "2k") } else { (quote!(double_plus_one), "2k+1") };
        let products: usize = program.rows[rows.clone()].iter().map(Vec::len).sum();
        let plural = if products == 1 { "" } else { "s" };
        let summary =
            format!(" X(k..k+{d}) → X({from}..2k+{}): {products} product{plural}.", first + d);
        let formulas = formulas[rows].iter().map(|formula| format!(" {formula}"));

        let or_unused = |name: &Ident, used: bool| if used { quote!(#name) } else { quote!(_) };
        let entries = (0..d).map(|a| or_unused(&self.names[&a], self.uses[a] > 0));
        let is_used = |factor| self.scaled_by.contains(&factor);
        let (parameter, factors) = if !self.scaled_by.is_empty() {
            let names = factors.iter().enumerate().map(|(f, name)| or_unused(name, is_used(f)));
            (quote!(factors), quote!(let [#(#names,)* ..] = factors;))
        } else {
            (quote!(_), quote!())
        };
        let d = number(d);
        quote! {
            #[doc = #summary]
            #[doc = ""]
            #[doc = " ```text"]
            #(#[doc = #formulas])*
            #[doc = " ```"]
            // SIMD entry points need the rows inlined. Unoptimised, that would only cost stack.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name<R: Arithmetic>(
                ring: &R,
                #parameter: &[R::Elem; #d],
                window: &[R::Elem; #d],
            ) -> [R::Elem; #d] {
                #factors
                let [#(#entries),*] = window;
                #(#statements)*
                [#(#outputs),*]
            }
        }
    }

    fn row(&mut self, r: usize) -> Ident {
        let name = if r == 0 { format_ident!("x_2k") } else { format_ident!("x_2k_{r}") };
        let products = self.program.rows[r].iter().map(|&(left, right)| {
            let (left, right) = (self.operand(left), self.operand(right));
            quote!((#left, #right))
        });
        let value = match &products.collect::<Vec<_>>()[..] {
            [] => quote!(ring.sub(x0, x0)),
            products => quote!(ring.dot([#(#products),*])),
        };
        self.statements.push(quote!(let #name = #value;));
        name
    }

    /// A reference to the value of a node.
    fn operand(&mut self, id: NodeId) -> TokenStream {
        if let Some(name) = self.names.get(&id) {
            return quote!(#name);
        }
        let node = self.program.nodes[id];
        let operands: Vec<_> = node.operands().into_iter().map(|id| self.operand(id)).collect();
        let value = match node {
            LinearNode::Entry(_) => unreachable!("entries are always in scope"),
            LinearNode::Scale(factor, _) => {
                self.scaled_by.push(factor);
                let factor = &self.factors[factor];
                quote!(&ring.scale(#factor, #(#operands),*))
            }
            LinearNode::Add(..) => quote!(&ring.add(#(#operands),*)),
            LinearNode::Sub(..) => quote!(&ring.sub(#(#operands),*)),
            LinearNode::Neg(_) => quote!(&ring.neg(#(#operands),*)),
        };
        let name = match self.brackets.get(&id) {
            Some(name) => name.clone(),
            None if self.uses[id] > 1 => self.shared_name(node),
            None => return value,
        };
        self.statements.push(quote!(let #name = #value;));
        self.names.insert(id, name.clone());
        quote!(#name)
    }

    fn shared_name(&mut self, node: LinearNode) -> Ident {
        let d = self.program.order();
        match node {
            LinearNode::Scale(factor, a) if a < d => format_ident!("x{a}_{}", self.factors[factor]),
            LinearNode::Neg(a) if a < d => format_ident!("minus_x{a}"),
            LinearNode::Add(a, b) if a < d && a == b => format_ident!("twice_x{a}"),
            LinearNode::Add(a, b) if a.max(b) < d => format_ident!("x{a}_plus_x{b}"),
            LinearNode::Sub(a, b) if a.max(b) < d => format_ident!("x{a}_minus_x{b}"),
            _ => {
                self.shared_sums += 1;
                format_ident!("partial_sum{}", self.shared_sums)
            }
        }
    }
}
