//! Sequences of floats are combined in wide floats, and the result keeps those for its far terms.

use linrec_runtime::Error;

use crate::engine::Engine;
use crate::engine::floats::{KEPT, PreciseRule};
use crate::ring::{Precision, Ring, WideComplex, floats, may_round};
use crate::sequence::{Recurrence, Sequence};
use crate::support::Result;

/// `$body`, on the named sequences as they are, or in wide floats if their elements are floats.
macro_rules! carefully {
    ([$first:ident $(, $other:ident)*] => $body:expr) => {{
        let operands = [&$first $(, &$other)*];
        match $crate::algebra::widened::widened($first.ring(), operands, [], |_, [$first $(, $other)*], []| $body) {
            Some(combined) => combined,
            None => $body,
        }
    }};
}
pub(super) use carefully;

/// What `combine` makes of the operands and lists in wide floats. `None` unless all are finite floats.
pub(super) fn widened<R: Ring, const K: usize, const L: usize>(
    ring: &R,
    operands: [&Recurrence<R>; K],
    lists: [&[R::Elem]; L],
    combine: impl Fn(
        Precision,
        [Recurrence<Precision>; K],
        [Vec<WideComplex>; L],
    ) -> Result<Recurrence<Precision>>,
) -> Option<Result<Recurrence<R>>> {
    if const { !may_round::<R>() } {
        return None;
    }
    let floats = floats(ring)?;
    let rules: Vec<_> = operands.iter().map(|operand| operand.precise()).collect::<Option<_>>()?;
    let lists: Vec<_> = lists.iter().map(|list| floats.read(list)).collect::<Option<_>>()?;
    let version = |version: usize| {
        let (wide, lists) = (KEPT[version], std::array::from_fn(|i| lists[i].clone()));
        let operand =
            |i: usize| in_wide_floats(&rules[i], version).with_offset(operands[i].offset());
        combine(wide, std::array::from_fn(operand), lists)
    };
    Some(version(0).and_then(|coarse| rounded(ring, [coarse, version(1)?])))
}

#[inline]
pub(super) fn in_wide_floats(rule: &PreciseRule, version: usize) -> Recurrence<Precision> {
    let [coeffs, init] =
        [&rule.coeffs, &rule.init].map(|x| x.at(KEPT[version], version).into_owned());
    Recurrence::from_elements(KEPT[version], coeffs, init).expect("the lengths are those of a rule")
}

/// The sequence of floats that came out so in the two precisions that are kept.
pub(super) fn rounded<R: Ring>(
    ring: &R,
    versions: [Recurrence<Precision>; 2],
) -> Result<Recurrence<R>> {
    let floats = floats(ring).ok_or(Error::InvalidArgument("the ring has no floats"))?;
    let lists = versions.each_ref().map(|x| [x.coeffs(), x.init()].map(Vec::from));
    let precise = PreciseRule::from_versions(lists)?;
    let lists = [&precise.coeffs, &precise.init].map(|list| list.rounded(floats));
    Ok(Recurrence::from_precise(ring.clone(), lists, precise).with_offset(versions[1].offset()))
}
