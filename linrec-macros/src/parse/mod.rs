//! Tokens → spec.

use proc_macro2::{Ident, TokenStream};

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
