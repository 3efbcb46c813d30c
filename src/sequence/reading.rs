//! Reading a list from an iterator that may never end.

use linrec_runtime::Error;

use crate::ring::{IntoElem, Ring, bits, check_denominator, collect_cost};
use crate::support::{MemoryWatch, Result, budget};

/// The values as elements, or the error `too_many` if there are more than `limit`.
///
/// The values that `size_hint` promises are limited only by memory. Further ones are paid from a budget.
pub(crate) fn elements<R: Ring, Via>(
    ring: &R,
    values: impl IntoIterator<Item: IntoElem<R, Via>>,
    limit: usize,
    too_many: Error,
) -> Result<Vec<R::Elem>> {
    let values = values.into_iter();
    let promised = values.size_hint().0;
    if promised > limit {
        return Err(too_many);
    }
    let (mut list, mut watch) = (Vec::with_capacity(promised), MemoryWatch::new(promised, 2.0));
    let mut budget = budget::new("reading huge values from an iterator of unknown length");
    for value in values {
        if list.len() == limit {
            return Err(too_many);
        }
        let value = value.into_elem(ring);
        check_denominator::<R>(&value)?;
        if const { std::mem::needs_drop::<R::Elem>() } {
            let bits = held_bits::<R>(&value);
            watch.admit(bits)?;
            if list.len() >= promised {
                budget.spend(bits / 64 + 1, collect_cost::<R>(&value))?;
            }
        }
        list.push(value);
    }
    Ok(list)
}

/// The bits that a value holds on the heap, where the ring tells.
pub(crate) fn held_bits<R: Ring>(value: &R::Elem) -> u64 {
    match R::ABILITIES.lift {
        Some(lift) if std::mem::needs_drop::<R::Elem>() => {
            lift(std::slice::from_ref(value))[0].bits()
        }
        _ => bits::<R>(value),
    }
}
