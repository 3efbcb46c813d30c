//! The module that holds a sequence's rows and constants, and the text that describes them.

use linrec_compiler::Spec;
use linrec_compiler::rows::{FormulaPrinter, derive, leading_terms, lower};
use linrec_runtime::Growth;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::constants::{list, number, runs};
use super::steps::StepWriter;
use crate::syntax::MacroBody;

/// Straight-line code grows as d², and so does the time to compile it.
const MAX_UNROLLED_ORDER: usize = 32;
/// An unrolled sequence keeps its initial values on the stack.
const MAX_UNROLLED_INIT: usize = 256;
/// How many terms of a long rule, or of its initial values, the docs show.
const SHOWN_TERMS: usize = 32;

pub(super) fn is_unrolled(spec: &Spec) -> bool {
    spec.coeffs.len() <= MAX_UNROLLED_ORDER && spec.init.len() <= MAX_UNROLLED_INIT
}

/// `mod __linrec`, whose type `Basis` implements `Definition`, and the docs of the sequence.
pub(super) fn definition(private: &TokenStream, body: &MacroBody) -> (TokenStream, String) {
    let (spec, symbols) = (&body.spec, Vec::from_iter(body.symbols.iter().map(symbol_name)));
    let printer = FormulaPrinter { symbols: &symbols };
    let mut docs = describe(spec, &printer);
    let items = if is_unrolled(spec) { unrolled(spec, &printer, &mut docs) } else { looped(spec) };
    let module = quote! {
        mod __linrec {
            use #private::generated::*;

            pub struct Basis;
            #items
        }
    };
    (module, docs)
}

fn describe(Spec { coeffs, init, offset, .. }: &Spec, printer: &FormulaPrinter<'_>) -> String {
    let mut shown = Vec::from_iter(init.iter().take(SHOWN_TERMS).map(|value| printer.value(value)));
    shown.extend((init.len() > SHOWN_TERMS).then(|| "…".to_owned()));
    let (order, rule, init) = (coeffs.len(), printer.rule(coeffs, SHOWN_TERMS), shown.join(", "));
    let block = format!("{rule}\nstarting at a({offset}) with {init}");
    format!("A linear recurrence of order {order}.\n\n```text\n{block}\n```")
}

fn unrolled(spec: &Spec, printer: &FormulaPrinter<'_>, docs: &mut String) -> TokenStream {
    let rows = derive(&spec.coeffs);
    let program = lower(&rows);
    let formulas: Vec<_> = rows.iter().enumerate().map(|(r, row)| printer.row(r, row)).collect();
    let legend =
        "Its doubling rows, where X follows the same rule from 0, …, 0, 1, and xi is X(k+i):";
    *docs += &format!("\n\n{legend}\n\n```text\n{}\n```", formulas.join("\n"));

    let name = |(i, factor)| factor_name(&printer.value(factor), i);
    let names = Vec::from_iter(program.factors.iter().enumerate().map(name));
    let steps = [0, 1].map(|first| StepWriter::new(&program, &names, first).step(&formulas));
    let leading = leading_terms(&spec.coeffs).into_iter().map(number);
    let Growth { bracket, row, degree } = program.growth();
    let [bracket, row, degree] = [bracket, row, degree.into()].map(number);
    let (coeffs, init, factors) = (list(&spec.coeffs), list(&spec.init), list(&program.factors));
    let (d, n, offset) = (number(spec.coeffs.len()), number(spec.init.len()), number(spec.offset));
    quote! {
        impl Rows<#d> for Basis {
            #(#steps)*

            const GROWTH: Growth = Growth { bracket: #bracket, row: #row, degree: #degree };
            const LEADING: &'static [i64] = &[#(#leading),*];
        }

        pub const LISTS: Lists<#d, #n> =
            Lists { coeffs: #coeffs, init: #init, offset: #offset, factors: &#factors };

        impl Definition for Basis {
            type Over<R: Ring> = Unrolled<R, Self, #d, #n>;

            #[inline]
            fn bind<R: Ring>(ring: R, symbols: &Symbols) -> Self::Over<R> {
                LISTS.bind(ring, symbols)
            }
        }
    }
}

fn looped(spec: &Spec) -> TokenStream {
    let (coeffs, init, offset) = (runs(&spec.coeffs), runs(&spec.init), number(spec.offset));
    quote! {
        require_loop_engine!();

        const RUNS: Runs = Runs { coeffs: &#coeffs, init: &#init, offset: #offset };

        impl Definition for Basis {
            type Over<R: Ring> = Looped<R>;

            fn bind<R: Ring>(ring: R, symbols: &Symbols) -> Self::Over<R> {
                RUNS.bind(ring, symbols)
            }
        }
    }
}

/// A symbol on one line, in brackets unless it is a single word.
fn symbol_name(tokens: &TokenStream) -> String {
    let text = tokens.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    if text.contains(' ') { format!("({text})") } else { text }
}

/// `times_5` or `times_p`. Longer factors go by their position.
fn factor_name(text: &str, position: usize) -> Ident {
    if text.len() <= 20 && text.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_') {
        format_ident!("times_{text}")
    } else {
        format_ident!("factor{position}")
    }
}
