//! Tokens → spec.

mod clause;
mod condition;
mod equations;
mod explain;
mod expr;
mod gf;
mod given;
mod header;
mod keys;
mod operand;
mod scope;
mod statement;
mod symbols;
#[cfg(test)]
mod tests;
mod token;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use self::clause::Clause;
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
    /// The budget for the table of a fixed modulus.
    pub(crate) table_bytes: usize,
}

pub(crate) enum Modulus {
    /// At least 1. The spec may still have symbols, which are then constants or parameters.
    Literal(u64),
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
    let (keys, equations) = Keys::extract(clause::split(&tokens))?;
    let mut evaluator = Evaluator::default();
    let modulus = keys.modulus(&mut evaluator)?;
    let table_bytes = keys.table_bytes(&mut evaluator)?;
    let mut spec = spec(&keys, &equations, &mut evaluator)?;
    let symbols = evaluator.symbols.used_by(&mut spec);
    Ok(Body { spec, symbols, modulus, table_bytes })
}

/// Reads whichever of the three forms is written.
fn spec(keys: &Keys, equations: &[Clause], evaluator: &mut Evaluator) -> syn::Result<Spec> {
    let order = keys.order(evaluator)?;
    let refuse_equations = |key| match equations.first() {
        Some(clause) => {
            Err(token::error(clause.tokens, format!("with `{key}`, expected only keys")))
        }
        None => keys.forbid(&["output"], "names a sequence of a system of equations"),
    };
    let spec = if let Some(key) = keys.get("coeffs") {
        keys.forbid(&["gf"], "and `coeffs` both give the rule: remove one")?;
        let coeffs = key.coeffs(evaluator)?;
        refuse_equations("coeffs")?;
        keys.check_order(order, coeffs.len())?;
        keys.spec(coeffs, evaluator)?
    } else if let Some(key) = keys.get("gf") {
        keys.forbid(&["init", "offset"], "does not go with `gf`, which gives every term from 0")?;
        refuse_equations("gf")?;
        gf::spec(key, evaluator)?
    } else if equations.is_empty() {
        let message = "the rule is missing: add `coeffs = [1, 1]`, an equation such as \
                       `a(n) = a(n-1) + a(n-2)`, or `gf = x / (1 - x - x^2)`";
        return Err(syn::Error::new(Span::call_site(), message));
    } else {
        equations::spec(equations, keys, evaluator)?
    };
    keys.check_order(order, spec.coeffs.len())?;
    Ok(spec)
}
