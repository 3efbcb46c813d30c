//! The `struct` line of the named form.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, Result, Token};

use super::{Header, token};

/// The header if there is one, and the tokens of the body.
pub(super) fn split(trees: &[TokenTree]) -> (Option<Header>, Result<&[TokenTree]>) {
    let is_struct = |tree: &_| matches!(tree, TokenTree::Ident(word) if word == "struct");
    let Some(keyword) = trees.iter().position(is_struct) else { return (None, Ok(trees)) };
    let (start, rest) = trees.split_at(trees.len().min(keyword + 2));
    match parse_with(parse_start, start) {
        Ok(mut header) => {
            let body = parse_end(&mut header, rest);
            (Some(header), body)
        }
        Err(error) => (None, Err(error)),
    }
}

fn parse_with<T>(parser: fn(ParseStream) -> Result<T>, trees: &[TokenTree]) -> Result<T> {
    // syn recurses into brackets without a limit.
    token::lex(trees)?;
    parser.parse2(trees.iter().cloned().collect::<TokenStream>())
}

fn parse_start(input: ParseStream) -> Result<Header> {
    let attrs = input.call(Attribute::parse_outer)?;
    let vis = input.parse()?;
    input.parse::<Token![struct]>()?;
    Ok(Header { attrs, vis, name: input.parse()?, parameters: None })
}

fn parse_end<'a>(header: &mut Header, rest: &'a [TokenTree]) -> Result<&'a [TokenTree]> {
    match rest {
        [TokenTree::Punct(punct), body @ ..] if punct.as_char() == ';' => Ok(body),
        [TokenTree::Group(group), body @ ..] if group.delimiter() == Delimiter::Brace => {
            header.parameters = Some(parse_with(|input| input.parse(), &rest[..1])?);
            Ok(body)
        }
        _ => Err(Error::new(
            rest.first().map_or(header.name.span(), TokenTree::span),
            "expected `;` after the name, or parameters such as `{ p: i64, q: i64 }`",
        )),
    }
}
