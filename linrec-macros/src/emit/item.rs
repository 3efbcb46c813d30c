//! The named form: a struct, its docs and its traits.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::definition::{DefinitionModule, is_unrolled};
use super::{fixed, home, symbols};
use crate::syntax::{ItemHeader, MacroBody};

pub(super) fn named(private: &TokenStream, header: &ItemHeader, body: &MacroBody) -> TokenStream {
    let ItemHeader { attrs, vis, name, parameters } = header;
    let DefinitionModule { module, docs } = DefinitionModule::new(private, body);
    let docs = docs.iter().map(|line| format!(" {line}").trim_end().to_owned());
    let derives = derives(header);
    let fields = parameters.as_ref().map_or(quote!(;), ToTokens::to_token_stream);
    let conditions = header.conditions();

    let (home_type, home) = home(private, body);
    let symbols = symbols(private, body);
    let (constructor, bindings) =
        parameters.as_ref().map(|fields| with_parameters(header, fields)).unzip();
    let const_nth = match &body.modulus {
        Some(modulus) if parameters.is_none() && is_unrolled(&body.spec) => {
            fixed::const_nth(private, name, body, modulus)
        }
        _ => TokenStream::new(),
    };
    quote! {
        #(#attrs)*
        #[doc = ""]
        #(#[doc = #docs])*
        #[derive(#(#derives),*)]
        #vis struct #name #fields

        #(#conditions)*
        const _: () = {
            #module

            impl #private::Spec for #name {
                type Definition = __linrec::Basis;
                type Home = #home_type;

                #[inline]
                fn home(&self) -> Self::Home {
                    #home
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
    }
}

/// The usual traits, less those that the caller derives.
pub(crate) fn derives(header: &ItemHeader) -> Vec<TokenStream> {
    let usual = [("clone", "Clone"), ("fmt", "Debug"), ("marker", "Copy"), ("default", "Default")];
    let count = if header.parameters.is_some() { 2 } else { usual.len() };
    let attrs: TokenStream = header.attrs.iter().map(ToTokens::to_token_stream).collect();
    let missing = usual[..count].iter().filter(|(_, name)| !mentions(attrs.clone(), name));
    let ident = |name| Ident::new(name, Span::call_site());
    missing
        .map(|(module, name)| (ident(module), ident(name)))
        .map(|(m, n)| quote!(::core::#m::#n))
        .collect()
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
