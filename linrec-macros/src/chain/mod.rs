//! The `lucas_chain!` macro: tokens → factors → chains → tokens.

mod emit;
mod input;
mod search;
#[cfg(test)]
mod tests;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

use self::search::search;
use crate::syntax::ItemHeader;

/// The struct of the header, or without one a block whose value is such a struct.
pub(crate) fn expand(root: &TokenStream, tokens: TokenStream) -> TokenStream {
    let mut header = None;
    let parser = |input: ParseStream| {
        header = ItemHeader::parse_optional(input)?;
        if header.is_some() {
            input.parse::<syn::Token![;]>()?;
            // rustfmt puts a comma here when the invocation has round brackets.
            input.parse::<Option<syn::Token![,]>>()?;
        }
        input.parse()
    };
    let factors = parser.parse2(tokens).and_then(|request| search(&request));
    // After an error the type still exists, so that one mistake gives one error.
    let error = factors.as_ref().err().map(syn::Error::to_compile_error);
    let is_named = header.is_some();
    let header = header.unwrap_or_else(|| ItemHeader::hidden("EmittedChain"));
    let item = emit::item(root, &header, &factors.unwrap_or_default());
    if is_named { quote!(#error #item) } else { quote!({ #error #item EmittedChain }) }
}
