//! All that needs Rust's grammar or hygiene: the header, literals and the caller's expressions.

mod expressions;
mod header;
mod lexer;
#[cfg(test)]
mod tests;

use linrec_compiler::ParsedBody;
use proc_macro2::{TokenStream, TokenTree};

pub(crate) use self::header::ItemHeader;
use self::lexer::RustLexer;

/// What the compiler makes of a body. The expressions have the user's spans.
pub(crate) type MacroBody = ParsedBody<TokenStream>;

/// The header of the named form, and the body. The header survives an error in the body, so that a
/// stub type can be emitted.
pub(crate) fn parse(input: TokenStream) -> (Option<ItemHeader>, syn::Result<MacroBody>) {
    let (trees, mut header) = (Vec::from_iter(input), None);
    let body = header::split(&trees, &mut header).and_then(parse_body);
    (header, body)
}

fn parse_body(trees: &[TokenTree]) -> syn::Result<MacroBody> {
    let mut lexer = RustLexer::default();
    let tokens = lexer.lex(trees, 0)?;
    let source = |span| TokenStream::from_iter(lexer.source(&span).iter().cloned());
    let body = linrec_compiler::parse(&tokens, &lexer);
    body.map_err(|error| syn::Error::new_spanned(source(error.span), error.message))
}
