//! The key `ring`: a sequence that is bound where the macro stands.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;

use crate::syntax::{ItemHeader, MacroBody};

/// The engine in `ring`, where `bind` is the path of the function that makes it.
pub(super) fn bound(
    private: &TokenStream,
    bind: &TokenStream,
    ring: &TokenStream,
    body: &MacroBody,
) -> TokenStream {
    let name = quote_spanned!(Span::mixed_site()=> __ring);
    let elements = body.symbols.iter().map(|symbol| {
        let span = Span::call_site().located_at(symbol.span());
        quote_spanned!(span=> (&&&#private::SymbolIn(&#name, &(#symbol))).element())
    });
    let traits = (!body.symbols.is_empty()).then(|| quote!(use #private::elements::*;));
    quote!({
        #traits
        let #name = ::core::clone::Clone::clone(&(#ring));
        #bind([#(#elements),*], #name)
    })
}

/// The type of `ring`, which a named sequence must state: that of a parameter, the one after `as`, or
/// the path that the expression starts with.
pub(super) fn ring_type(header: &ItemHeader, ring: &TokenStream) -> syn::Result<TokenStream> {
    let tokens = Vec::from_iter(ring.clone());
    let is_cast = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "as");
    if let Some(cast) = tokens.iter().rposition(is_cast) {
        return Ok(tokens[cast + 1..].iter().cloned().collect());
    }
    let leading_type = |input: ParseStream<'_>| {
        let syn::ExprPath { mut path, .. } = input.parse()?;
        let is_call = input.peek(syn::token::Paren);
        input.parse::<TokenStream>()?;
        let mut parameters = header.parameters.iter().flat_map(|fields| &fields.named);
        if let Some(field) = parameters.find(|field| path.get_ident() == field.ident.as_ref()) {
            return Ok(Some(field.ty.to_token_stream()));
        }
        let kept = path.segments.len() - usize::from(is_call && path.segments.len() > 1);
        path.segments = path.segments.into_iter().take(kept).collect();
        let name = path.segments[kept - 1].ident.to_string();
        let is_type = name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
        Ok(is_type.then(|| path.to_token_stream()))
    };
    leading_type.parse2(ring.clone()).ok().flatten().ok_or_else(|| {
        let advice = "a named sequence must know the type of its ring: add it, as in `ring = FIELD as Modulo`";
        syn::Error::new_spanned(ring, advice)
    })
}
