//! Expansions as people read them, in `tests/expanded`. `UPDATE_SNAPSHOTS=1` rewrites them.

use std::{env, fs};

use proc_macro2::TokenStream;
use quote::quote;

fn check(name: &str, input: TokenStream) {
    compare(name, &super::expand(&quote!(::linrec), input));
}

pub(crate) fn compare(name: &str, expansion: &TokenStream) {
    let file = syn::parse2(expansion.clone())
        .or_else(|_| syn::parse2(quote!(fn main() { let sequence = #expansion; })))
        .expect("the expansion is valid Rust");
    let text = prettyplease::unparse(&file);
    let path = format!("{}/tests/expanded/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    if env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&path, &text).unwrap();
    }
    assert_eq!(text, fs::read_to_string(&path).unwrap().replace("\r\n", "\n"), "{path}");
}

#[test]
fn literal_coefficients() {
    check("tetranacci", quote!(order = 4, coeffs = [1, 1, 1, 1]));
    check("tribonacci", quote!(pub struct Tribonacci;, coeffs = [1, 1, 1]));
}

#[test]
fn symbols() {
    check("symbols", quote!(coeffs = [p, q, r]));
    check(
        "lucas_u",
        quote!(
            pub struct U {
                p: i64,
                q: i64,
            },
            coeffs = [p, -q],
            init = [0, 1]
        ),
    );
}

#[test]
fn square_q() {
    check("square_q", quote!(coeffs = [7, -25], init = [2, 7]));
}

#[test]
fn fixed_modulus() {
    check("fixed_modulus", quote!(struct Powers;, coeffs = [1000], modulus = 97, table_bytes = 0));
}

#[test]
fn fractions_and_a_ring() {
    check("fractions", quote!(coeffs = [1 / 2, 0, 0.25]));
    check("ring", quote!(coeffs = [r], init = [1], ring = Ops::<f64>::new()));
}

#[test]
fn loop_engine() {
    check("loop_engine", quote!(struct Long;, coeffs = [1; 40]));
}
