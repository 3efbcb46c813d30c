//! Values and symbols → the data that a ring evaluates at run time.

use std::collections::BTreeSet;

use linrec_compiler::{Spec, SpecValue};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::syntax::MacroBody;

/// A literal without a suffix.
pub(super) fn number(value: impl TryInto<i128>) -> Literal {
    Literal::i128_unsuffixed(value.try_into().unwrap_or(i128::MAX))
}

/// A numerator and its denominator, in lowest terms.
pub(super) type Quotient = (SpecValue, BigInt);

/// The coefficients and the initial values.
pub(super) fn quotients(spec: &Spec) -> [Vec<Quotient>; 2] {
    let lowest = |value: &SpecValue, denominator: &BigInt| {
        let common = value.0.values().fold(denominator.clone(), |common, c| common.gcd(c));
        let monomials = value.0.iter().map(|(symbols, c)| (symbols.clone(), c / &common));
        (SpecValue(monomials.collect()), denominator / &common)
    };
    let list = |values: &[SpecValue], denominator: &BigInt| match denominator.is_one() {
        true => whole(values),
        false => values.iter().map(|value| lowest(value, denominator)).collect(),
    };
    [list(&spec.coeffs, &spec.denominators[0]), list(&spec.init, &spec.denominators[1])]
}

pub(super) fn whole(values: &[SpecValue]) -> Vec<Quotient> {
    values.iter().map(|value| (value.clone(), BigInt::ONE)).collect()
}

/// Each denominator but 1, from the smallest up.
pub(super) fn denominators(spec: &Spec) -> BTreeSet<BigInt> {
    let all = spec.has_fractions().then(|| quotients(spec)).into_iter().flatten().flatten();
    all.map(|(_, denominator)| denominator).filter(|x| !x.is_one()).collect()
}

/// `&[6]`.
pub(super) fn limbs(value: &BigInt) -> TokenStream {
    let limbs = value.iter_u64_digits().map(number);
    quote!(&[#(#limbs),*])
}

/// `[Small(1), Symbol(0), …]`.
pub(super) fn list(values: &[Quotient]) -> TokenStream {
    let values = values.iter().map(quotient);
    quote!([#(#values),*])
}

/// `[(1998, Small(0)), (2, Small(1))]`: long lists are mostly runs.
pub(super) fn runs(values: &[Quotient]) -> TokenStream {
    let runs = values.chunk_by(|a, b| a == b).map(|run| {
        let (length, value) = (number(run.len()), quotient(&run[0]));
        quote!((#length, #value))
    });
    quote!([#(#runs),*])
}

fn quotient((numerator, denominator): &Quotient) -> TokenStream {
    let (numerator, limbs) = (constant(numerator), limbs(denominator));
    if denominator.is_one() { numerator } else { quote!(Quotient(&#numerator, #limbs)) }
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
    let (negative, limbs) = (value.is_negative(), limbs(value));
    quote!(Big { negative: #negative, limbs: #limbs })
}

/// The values of the symbols. One that is no integer gets its error on its own tokens.
pub(super) fn symbols(private: &TokenStream, body: &MacroBody) -> TokenStream {
    if body.symbols.is_empty() {
        return quote!(#private::NO_SYMBOLS);
    }
    let values = body.symbols.iter().map(|symbol| {
        let span = Span::call_site().located_at(symbol.span());
        quote_spanned!(span=> #private::Symbol::new(&(#symbol)))
    });
    quote!([#(#values),*])
}
