//! Spec and rows → tokens.
//!
//! All that the macro names lives in a module of its own, which sees none of the caller's items.
//! Outside it stand only the caller's expressions and absolute paths.

mod constants;
mod definition;
mod fixed;
mod item;
mod ring;
mod rule;
mod steps;
#[cfg(test)]
pub(crate) mod tests;

use linrec_compiler::{Spec, StatedModulus};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

pub(crate) use self::{item::declare, rule::any_rule};
use crate::syntax::{ItemHeader, MacroBody, parse};

/// The expansion of `recurrence!`, where `root` is the path of `linrec`.
pub(crate) fn expand(root: &TokenStream, input: TokenStream) -> TokenStream {
    let has_modulus =
        input.clone().into_iter().any(|t| matches!(t, TokenTree::Ident(i) if i == "modulus"));
    let private = quote!(#root::__private);
    let (header, body) = parse(input);
    let expansion = body.and_then(|body| match &header {
        Some(header) => item::named(&private, header, &body),
        None => expression(&private, &body),
    });
    expansion.unwrap_or_else(|error| {
        let stub =
            header.and_then(|header| item::named(&private, &header, &stub_body(has_modulus)).ok());
        error.into_compile_error().into_iter().chain(stub.into_iter().flatten()).collect()
    })
}

/// Keeps the uses of a type compiling, so that one mistake gives one error.
fn stub_body(has_modulus: bool) -> MacroBody {
    MacroBody {
        spec: Spec {
            coeffs: vec![1.into()],
            init: vec![1.into()],
            offset: 0,
            denominators: [1.into(), 1.into()],
        },
        symbols: Vec::new(),
        modulus: has_modulus.then_some(StatedModulus::Literal(1)),
        ring: None,
        table_bytes: 0,
    }
}

fn expression(private: &TokenStream, body: &MacroBody) -> syn::Result<TokenStream> {
    if body.modulus.is_some() && body.symbols.is_empty() {
        // Only a type of its own can have a `const fn nth`.
        let item = item::named(private, &ItemHeader::hidden("__Recurrence"), body)?;
        return Ok(quote!({ #item __Recurrence }));
    }
    let (module, _) = definition::definition(private, body);
    if let Some(ring) = &body.ring {
        return Ok(ring::bound(private, &quote!(({ #module __linrec::bind })), ring, body));
    }
    let (_, default_ring) = fixed::default_ring(private, body);
    let symbols = constants::symbols(private, body);
    Ok(quote!(#private::Anonymous::new({ #module &__linrec::Basis }, #default_ring, #symbols)))
}
