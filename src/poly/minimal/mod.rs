//! The shortest rule that gives a list of terms, or a whole sequence.

mod composite;
mod fractions;
mod integers;
mod massey;

use linrec_runtime::Error;

pub(crate) use self::composite::shortest_rule_modulo;
pub(crate) use self::integers::extend_residues;
use self::integers::integer_rule;
use self::massey::berlekamp_massey;
pub(crate) use self::massey::{search_cost, subtract_multiple};
use super::Quotient;
use crate::ring::{FractionAccess, Modulo, Ring, collect, grows, quotient};
use crate::support::{Result, budget, with_int};

/// A prime with transforms of its own, which make a long search several times as fast.
const QUICK_PRIME: u64 = 998_244_353;

/// c1, …, cL of a shortest rule that gives each of `terms` after the first L. The last ones may be
/// 0, and there are none if every term is 0.
pub(crate) fn shortest_rule<R: Ring>(ring: &R, terms: &[R::Elem]) -> Result<Vec<R::Elem>> {
    if let Some(integers) = R::ABILITIES.integers {
        return integer_rule((integers.cast.slice)(terms)).map(integers.cast.elems);
    }
    if const { R::ABILITIES.fractions.is_some() }
        && let Some(FractionAccess { cast, .. }) = R::ABILITIES.fractions
    {
        return fractions::fraction_rule((cast.slice)(terms)).map(cast.elems);
    }
    berlekamp_massey(ring, terms).ok_or(match R::ABILITIES.modulus {
        Some(_) => Error::CompositeModulus,
        None => Error::InvalidArgument(
            "the shortest rule takes a division that the ring cannot do; use a field, as `Ops::field`",
        ),
    })
}

/// The [`shortest_rule`] for all of the sequence that starts with `window` and follows `coeffs`.
///
/// Two rules of order d ≥ 1 that agree on 2·d terms agree for ever.
pub(crate) fn minimal_rule<R: Ring>(
    ring: &R,
    coeffs: &[R::Elem],
    window: &[R::Elem],
) -> Result<Vec<R::Elem>> {
    let order = coeffs.len();
    // A rule can only get shorter modulo a prime, and most do not.
    if const { grows::<R>() }
        && let field = Modulo::new(QUICK_PRIME)?
        && let [Some(rule), Some(start)] = [coeffs, window].map(|list| residues::<R>(&field, list))
        && minimal_rule(&field, &rule, &start)?.len() == order
    {
        return Ok(coeffs.to_vec());
    }
    let terms = Quotient::new(ring, coeffs).terms(window).take(2 * order);
    let budget = &mut budget::new("finding the least order");
    shortest_rule(ring, &collect::<R>(terms, step_cost(ring, coeffs), budget)?)
}

/// Whether the budget lets [`minimal_rule`] find a shorter exact rule at this order.
pub(crate) fn can_shorten(order: usize) -> bool {
    budget::affords(search_cost(2 * order, 0, 62))
}

/// The images of integers, or of fractions whose denominators have inverses.
fn residues<R: Ring>(field: &Modulo, values: &[R::Elem]) -> Option<Vec<u64>> {
    let residue = |x| match R::ABILITIES.fractions.map(|fractions| fractions.cast.value(x)) {
        Some(x) => with_int(x.denom(), |y| quotient(field, &field.integer(x.numer()), y)).ok(),
        None => Some(field.integer(R::ABILITIES.integers?.cast.value(x))),
    };
    values.iter().map(residue).collect()
}

/// The products in one step, where terms grow. Other rings take many steps with one fast product.
pub(crate) fn step_cost<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> u64 {
    if grows::<R>() { coeffs.iter().filter(|c| !ring.is_zero(c)).count() as u64 } else { 1 }
}
