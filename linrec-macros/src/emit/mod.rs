//! Spec and rows → tokens.
//!
//! All that the macro names lives in a module of its own, which sees none of the caller's items.
//! Outside it stand only the caller's expressions and absolute paths.

mod constants;
mod definition;
mod fixed;
mod item;
#[cfg(test)]
mod snapshots;
mod steps;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use self::definition::Definition;
pub(crate) use self::item::derives;
use crate::parse::{Body, Header, Invocation, Modulus, parse};
use crate::spec::Spec;

/// The expansion of `recurrence!`, where `root` is the path of `linrec`.
pub(crate) fn expand(root: &TokenStream, input: TokenStream) -> TokenStream {
    let has_modulus =
        input.clone().into_iter().any(|t| matches!(t, TokenTree::Ident(i) if i == "modulus"));
    let private = quote!(#root::__private);
    match parse(input) {
        Invocation { header: Some(header), body: Ok(body) } => {
            item::named(&private, &header, &body)
        }
        Invocation { header: None, body: Ok(body) } => expression(&private, &body),
        Invocation { header, body: Err(error) } => {
            let stub = header.map(|header| item::named(&private, &header, &stub_body(has_modulus)));
            error.into_compile_error().into_iter().chain(stub.into_iter().flatten()).collect()
        }
    }
}

/// Keeps the uses of a type compiling, so that one mistake gives one error.
fn stub_body(has_modulus: bool) -> Body {
    Body {
        spec: Spec { coeffs: vec![1.into()], init: vec![1.into()], offset: 0 },
        symbols: Vec::new(),
        modulus: has_modulus.then_some(Modulus::Literal(1)),
        table_bytes: 0,
    }
}

fn expression(private: &TokenStream, body: &Body) -> TokenStream {
    if body.modulus.is_some() && body.symbols.is_empty() {
        // Only a type of its own can have a `const fn nth`.
        let name = Ident::new("__Recurrence", Span::call_site());
        let header =
            Header { attrs: Vec::new(), vis: syn::Visibility::Inherited, name, parameters: None };
        let item = item::named(private, &header, body);
        return quote!({ #item __Recurrence });
    }
    let module = Definition::new(private, body).module;
    let (_, home) = home(private, body);
    let symbols = symbols(private, body);
    quote!(#private::Anonymous::new({ #module &__linrec::Basis }, #home, #symbols))
}

/// The type and the value of the ring that the sequence's own methods work in.
fn home(private: &TokenStream, body: &Body) -> (TokenStream, TokenStream) {
    match &body.modulus {
        None => (quote!(#private::Exact), quote!(#private::EXACT)),
        Some(modulus) => (quote!(#private::Modulo), fixed::ring(private, modulus)),
    }
}

/// The values of the symbols. One that is no integer gets its error on its own tokens.
fn symbols(private: &TokenStream, body: &Body) -> TokenStream {
    if body.symbols.is_empty() {
        return quote!(#private::NO_SYMBOLS);
    }
    let values = body.symbols.iter().map(|symbol| {
        let span = Span::call_site().located_at(symbol.span());
        quote_spanned!(span=> #private::Symbol::new(&(#symbol)))
    });
    quote!([#(#values),*])
}
