//! A modulus known at build time: its table of powers, and `const fn nth`.

use linrec_compiler::{SpecValue, StatedModulus};
use linrec_runtime::word::{self, Powers, TableLayout};
use num_integer::Integer;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::constants::{denominators, limbs, number};
use crate::syntax::MacroBody;

/// The type and the value of the ring that the sequence's own methods work in. A modulus is checked
/// while compiling.
pub(super) fn default_ring(private: &TokenStream, body: &MacroBody) -> (TokenStream, TokenStream) {
    let ring = match &body.modulus {
        None if body.spec.has_fractions() => {
            return (quote!(#private::Fractions), quote!(#private::FRACTIONS));
        }
        None => return (quote!(#private::Exact), quote!(#private::EXACT)),
        Some(StatedModulus::Literal(value)) => quote!(const { #private::modulo(#value) }),
        Some(StatedModulus::Constant(tokens)) => {
            let modulus = primitive(private, tokens);
            let span = Span::call_site().located_at(tokens.span());
            let checks = denominators(&body.spec).into_iter().map(|denominator| {
                let message = format!("the denominator {denominator} has no inverse modulo `modulus`");
                let limbs = limbs(&denominator);
                quote_spanned!(span=> ::core::assert!(#private::has_inverse(#modulus.modulo(), #limbs), #message);)
            });
            let probe = variable_probe(private, tokens);
            quote_spanned!(span=> const { #probe #(#checks)* #modulus.modulo() })
        }
    };
    (quote!(#private::Modulo), ring)
}

/// An item that points to the key `ring` if `modulus` is the name of a variable.
///
/// As a pattern, a constant gives its type to the value that is matched, and a variable does not.
/// Names in capitals are left alone: they may be statics or generic parameters, which are no patterns.
fn variable_probe(private: &TokenStream, modulus: &TokenStream) -> Option<TokenStream> {
    let name: Ident = syn::parse2(modulus.clone()).ok()?;
    let span = Span::call_site().located_at(name.span());
    let require = quote_spanned!(span=> #private::require_constant(&__value));
    name.to_string().starts_with(char::is_lowercase).then(|| {
        quote! {
            #[allow(warnings, clippy::all, clippy::pedantic)]
            fn __probe() {
                let __value = return;
                match __value {
                    #name => {}
                    _ => {}
                }
                #require;
            }
        }
    })
}

/// A constant of any primitive integer type.
fn primitive(private: &TokenStream, value: &TokenStream) -> TokenStream {
    quote!(#private::Primitive::new(#value, (#value) as ::core::primitive::i128, (#value) > 0))
}

pub(super) fn const_nth(private: &TokenStream, name: &Ident, body: &MacroBody) -> TokenStream {
    let (max_digit_bits, table) = match literal_table(body).as_deref().map(Literal::byte_string) {
        Some(bytes) => (TableLayout::MAX_DIGIT_BITS, quote!(*#bytes)),
        None => (compiler_digit_bits(body.spec.coeffs.len()), quote!(__FIXED.table())),
    };
    let (_, ring) = default_ring(private, body);
    let symbols = body.symbols.iter().map(|symbol| primitive(private, symbol));
    let (d, n) = (number(body.spec.coeffs.len()), number(body.spec.init.len()));
    let (budget, max_digit_bits) = (number(body.table_bytes), number(max_digit_bits));
    quote! {
        const __FIXED: #private::Fixed<#d, #n> =
            __linrec::LISTS.fix(#ring, &[#(#symbols),*], #budget, #max_digit_bits);

        const _: () = {
            use ::core::primitive::{u8, u64};

            static TABLE: [u8; __FIXED.table_len()] = #table;

            // Hides a constant `n` of the caller, which would turn the parameter into a pattern.
            fn n() {}

            impl #name {
                /// The term a(n), modulo the fixed modulus.
                ///
                /// # Panics
                /// Where `try_nth` fails: below the offset, if the rule cannot run backwards.
                #[must_use]
                #[track_caller]
                pub const fn nth(&self, n: u64) -> u64 {
                    __FIXED.nth(&TABLE, n)
                }
            }
        };
    }
}

/// Where the macro cannot see the values, the compiler's interpreter fills the table. These widths
/// keep that to a few hundred products modulo the characteristic polynomial.
fn compiler_digit_bits(order: usize) -> u32 {
    match order {
        ..=2 => 5,
        3..=6 => 4,
        7..=12 => 2,
        _ => 1,
    }
}

/// `None` if the spec has symbols, or the modulus is no literal.
fn literal_table(body: &MacroBody) -> Option<Vec<u8>> {
    let Some(StatedModulus::Literal(modulus)) = body.modulus else { return None };
    let (spec, budget) = (&body.spec, body.table_bytes);
    let residue =
        |value: &SpecValue| value.as_integer()?.mod_floor(&modulus.into()).try_into().ok();
    let residues = |values: &[SpecValue]| values.iter().map(residue).collect::<Option<Vec<u64>>>();
    let (coeffs, init) = (residues(&spec.coeffs)?, residues(&spec.init)?);
    let powers = Powers { modulus: word::Modulus::new(modulus)?, coeffs: &coeffs };
    let layout =
        TableLayout::new(powers.modulus, coeffs.len(), budget, TableLayout::MAX_DIGIT_BITS);
    let mut table = vec![0; layout.bytes()];
    layout.fill(&mut table, powers, &init, spec.offset);
    Some(table)
}
