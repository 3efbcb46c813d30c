//! Chains → tokens.

use linrec_chains::{Step, Steps};
use num_bigint::BigUint;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::FactorChain;
use crate::emit::declare;
use crate::syntax::ItemHeader;

/// The struct of `header`, with the chain as its `run`.
pub(super) fn item(
    root: &TokenStream,
    header: &ItemHeader,
    factors: &[FactorChain],
) -> TokenStream {
    let name = &header.name;
    let whole = factors.iter().fold(Steps::default(), |whole, factor| whole.then(&factor.steps));
    let index: BigUint = factors.iter().map(|factor| &factor.index).product();
    let functions = functions(factors);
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
    declare(header, &docs(factors, &whole), &items)
}

fn docs(factors: &[FactorChain], whole: &Steps) -> String {
    let (steps, doublings) = (whole.list().len(), whole.doublings());
    let counts = format!("additions: {}, doublings: {doublings}", steps - doublings);
    let chains = String::from_iter(factors.iter().map(|factor| match word_terms(factor) {
        Some(terms) => {
            let terms: Vec<_> = terms.iter().map(u64::to_string).collect();
            format!("{}: {}\n", factor.index, terms.join(", "))
        }
        None => format!("{}: {} steps\n", factor.index, factor.steps.list().len()),
    }));
    format!("A Lucas chain of length {steps} ({counts}).\n\n```text\n{chains}```")
}

fn word_terms(factor: &FactorChain) -> Option<Vec<u64>> {
    (factor.index.bits() <= 64).then(|| factor.steps.terms())
}

/// `run`, and a function for each factor if there are several. Inlining those would make one
/// function so long that it takes minutes to optimise.
fn functions(factors: &[FactorChain]) -> TokenStream {
    let signature = quote!(<F: Differential>(f: &F, x1: &F::Value) -> F::Value);
    match factors {
        [] => quote!(
            pub fn run<F: Differential>(_: &F, x1: &F::Value) -> F::Value {
                x1.clone()
            }
        ),
        [zero] if zero.steps == Steps::ZERO => {
            quote!(
                pub fn run<F: Differential>(f: &F, _: &F::Value) -> F::Value {
                    f.zero()
                }
            )
        }
        [factor] => {
            let body = body(factor);
            quote!(pub fn run #signature { #body })
        }
        _ => {
            let name = |factor: &FactorChain| format_ident!("times_{}", factor.index.to_string());
            let mut distinct: Vec<_> = factors.iter().collect();
            distinct.sort_by_key(|factor| &factor.index);
            distinct.dedup_by_key(|factor| &factor.index);
            let (names, bodies): (Vec<_>, Vec<_>) =
                distinct.iter().map(|f| (name(f), body(f))).unzip();
            let (first, later) = (name(&factors[0]), factors[1..].iter().map(name));
            quote! {
                pub fn run #signature {
                    let mut x = #first(f, x1);
                    #(x = #later(f, &x);)*
                    x
                }

                #(#[inline(never)] fn #names #signature { #bodies })*
            }
        }
    }
}

/// One statement a step. A value is named by its index, or by its step if the index is big.
fn body(factor: &FactorChain) -> TokenStream {
    let (steps, terms) = (factor.steps.list(), word_terms(factor));
    let name = |position: usize| -> Ident {
        match &terms {
            Some(terms) => format_ident!("x{}", terms[position + 1]),
            None if position == 0 => format_ident!("x1"),
            None => format_ident!("step{position}"),
        }
    };
    let mut calls = steps.iter().enumerate().map(|(i, step)| {
        let call = match *step {
            Step::Double(m) => {
                let m = name(m);
                quote!(f.double(#m))
            }
            Step::Add(operands) => {
                let [m, n, difference] = operands.map(name);
                let add =
                    if factor.steps.completes_factor(i) { quote!(last_add) } else { quote!(add) };
                quote!(f.#add(#m, #n, #difference))
            }
            Step::Subtract(operands) => {
                let [m, n, sum] = operands.map(name);
                quote!(f.add(#m, &f.negate(#n), #sum))
            }
        };
        (name(i + 1), call)
    });
    let last = calls.next_back().map(|(_, call)| call);
    let (names, calls): (Vec<_>, Vec<_>) = calls.unzip();
    quote! {
        #(let #names = &#calls;)*
        #last
    }
}
