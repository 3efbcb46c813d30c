//! The named form: a struct, its docs and its traits.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::constants::symbols;
use super::definition::{definition, is_unrolled};
use super::{fixed, ring};
use crate::syntax::{ItemHeader, MacroBody};

pub(super) fn named(
    private: &TokenStream,
    header: &ItemHeader,
    body: &MacroBody,
) -> syn::Result<TokenStream> {
    let ItemHeader { name, parameters, .. } = header;
    let (module, docs) = definition(private, body);
    let (constructor, bindings) =
        parameters.as_ref().map(|fields| with_parameters(header, fields)).unzip();
    let sequence = match &body.ring {
        None => in_default_ring(private, header, body, bindings.as_ref()),
        Some(ring) => {
            let engine = ring::bound(private, &quote!(__linrec::bind), ring, body);
            let ring_type = ring::ring_type(header, ring)?;
            quote! {
                #private::bound_sequence!(#name, __linrec::Bound<#ring_type>, |__sequence| {
                    #bindings
                    #engine
                });
                #private::sequence_traits!(any_ring #name);
            }
        }
    };
    let const_nth = is_fixed(header, body).then(|| fixed::const_nth(private, name, body));
    let items = quote!(#module #sequence #constructor #const_nth);
    Ok(declare(header, &docs, &items))
}

/// Whether the sequence gets a table, and a `const fn nth`.
fn is_fixed(header: &ItemHeader, body: &MacroBody) -> bool {
    body.modulus.is_some() && header.parameters.is_none() && is_unrolled(&body.spec)
}

fn in_default_ring(
    private: &TokenStream,
    header: &ItemHeader,
    body: &MacroBody,
    bindings: Option<&TokenStream>,
) -> TokenStream {
    let (name, (ring_type, default_ring)) = (&header.name, fixed::default_ring(private, body));
    let tabulated = is_fixed(header, body).then(|| {
        quote! {
            #[inline]
            fn tabulated(&self, __n: ::core::primitive::u64) -> ::core::option::Option<::core::primitive::u64> {
                __FIXED.covers(__n).then(|| #name::nth(self, __n))
            }
        }
    });
    let (symbols, receiver) =
        (symbols(private, body), bindings.map(|_| quote!(let __sequence = self;)));
    quote! {
        impl #private::MacroMade for #name {
            type Definition = __linrec::Basis;
            type DefaultRing = #ring_type;

            #[inline]
            fn default_ring(&self) -> Self::DefaultRing {
                #default_ring
            }

            #[inline]
            fn symbols(&self) -> impl ::core::convert::AsRef<#private::Symbols> {
                #receiver
                #bindings
                #symbols
            }

            #tabulated
        }

        #private::sequence_traits!(#name);
    }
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
        let Self { #(#names),* } = ::core::clone::Clone::clone(__sequence);
        let _ = (#(&#names,)*);
    };
    (constructor, bindings)
}
