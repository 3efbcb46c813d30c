//! Factors → their chains.

use std::collections::BTreeMap;

use linrec_chains::{Steps, best};
use num_bigint::BigUint;

use super::input::ChainRequest;

/// Straight-line code of this many steps takes about a minute to optimise.
const MAX_STEPS: usize = 20_000;

/// A factor of the index, with its chain.
#[derive(Clone)]
pub(super) struct FactorChain {
    pub(super) index: BigUint,
    pub(super) steps: Steps,
}

pub(super) fn search(request: &ChainRequest) -> syn::Result<Vec<FactorChain>> {
    let golden_section = |n: &BigUint| ((n * n * 5u8).sqrt() + 1u8 - n) >> 1;
    let too_long = format!(
        "the chain passes the limit of {MAX_STEPS} steps here; \
         split it, or build it at run time with `Chain::best`"
    );
    let (mut known, mut found, mut length) = (BTreeMap::new(), Vec::new(), 0);
    for (index, span) in &request.factors {
        // No step more than doubles the index.
        if index.bits() > MAX_STEPS as u64 {
            return Err(syn::Error::new(*span, too_long));
        }
        let steps = known.entry(index).or_insert_with(|| match u64::try_from(index) {
            Ok(word) => best(&word, linrec_chains::golden_section, request.costs),
            Err(_) => best(index, golden_section, request.costs),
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
