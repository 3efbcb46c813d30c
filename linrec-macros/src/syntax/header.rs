//! The `struct` line of the named forms.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, FieldsNamed, Result, Token, Visibility};

use super::lexer::RustLexer;

/// `#[attrs] pub struct Name;` or `#[attrs] pub struct Name { pub p: i64, q: BigInt }`.
pub(crate) struct ItemHeader {
    pub(crate) attrs: Vec<Attribute>,
    pub(crate) vis: Visibility,
    pub(crate) name: Ident,
    pub(crate) parameters: Option<FieldsNamed>,
}

impl ItemHeader {
    /// The header of a type that only its own expansion names.
    pub(crate) fn hidden(name: &str) -> Self {
        let name = Ident::new(name, Span::call_site());
        Self { attrs: Vec::new(), vis: Visibility::Inherited, name, parameters: None }
    }

    /// Reads as far as the name, if `input` starts with an attribute, a visibility or `struct`.
    pub(crate) fn parse_optional(input: ParseStream) -> Result<Option<Self>> {
        let (attrs, vis) = (input.call(Attribute::parse_outer)?, input.parse()?);
        if attrs.is_empty() && matches!(vis, Visibility::Inherited) && !input.peek(Token![struct]) {
            return Ok(None);
        }
        input.parse::<Token![struct]>()?;
        Ok(Some(Self { attrs, vis, name: input.parse()?, parameters: None }))
    }
}

/// The tokens of the body. `header` is set as soon as its name has been read.
pub(super) fn split<'a>(
    trees: &'a [TokenTree],
    header: &mut Option<ItemHeader>,
) -> Result<&'a [TokenTree]> {
    let is_struct = |tree: &_| matches!(tree, TokenTree::Ident(word) if word == "struct");
    let Some(keyword) = trees.iter().position(is_struct) else { return Ok(trees) };
    let (start, rest) = trees.split_at(trees.len().min(keyword + 2));
    let header = header.insert(parse_shallow(start, |input| {
        ItemHeader::parse_optional(input)?.ok_or_else(|| input.error("expected `struct`"))
    })?);
    match rest.first() {
        Some(TokenTree::Punct(punct)) if punct.as_char() == ';' => {}
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            header.parameters = Some(parse_shallow(&rest[..1], FieldsNamed::parse)?);
        }
        next => {
            let message = "expected `;` after the name, or parameters such as `{ p: i64, q: i64 }`";
            return Err(Error::new(next.map_or(header.name.span(), TokenTree::span), message));
        }
    }
    Ok(&rest[1..])
}

fn parse_shallow<T>(trees: &[TokenTree], parser: fn(ParseStream) -> Result<T>) -> Result<T> {
    // syn recurses into brackets without a limit.
    RustLexer::default().lex(trees, 0)?;
    parser.parse2(TokenStream::from_iter(trees.iter().cloned()))
}
