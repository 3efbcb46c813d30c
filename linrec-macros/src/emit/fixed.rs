//! A modulus known at build time: its table of powers, and `const fn nth`.

use linrec_compiler::{Spec, SpecValue, StatedModulus};
use linrec_runtime::word::{self, Powers, TableLayout};
use num_bigint::BigInt;
use num_integer::Integer;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::constants::number;
use crate::syntax::MacroBody;

/// The ring, checked while compiling.
pub(super) fn ring(private: &TokenStream, modulus: &StatedModulus<TokenStream>) -> TokenStream {
    match modulus {
        StatedModulus::Literal(value) => quote!(const { #private::modulo(#value) }),
        StatedModulus::Constant(tokens) => {
            let span = Span::call_site().located_at(tokens.span());
            let modulus = primitive(private, tokens);
            quote_spanned!(span=> const { #modulus.modulo() })
        }
    }
}

/// A constant of any primitive integer type.
fn primitive(private: &TokenStream, value: &TokenStream) -> TokenStream {
    quote!(#private::Primitive::new(#value, (#value) as ::core::primitive::i128, (#value) > 0))
}

pub(super) fn const_nth(
    private: &TokenStream,
    name: &Ident,
    body: &MacroBody,
    modulus: &StatedModulus<TokenStream>,
) -> TokenStream {
    let table = match *modulus {
        StatedModulus::Literal(value) => literal_table(&body.spec, value, body.table_bytes),
        StatedModulus::Constant(_) => None,
    };
    let (max_digit_bits, table) = match table {
        Some(bytes) => {
            let bytes = Literal::byte_string(&bytes);
            (TableLayout::MAX_DIGIT_BITS, quote!(*#bytes))
        }
        None => (compiler_digit_bits(body.spec.coeffs.len()), quote!(__FIXED.table())),
    };
    let ring = ring(private, modulus);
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

/// `None` if the spec has symbols.
fn literal_table(spec: &Spec, modulus: u64, budget: usize) -> Option<Vec<u8>> {
    let residue =
        |value: &SpecValue| value.as_integer()?.mod_floor(&BigInt::from(modulus)).try_into().ok();
    let residues = |values: &[SpecValue]| values.iter().map(residue).collect::<Option<Vec<u64>>>();
    let (coeffs, init) = (residues(&spec.coeffs)?, residues(&spec.init)?);
    let powers = Powers { modulus: word::Modulus::new(modulus)?, coeffs: &coeffs };
    let layout =
        TableLayout::new(powers.modulus, coeffs.len(), budget, TableLayout::MAX_DIGIT_BITS);
    let mut table = vec![0; layout.bytes()];
    layout.fill(&mut table, powers, &init, spec.offset);
    Some(table)
}
