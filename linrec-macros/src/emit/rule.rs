//! Coefficients → the items of `impl Rows`.

use linrec_compiler::SpecValue;
use linrec_compiler::rows::{FormulaPrinter, LinearNode, RowProgram, derive, leading_terms, lower};
use linrec_runtime::Growth;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::constants::number;
use super::steps::StepWriter;

/// The rows of one rule.
pub(super) struct EmittedRule {
    pub(super) items: TokenStream,
    pub(super) formulas: Vec<String>,
    pub(super) factors: Vec<SpecValue>,
}

impl EmittedRule {
    pub(super) fn new(coeffs: &[SpecValue], printer: &FormulaPrinter<'_>) -> Self {
        Self::emit(coeffs, printer, false)
    }

    /// The rows of every rule with zeros where `coeffs` has them. Their factors are its coefficients.
    pub(super) fn general(coeffs: &[SpecValue]) -> Self {
        let letters = Vec::from_iter((1..=coeffs.len()).map(|lag| format!("c{lag}")));
        Self::emit(&general_coeffs(coeffs), &FormulaPrinter::new(&letters), true)
    }

    fn emit(coeffs: &[SpecValue], printer: &FormulaPrinter<'_>, is_general: bool) -> Self {
        let rows = derive(coeffs);
        let mut program = lower(&rows);
        if is_general {
            number_factors_by_lag(&mut program, coeffs);
        }
        let formulas: Vec<_> =
            rows.iter().enumerate().map(|(r, row)| printer.row(r, row)).collect();
        let name = |(i, factor)| factor_name(&printer.value(factor), i);
        let names = Vec::from_iter(program.factors.iter().enumerate().map(name));
        let steps = [0, 1].map(|first| StepWriter::new(&program, &names, first).step(&formulas));
        let leading = leading_terms(coeffs).into_iter().map(number);
        let Growth { bracket, row, degree } = program.growth();
        let [bracket, row, degree] = [bracket, row, degree.into()].map(number);
        let bits =
            String::from_iter(coeffs.iter().rev().map(|c| if c.0.is_empty() { '0' } else { '1' }));
        let lags =
            bits.contains('0').then(|| syn::LitInt::new(&format!("0b{bits}"), Span::call_site()));
        let (lags, general) = (lags.into_iter(), is_general.then_some(true).into_iter());
        let items = quote! {
            #(#steps)*

            const GROWTH: Growth = Growth { bracket: #bracket, row: #row, degree: #degree };
            const LEADING: &'static [i64] = &[#(#leading),*];
            #(const LAGS: u32 = #lags;)*
            #(const IS_GENERAL: bool = #general;)*
        };
        Self { items, formulas, factors: program.factors }
    }
}

/// `impl Rows<d> for name`, for any rule of each order that follows the name.
pub(crate) fn any_rule(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let name = tokens.next();
    let implement = |d: proc_macro2::TokenTree| {
        let order = d.to_string().parse().expect("an order follows the name");
        let items = EmittedRule::general(&vec![1.into(); order]).items;
        quote!(impl Rows<#d> for #name { #items })
    };
    tokens.map(implement).collect()
}

/// Symbol j in place of each coefficient j that is not 0.
fn general_coeffs(coeffs: &[SpecValue]) -> Vec<SpecValue> {
    let general = |(j, c): (usize, &SpecValue)| {
        if c.0.is_empty() { c.clone() } else { SpecValue::symbol(j) }
    };
    coeffs.iter().enumerate().map(general).collect()
}

fn number_factors_by_lag(program: &mut RowProgram, coeffs: &[SpecValue]) {
    for node in &mut program.nodes {
        if let LinearNode::Scale(factor, _) = node {
            let lag = coeffs.iter().position(|c| *c == program.factors[*factor]);
            *factor = lag.expect("each factor of general rows is a coefficient");
        }
    }
    program.factors = coeffs.to_vec();
}

/// `times_5` or `times_p`. Longer factors go by their position.
fn factor_name(text: &str, position: usize) -> Ident {
    if text.len() <= 20 && text.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_') {
        format_ident!("times_{text}")
    } else {
        format_ident!("factor{position}")
    }
}
