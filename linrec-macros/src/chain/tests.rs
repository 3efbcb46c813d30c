use quote::quote;

#[test]
fn the_expansion_shows_the_chain() {
    let expansion = super::expand(&quote!(::linrec), quote!(pub struct Times;, [3, 113, 3]));
    assert!(!expansion.to_string().contains("compile_error"));
    crate::emit::tests::compare("lucas_chain", &expansion);
}

#[test]
fn a_long_chain_is_refused() {
    let factors = [1u64 << 63; 400];
    let expansion = super::expand(&quote!(::linrec), quote!([#(#factors),*]));
    assert!(expansion.to_string().contains("passes the limit of 20000 steps"));
}
