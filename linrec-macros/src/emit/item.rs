//! The named form: a struct, its docs and its traits.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::definition::{definition, is_unrolled};
use super::{fixed, symbols};
use crate::syntax::{ItemHeader, MacroBody};

pub(super) fn named(private: &TokenStream, header: &ItemHeader, body: &MacroBody) -> TokenStream {
    let ItemHeader { name, parameters, .. } = header;
    let (module, docs) = definition(private, body);
    let (ring_type, default_ring) = fixed::default_ring(private, body);
    let symbols = symbols(private, body);
    let (constructor, bindings) =
        parameters.as_ref().map(|fields| with_parameters(header, fields)).unzip();
    let is_fixed = body.modulus.is_some() && parameters.is_none() && is_unrolled(&body.spec);
    let const_nth = is_fixed.then(|| fixed::const_nth(private, name, body));
    let items = quote! {
        #module

        impl #private::MacroMade for #name {
            type Definition = __linrec::Basis;
            type DefaultRing = #ring_type;

            #[inline]
            fn default_ring(&self) -> Self::DefaultRing {
                #default_ring
            }

            #[inline]
            fn symbols(&self) -> impl ::core::convert::AsRef<#private::Symbols> {
                #bindings
                #symbols
            }
        }

        #private::sequence_traits!(#name);
        #constructor
        #const_nth
    };
    declare(header, &docs, &items)
}

/// The struct of `header` with `docs` after the caller's own, and `items` in a scope of their own.
pub(crate) fn declare(header: &ItemHeader, docs: &str, items: &TokenStream) -> TokenStream {
    let ItemHeader { attrs, vis, name, parameters } = header;
    let docs = docs.lines().map(|line| format!(" {line}").trim_end().to_owned());
    let fields = parameters.as_ref().map_or(quote!(;), ToTokens::to_token_stream);
    let conditions = attrs.iter().filter(|attr| attr.path().is_ident("cfg"));
    // The usual traits, less those that the caller derives.
    let usual = [("clone", "Clone"), ("fmt", "Debug"), ("marker", "Copy"), ("default", "Default")];
    let derives = usual[..if parameters.is_some() { 2 } else { 4 }]
        .iter()
        .filter(|(_, name)| !mentions(quote!(#(#attrs)*), name))
        .map(|(module, name)| (format_ident!("{module}"), format_ident!("{name}")))
        .map(|(module, name)| quote!(::core::#module::#name));
    quote! {
        #(#attrs)*
        #[doc = ""]
        #(#[doc = #docs])*
        #[derive(#(#derives),*)]
        #vis struct #name #fields

        #(#conditions)*
        const _: () = { #items };
    }
}

fn mentions(tokens: TokenStream, name: &str) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions(group.stream(), name),
        TokenTree::Ident(ident) => ident == name,
        _ => false,
    })
}

/// The constructor, and the statement that brings the parameters into scope for the symbols.
fn with_parameters(header: &ItemHeader, fields: &syn::FieldsNamed) -> (TokenStream, TokenStream) {
    let ItemHeader { vis, name, .. } = header;
    let names: Vec<_> = fields.named.iter().map(|field| &field.ident).collect();
    let types = fields.named.iter().map(|field| &field.ty);
    let constructor = quote! {
        impl #name {
            /// The sequence with these parameters.
            #[must_use]
            #vis const fn new(#(#names: #types),*) -> Self {
                Self { #(#names),* }
            }
        }
    };
    let bindings = quote! {
        let Self { #(#names),* } = ::core::clone::Clone::clone(self);
        let _ = (#(&#names,)*);
    };
    (constructor, bindings)
}
