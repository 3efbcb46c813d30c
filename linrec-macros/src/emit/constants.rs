//! Values → the constant data that a ring evaluates at run time.

use linrec_compiler::SpecValue;
use num_bigint::BigInt;
use num_traits::{One, Signed};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A literal without a suffix.
pub(super) fn number(value: impl TryInto<i128>) -> Literal {
    Literal::i128_unsuffixed(value.try_into().unwrap_or(i128::MAX))
}

/// `[Small(1), Symbol(0), …]`.
pub(super) fn list(values: &[SpecValue]) -> TokenStream {
    let values = values.iter().map(constant);
    quote!([#(#values),*])
}

/// `[(1998, Small(0)), (2, Small(1))]`: long lists are mostly runs.
pub(super) fn runs(values: &[SpecValue]) -> TokenStream {
    let runs = values.chunk_by(|a, b| a == b).map(|run| {
        let (length, value) = (number(run.len()), constant(&run[0]));
        quote!((#length, #value))
    });
    quote!([#(#runs),*])
}

fn constant(value: &SpecValue) -> TokenStream {
    if let Some(value) = value.as_integer() {
        return integer(value);
    }
    let monomials = value.0.iter().map(|(symbols, c)| {
        let scalar = (symbols.is_empty() || !c.is_one()).then(|| integer(c));
        let symbols = symbols.iter().map(|&symbol| number(symbol)).map(|i| quote!(Symbol(#i)));
        combine(&quote!(Product), &Vec::from_iter(scalar.into_iter().chain(symbols)))
    });
    combine(&quote!(Sum), &Vec::from_iter(monomials))
}

fn combine(operation: &TokenStream, operands: &[TokenStream]) -> TokenStream {
    if let [only] = operands { only.clone() } else { quote!(#operation(&[#(#operands),*])) }
}

fn integer(value: &BigInt) -> TokenStream {
    if let Ok(small) = i64::try_from(value).map(number) {
        return quote!(Small(#small));
    }
    let (negative, limbs) = (value.is_negative(), value.iter_u64_digits().map(number));
    quote!(Big { negative: #negative, limbs: &[#(#limbs),*] })
}
