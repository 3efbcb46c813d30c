//! The `lucas_chain!` macro: tokens → factors → chains → tokens.

mod emit;
mod input;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use linrec_chains::{Steps, best};
use num_bigint::BigUint;
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

use self::input::ChainRequest;
use crate::syntax::ItemHeader;

/// Straight-line code of this many steps takes about a minute to optimise.
const MAX_STEPS: usize = 20_000;

/// A factor of the index, with its chain.
#[derive(Clone)]
struct FactorChain {
    index: BigUint,
    steps: Steps,
}

/// The struct of the header, or without one a block whose value is such a struct.
pub(crate) fn expand(root: &TokenStream, tokens: TokenStream) -> TokenStream {
    let mut header = None;
    let parser = |input: ParseStream| {
        header = ItemHeader::parse_optional(input)?;
        if header.is_some() {
            input.parse::<syn::Token![;]>()?;
            // rustfmt puts a comma here when the invocation has round brackets.
            input.parse::<Option<syn::Token![,]>>()?;
        }
        input.parse()
    };
    let factors = parser.parse2(tokens).and_then(|request| search(&request));
    // After an error the type still exists, so that one mistake gives one error.
    let error = factors.as_ref().err().map(syn::Error::to_compile_error);
    let is_named = header.is_some();
    let header = header.unwrap_or_else(|| ItemHeader::hidden("EmittedChain"));
    let item = emit::item(root, &header, &factors.unwrap_or_default());
    if is_named { quote!(#error #item) } else { quote!({ #error #item EmittedChain }) }
}

fn search(ChainRequest { factors, costs }: &ChainRequest) -> syn::Result<Vec<FactorChain>> {
    let golden_section = |n: &BigUint| ((n * n * 5u8).sqrt() + 1u8 - n) >> 1;
    let too_long = format!(
        "the chain passes the limit of {MAX_STEPS} steps here; \
         split it, or build it at run time with `Chain::best`"
    );
    let (mut known, mut found, mut length) = (BTreeMap::new(), Vec::new(), 0);
    for (index, span) in factors {
        // No step more than doubles the index.
        if index.bits() > MAX_STEPS as u64 {
            return Err(syn::Error::new(*span, too_long));
        }
        let steps = known.entry(index).or_insert_with(|| match u64::try_from(index) {
            Ok(word) => best(&word, linrec_chains::golden_section, *costs),
            Err(_) => best(index, golden_section, *costs),
        });
        length += steps.list().len();
        if length > MAX_STEPS {
            return Err(syn::Error::new(*span, too_long));
        }
        found.push(FactorChain { index: index.clone(), steps: steps.clone() });
    }
    // A factor 0 makes all others needless, and a factor 1 is needless itself.
    let zero = found.iter().find(|factor| factor.index.bits() == 0).cloned();
    found.retain(|factor| factor.index.bits() > 1);
    Ok(zero.map_or(found, |zero| vec![zero]))
}
