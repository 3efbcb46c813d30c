//! How often a move must be repeated until the state comes back.

use linrec_runtime::{Budget, Error};
use num_bigint::BigUint;

use super::moves::Moves;
use crate::kernel::split;
use crate::support::Result;

/// The primes of the least t > 0 for which `step`^t moves nothing, given `factors` whose product is one
/// such t. `hints` help to split them.
///
/// A factor is split only when t turns out to need it, so a short period never waits for the
/// factors of a large number.
pub(crate) fn order<M: Moves>(
    moves: &M,
    step: &M::Elem,
    factors: &[BigUint],
    hints: &[BigUint],
    budget: &mut Budget,
) -> Result<Vec<BigUint>> {
    budget.spend(1, moves.costs()[0])?;
    if moves.are_alike(step, &moves.one()) {
        return Ok(Vec::new());
    }
    match factors {
        // The product is a period if the modulus was split into true primes.
        [] => Err(Error::CompositeModulus),
        [factor] => match split(factor, hints, budget)? {
            Some(factors) => order(moves, step, &factors, hints, budget),
            None => Ok(vec![factor.clone()]),
        },
        _ => {
            // This needs no coprime halves: `outer` is the order over its gcd with the first.
            let (first, second) = factors.split_at(factors.len() / 2);
            let leap = moves.pow(step, &first.iter().product(), budget)?;
            let mut outer = order(moves, &leap, second, hints, budget)?;
            let leap = moves.pow(step, &outer.iter().product(), budget)?;
            outer.extend(order(moves, &leap, first, hints, budget)?);
            Ok(outer)
        }
    }
}
