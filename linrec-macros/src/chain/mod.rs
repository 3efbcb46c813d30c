//! The `lucas_chain!` macro.

use proc_macro2::TokenStream;

pub(crate) fn expand(_root: &TokenStream, input: TokenStream) -> TokenStream {
    input
}
