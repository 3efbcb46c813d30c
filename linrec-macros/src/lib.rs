//! The procedural macros of `linrec`. Use them through that crate, where they are documented.
//!
//! Those for users take `$crate;` and then the user's tokens, so that they work under any name of the crate.

mod chain;
mod emit;
mod syntax;

use proc_macro2::{TokenStream, TokenTree};

/// Tokens → spec → rows → tokens.
#[proc_macro]
pub fn recurrence(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (root, input) = split_root(input.into());
    emit::expand(&root, input).into()
}

/// Tokens → Lucas chain → tokens.
#[proc_macro]
pub fn lucas_chain(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (root, input) = split_root(input.into());
    chain::expand(&root, input).into()
}

/// The rows that `linrec` itself runs for a rule that is known only at run time.
#[proc_macro]
pub fn any_rule(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    emit::any_rule(input.into()).into()
}

/// Splits off the path of `linrec`.
fn split_root(input: TokenStream) -> (TokenStream, TokenStream) {
    let mut tokens = input.into_iter();
    let is_end = |token: &_| matches!(token, TokenTree::Punct(p) if p.as_char() == ';');
    let root = tokens.by_ref().take_while(|token| !is_end(token)).collect();
    (root, tokens.collect())
}
