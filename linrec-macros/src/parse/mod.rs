//! Tokens → spec.

mod clause;
mod explain;
mod expr;
mod header;
mod keys;
mod operand;
#[path = "../reduce/mod.rs"]
mod reduce;
mod scope;
mod symbols;
mod token;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use self::expr::Evaluator;
use self::keys::Keys;
use crate::spec::Spec;

/// One invocation. The header survives an error in the body, so that a stub type can be emitted.
pub(crate) struct Invocation {
    /// `None` for the expression form.
    pub(crate) header: Option<Header>,
    pub(crate) body: syn::Result<Body>,
}

/// `#[attrs] pub struct Name;` or `#[attrs] pub struct Name { pub p: i64, q: BigInt }`.
pub(crate) struct Header {
    pub(crate) attrs: Vec<syn::Attribute>,
    pub(crate) vis: syn::Visibility,
    pub(crate) name: Ident,
    pub(crate) parameters: Option<syn::FieldsNamed>,
}

pub(crate) struct Body {
    pub(crate) spec: Spec,
    /// The Rust expression of each symbol, by number, with the user's spans.
    pub(crate) symbols: Vec<TokenStream>,
    pub(crate) modulus: Option<Modulus>,
}

pub(crate) enum Modulus {
    /// At least 1. The spec may still have symbols, which are then constants or parameters.
    Literal { value: u64, table_bytes: usize },
    /// An expression for a constant in scope.
    Constant(TokenStream),
}

pub(crate) fn parse(input: TokenStream) -> Invocation {
    let trees = Vec::from_iter(input);
    let (header, body) = header::split(&trees);
    Invocation { header, body: body.and_then(parse_body) }
}

fn parse_body(trees: &[TokenTree]) -> syn::Result<Body> {
    let tokens = token::lex(trees)?;
    let mut keys = Keys::default();
    for clause in clause::split(&tokens) {
        keys.insert(clause.tokens)?;
    }
    let mut evaluator = Evaluator::default();
    let modulus = keys.modulus(&mut evaluator)?;
    let coeffs =
        keys.get("coeffs").ok_or(syn::Error::new(Span::call_site(), "missing `coeffs`"))?;
    let mut spec = keys.spec(coeffs, &mut evaluator)?;
    let symbols = evaluator.symbols.used_by(&mut spec);
    Ok(Body { spec, symbols, modulus })
}
