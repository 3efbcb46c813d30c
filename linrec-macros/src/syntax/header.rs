//! The `struct` line of the named forms.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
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

    /// The `#[cfg]` attributes, which the type's other items need too.
    pub(crate) fn conditions(&self) -> impl Iterator<Item = &Attribute> {
        self.attrs.iter().filter(|attr| attr.path().is_ident("cfg"))
    }
}

/// Reads as far as the name.
impl Parse for ItemHeader {
    fn parse(input: ParseStream) -> Result<Self> {
        let (attrs, vis) = (input.call(Attribute::parse_outer)?, input.parse()?);
        input.parse::<Token![struct]>()?;
        Ok(Self { attrs, vis, name: input.parse()?, parameters: None })
    }
}

/// The header if there is one, and the tokens of the body.
pub(super) fn split(trees: &[TokenTree]) -> (Option<ItemHeader>, Result<&[TokenTree]>) {
    let is_struct = |tree: &_| matches!(tree, TokenTree::Ident(word) if word == "struct");
    let Some(keyword) = trees.iter().position(is_struct) else { return (None, Ok(trees)) };
    let (start, rest) = trees.split_at(trees.len().min(keyword + 2));
    match parse_shallow(start) {
        Ok(mut header) => {
            let body = parse_end(&mut header, rest);
            (Some(header), body)
        }
        Err(error) => (None, Err(error)),
    }
}

fn parse_shallow<T: Parse>(trees: &[TokenTree]) -> Result<T> {
    // syn recurses into brackets without a limit.
    RustLexer::default().lex(trees, 0)?;
    syn::parse2(TokenStream::from_iter(trees.iter().cloned()))
}

fn parse_end<'a>(header: &mut ItemHeader, rest: &'a [TokenTree]) -> Result<&'a [TokenTree]> {
    match rest {
        [TokenTree::Punct(punct), body @ ..] if punct.as_char() == ';' => Ok(body),
        [TokenTree::Group(group), body @ ..] if group.delimiter() == Delimiter::Brace => {
            header.parameters = Some(parse_shallow(&rest[..1])?);
            Ok(body)
        }
        _ => Err(Error::new(
            rest.first().map_or(header.name.span(), TokenTree::span),
            "expected `;` after the name, or parameters such as `{ p: i64, q: i64 }`",
        )),
    }
}
