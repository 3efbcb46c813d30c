//! The module that holds a sequence's rows and constants, and the text that describes them.

use linrec_compiler::Spec;
use linrec_compiler::rows::FormulaPrinter;
use num_traits::One;
use proc_macro2::TokenStream;
use quote::quote;

use super::constants::{Quotient, denominators, limbs, list, number, quotients, runs, whole};
use super::rule::EmittedRule;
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
    let (printer, lists) = (FormulaPrinter::new(&symbols), quotients(spec));
    let mut docs = describe(spec, &lists[1], &printer);
    let (items, engine, constants) = if is_unrolled(spec) {
        let (d, n) = (number(spec.coeffs.len()), number(spec.init.len()));
        // With its symbols at hand, a sequence of floats can compute its constants anew, and exactly.
        let keeps_symbols = !symbols.is_empty() && (spec.has_fractions() || body.ring.is_some());
        let kept = keeps_symbols.then(|| number(symbols.len())).into_iter();
        let engine = quote!(Unrolled<R, Self, #d, #n #(, #kept)*>);
        (unrolled(spec, &lists, &printer, &mut docs), engine, quote!(LISTS))
    } else {
        (looped(spec, &lists), quote!(Looped<R>), quote!(RUNS))
    };
    let denominators = Vec::from_iter(denominators(spec).iter().map(limbs));
    let denominators = (!denominators.is_empty())
        .then(|| quote!(const DENOMINATORS: &'static [&'static [u64]] = &[#(#denominators),*];));
    let is_listed = is_unrolled(spec) && body.modulus.is_none() && body.ring.is_none();
    let values = is_listed.then(|| {
        quote!(
            const VALUES: Values = (&LISTS.coeffs, &LISTS.init, LISTS.offset);
        )
    });
    let count = number(symbols.len());
    let from_elements = body.ring.is_some().then(|| {
        quote! {
            pub type Bound<R> = <Basis as Definition>::Over<R>;

            #[inline]
            pub fn bind<R: Ring>(symbols: [R::Elem; #count], ring: R) -> Bound<R> {
                #constants.bind_elements(ring, symbols)
            }
        }
    });
    let module = quote! {
        mod __linrec {
            use #private::generated::*;

            pub struct Basis;
            #items

            impl Definition for Basis {
                type Over<R: Ring> = #engine;
                #denominators
                #values

                #[inline]
                fn bind<R: Ring>(ring: R, symbols: &Symbols) -> Self::Over<R> {
                    #constants.bind(ring, symbols)
                }
            }
            #from_elements
        }
    };
    (module, docs)
}

fn describe(spec: &Spec, init: &[Quotient], printer: &FormulaPrinter<'_>) -> String {
    let mut shown = Vec::from_iter(init.iter().take(SHOWN_TERMS).map(|value| show(printer, value)));
    shown.extend((init.len() > SHOWN_TERMS).then(|| "…".to_owned()));
    let (order, rule) = (spec.coeffs.len(), printer.rule("a", &spec.coeffs, SHOWN_TERMS));
    let left = Some(&spec.denominators[0]).filter(|x| !x.is_one()).map(|x| format!("{x}·"));
    let (left, offset, init) = (left.unwrap_or_default(), spec.offset, shown.join(", "));
    let block = format!("{left}a(n) = {rule}\nstarting at a({offset}) with {init}");
    format!("A linear recurrence of order {order}.\n\n```text\n{block}\n```")
}

/// `5`, `1/6` or `(p + 1)/2`.
fn show(printer: &FormulaPrinter<'_>, (numerator, denominator): &Quotient) -> String {
    match (printer.value(numerator), numerator.0.len()) {
        (text, _) if denominator.is_one() => text,
        (text, ..2) => format!("{text}/{denominator}"),
        (text, _) => format!("({text})/{denominator}"),
    }
}

fn unrolled(
    spec: &Spec,
    [coeffs, init]: &[Vec<Quotient>; 2],
    printer: &FormulaPrinter<'_>,
    docs: &mut String,
) -> TokenStream {
    // Exact terms run the rows of fractions on whole multiples of them, so those rows take any values.
    let is_general = !spec.denominators[0].is_one();
    let rows = if is_general {
        EmittedRule::general(&spec.coeffs)
    } else {
        EmittedRule::new(&spec.coeffs, printer)
    };
    let legend =
        "Its doubling rows, where X follows the same rule from 0, …, 0, 1, and xi is X(k+i):";
    *docs += &format!("\n\n{legend}\n\n```text\n{}\n```", rows.formulas.join("\n"));

    let factors = if is_general { list(coeffs) } else { list(&whole(&rows.factors)) };
    let (d, n, offset) = (number(coeffs.len()), number(init.len()), number(spec.offset));
    let (items, coeffs, init) = (rows.items, list(coeffs), list(init));
    quote! {
        impl Rows<#d> for Basis { #items }

        pub const LISTS: Lists<#d, #n> =
            Lists { coeffs: #coeffs, init: #init, offset: #offset, factors: &#factors };
    }
}

fn looped(spec: &Spec, [coeffs, init]: &[Vec<Quotient>; 2]) -> TokenStream {
    let (coeffs, init, offset) = (runs(coeffs), runs(init), number(spec.offset));
    quote! {
        require_loop_engine!();

        const RUNS: Runs = Runs { coeffs: &#coeffs, init: &#init, offset: #offset };
    }
}

/// A symbol on one line, in brackets unless it is a single word.
fn symbol_name(tokens: &TokenStream) -> String {
    let text = tokens.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    if text.contains(' ') { format!("({text})") } else { text }
}
