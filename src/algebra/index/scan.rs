//! Looking for terms one step at a time.

use linrec_runtime::Budget;

use crate::algebra::fraction::terms;
use crate::ring::{Ring, modulus};
use crate::sequence::Recurrence;
use crate::support::{Result, checkpoint, product_cost};

/// The steps that are paid for at once.
const BLOCK: u64 = 1 << 10;

/// The least index below `end` at which `wanted` stands, and which `confirm` accepts. The ring has a modulus.
///
/// No term is read twice: Knuth, Morris and Pratt, "Fast pattern matching in strings".
pub(super) fn scan<R: Ring>(
    sequence: &Recurrence<R>,
    wanted: &[R::Elem],
    end: u64,
    budget: &mut Budget,
    confirm: &dyn Fn(u64, &mut Budget) -> Result<bool>,
) -> Result<Option<u64>> {
    let (ring, len) = (sequence.ring(), wanted.len());
    // `borders[k]` is the longest match that is left when one of k + 1 terms fails.
    let extend = |borders: &[usize], mut matched: usize, term: &R::Elem| loop {
        match (ring.is_zero(&ring.sub(term, &wanted[matched])), matched) {
            (true, _) => break matched + 1,
            (false, 0) => break 0,
            (false, _) => matched = borders[matched - 1],
        }
    };
    let mut borders = vec![0];
    for (k, term) in wanted[1..].iter().enumerate() {
        borders.push(extend(&borders, borders[k], term));
    }

    let products = sequence.coeffs().iter().filter(|c| !ring.is_zero(c)).count() as u64;
    let bits = modulus(ring).map_or(0, |m| (m - 1u8).bits());
    let (cost, mut matched) = (product_cost(bits).saturating_mul(products + 2), 0);
    for (i, term) in (0..end.saturating_add(len as u64 - 1)).zip(terms(sequence)) {
        // The initial values, and as many terms as are wanted, take no search.
        if i % BLOCK == BLOCK - 1 && i > (sequence.init().len() + len) as u64 {
            checkpoint();
            budget.spend(BLOCK, cost)?;
        }
        matched = extend(&borders, matched, &term);
        if matched == len {
            let index = i + 1 - len as u64;
            if confirm(index, budget)? {
                return Ok(Some(index));
            }
            matched = borders[len - 1];
        }
    }
    Ok(None)
}

/// [`scan`], where each match counts.
pub(super) fn first_match<R: Ring>(
    sequence: &Recurrence<R>,
    wanted: &[R::Elem],
    end: u64,
    budget: &mut Budget,
) -> Result<Option<u64>> {
    scan(sequence, wanted, end, budget, &|_, _| Ok(true))
}
