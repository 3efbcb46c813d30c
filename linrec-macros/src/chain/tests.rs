//! Expansions as people read them, in `tests/expanded`. `UPDATE_SNAPSHOTS=1` rewrites them.

use std::{env, fs};

use quote::quote;

#[test]
fn the_expansion_shows_the_chain() {
    let expansion = super::expand(&quote!(::linrec), quote!(pub struct Times;, [3, 113, 3]));
    let text = prettyplease::unparse(&syn::parse2(expansion).unwrap());
    assert!(!text.contains("compile_error"));
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/expanded/lucas_chain.txt");
    if env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(path, &text).unwrap();
    }
    assert_eq!(text, fs::read_to_string(path).unwrap().replace("\r\n", "\n"));
}

#[test]
fn a_long_chain_is_refused() {
    let factors = [1u64 << 63; 400];
    let expansion = super::expand(&quote!(::linrec), quote!([#(#factors),*]));
    assert!(expansion.to_string().contains("passes the limit of 20000 steps"));
}
