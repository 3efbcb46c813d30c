//! Chains → tokens.

use std::collections::BTreeMap;

use linrec_chains::{Step, Steps};
use num_bigint::BigUint;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::search::FactorChain;
use crate::emit::declare;
use crate::syntax::ItemHeader;

/// The struct of `header`, with the chain as its `run`.
pub(super) fn item(root: &TokenStream, header: &ItemHeader, chain: &[FactorChain]) -> TokenStream {
    let name = &header.name;
    let whole = chain.iter().fold(Steps::default(), |whole, factor| whole.then(&factor.steps));
    let index: BigUint = chain.iter().map(|factor| &factor.index).product();
    let functions = functions(chain);
    let (len, is_empty) = (Literal::usize_unsuffixed(whole.list().len()), whole.list().is_empty());
    let terms = (index.bits() <= 64).then(|| {
        let terms = whole.terms().into_iter().map(Literal::u64_unsuffixed);
        quote! {
            /// 0, 1, and the index that each step reaches.
            #[must_use]
            pub const fn terms(&self) -> &'static [::core::primitive::u64] {
                &[#(#terms),*]
            }
        }
    });
    let items = quote! {
        // A module of its own keeps the caller's constants from turning names into patterns.
        mod __linrec {
            use #root::Differential;

            #functions
        }

        impl #root::LucasChain for #name {
            #[inline]
            fn run<F: #root::Differential>(&self, __f: &F, __x1: &F::Value) -> F::Value {
                __linrec::run(__f, __x1)
            }
        }

        impl #name {
            /// The number of steps.
            #[must_use]
            pub const fn len(&self) -> ::core::primitive::usize {
                #len
            }

            /// Whether there is no step.
            #[must_use]
            pub const fn is_empty(&self) -> ::core::primitive::bool {
                #is_empty
            }

            #terms
        }
    };
    declare(header, &docs(chain, &whole), &items)
}

fn docs(factors: &[FactorChain], whole: &Steps) -> String {
    let (steps, doublings) = (whole.list().len(), whole.doublings());
    let counts = format!("additions: {}, doublings: {doublings}", steps - doublings);
    let chains = String::from_iter(factors.iter().map(|factor| {
        let terms = word_terms(factor).map(|all| Vec::from_iter(all.iter().map(u64::to_string)));
        let length = format!("{} steps", factor.steps.list().len());
        format!("{}: {}\n", factor.index, terms.map_or(length, |terms| terms.join(", ")))
    }));
    format!("A Lucas chain of length {steps} ({counts}).\n\n```text\n{chains}```")
}

fn word_terms(factor: &FactorChain) -> Option<Vec<u64>> {
    (factor.index.bits() <= 64).then(|| factor.steps.terms())
}

/// `run`, and a function for each factor if there are several. Inlining those would make one
/// function so long that it takes minutes to optimise.
fn functions(factors: &[FactorChain]) -> TokenStream {
    let signature = |f, x1| quote!(<F: Differential>(#f: &F, #x1: &F::Value) -> F::Value);
    let (unused, usual) = (quote!(_), signature(quote!(f), quote!(x1)));
    let name = |factor: &FactorChain| format_ident!("times_{}", factor.index.to_string());
    let (signature, run) = match factors {
        [] => (signature(unused, quote!(x1)), quote!(x1.clone())),
        [zero] if zero.steps == Steps::ZERO => (signature(quote!(f), unused), quote!(f.zero())),
        [factor] => (usual.clone(), body(factor)),
        [first, later @ ..] => {
            let (first, later) = (name(first), later.iter().map(name));
            (usual.clone(), quote!(let mut x = #first(f, x1); #(x = #later(f, &x);)* x))
        }
    };
    let several = factors.iter().filter(|_| factors.len() > 1);
    let distinct = BTreeMap::from_iter(several.map(|factor| (&factor.index, factor)));
    let (names, bodies): (Vec<_>, Vec<_>) = distinct.values().map(|f| (name(f), body(f))).unzip();
    quote! {
        pub fn run #signature { #run }
        #(#[inline(never)] fn #names #usual { #bodies })*
    }
}

/// One statement a step. A value is named by its index, or by its step if the index is big.
fn body(factor: &FactorChain) -> TokenStream {
    let (steps, terms) = (factor.steps.list(), word_terms(factor));
    let name = |position: usize| match &terms {
        Some(terms) => format_ident!("x{}", terms[position + 1]),
        None if position == 0 => format_ident!("x1"),
        None => format_ident!("step{position}"),
    };
    let call = |method: TokenStream, operands: &[usize]| {
        let operands = operands.iter().copied().map(name);
        quote!(f.#method(#(#operands),*))
    };
    let mut calls = steps.iter().enumerate().map(|(i, step)| match *step {
        Step::Double(m) => call(quote!(double), &[m]),
        Step::Add(inputs) if factor.steps.completes_factor(i) => call(quote!(last_add), &inputs),
        Step::Add(inputs) => call(quote!(add), &inputs),
        Step::Subtract(operands) => {
            let [m, n, sum] = operands.map(name);
            quote!(f.add(#m, &f.negate(#n), #sum))
        }
    });
    let (names, last) = ((1..steps.len()).map(name), calls.next_back());
    quote!(#(let #names = &#calls;)* #last)
}
