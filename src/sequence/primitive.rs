//! Exact terms that are wanted as primitive integers.

use core::borrow::Borrow;

use linrec_runtime::Error;
use num_traits::{PrimInt, ToPrimitive};

#[cfg(feature = "std")]
use super::Recurrence;
use super::{IntegerSequence, Sequence};
use crate::engine::Engine;
#[cfg(feature = "std")]
use crate::engine::exact::residues_exceed;
#[cfg(feature = "std")]
use crate::ring::Integers;
use crate::ring::{CheckedIntegers, Modulo, Ring, Wrapping};
#[cfg(feature = "std")]
use crate::support::{CHEAP_BITS, MAX_CHECKED_ORDER};
use crate::support::{Integer, Result, with_int};

/// Two primes whose product is just below 2^128.
const PRIMES: [u64; 2] = [u64::MAX - 58, u64::MAX - 82];

/// As [`IntegerSequence::try_nth_as`].
pub(crate) fn nth<T: PrimInt>(
    a: &(impl IntegerSequence + ?Sized),
    index: &impl Integer,
) -> Result<T> {
    let checked = a.try_over(CheckedIntegers)?;
    // Checked integers have no fast products.
    #[cfg(feature = "std")]
    if checked.order() > MAX_CHECKED_ORDER {
        return exactly(&a.over(Integers).to_recurrence(), index);
    }
    match checked.try_nth(index) {
        Ok(Some(term)) => fit(term),
        _ => beyond_checked(a, index),
    }
}

#[inline]
pub(crate) fn fit<T: PrimInt>(term: impl ToPrimitive) -> Result<T> {
    T::from(term).ok_or(overflow::<T>())
}

fn overflow<T>() -> Error {
    Error::Overflow { target: core::any::type_name::<T>() }
}

/// The term, where `i128` arithmetic did not reach it.
///
/// A term that fits 128 bits equals its low 128 bits, read as signed or as unsigned. Residues modulo two
/// primes can rule out both readings. They prove one of them if the term is known to be below 2^254.
#[inline(never)]
fn beyond_checked<T: PrimInt>(
    a: &(impl IntegerSequence + ?Sized),
    index: &impl Integer,
) -> Result<T> {
    let checked = a.over(CheckedIntegers);
    if let Some(most_bits) = most_bits(checked.engine().borrow(), index) {
        let low = a.over(Wrapping::<u128>::new()).try_nth(index)?;
        let (mut may_be_low, mut may_be_negative) = (true, low.cast_signed() < 0);
        for field in PRIMES.into_iter().flat_map(Modulo::new) {
            let residue = a.over(field).try_nth(index)?;
            may_be_low &= residue == field.integer(low);
            may_be_negative &= residue == field.integer(low.cast_signed());
        }
        match (may_be_low, may_be_negative) {
            (false, false) => return Err(overflow::<T>()),
            (true, _) if most_bits < 254 => return fit(low),
            (_, true) if most_bits < 254 => return fit(low.cast_signed()),
            _ => {}
        }
    }
    #[cfg(feature = "std")]
    return exactly(&a.over(Integers).to_recurrence(), index);
    #[cfg(not(feature = "std"))]
    Err(match checked.try_nth(index) {
        Err(Error::ExceptionalStart) => Error::ExceptionalStart,
        _ => Error::OverBudget("this exact term needs the feature `std`"),
    })
}

/// A bound on the bits of the term, if it is sure to be an integer.
fn most_bits(a: &impl Engine<Ring = CheckedIntegers>, index: &impl Integer) -> Option<u128> {
    let rule = a.rule();
    let norm = |list: &[Option<i128>]| {
        list.iter().try_fold(0u128, |sum, x| sum.checked_add(x.as_ref()?.unsigned_abs()))
    };
    let bits = |list| {
        norm(list)
            .map_or(u128::MAX, |norm| (u128::BITS - norm.saturating_sub(1).leading_zeros()).into())
    };
    let steps = with_int(index, |n| n.to_i128().or((!n.is_negative()).then_some(i128::MAX)));
    let steps = steps.map_or(i128::MIN, |n| n.saturating_sub(rule.offset.into()));
    let is_whole =
        steps >= 0 || matches!(rule.coeffs.last(), Some(Some(1 | -1))) && rule.lead() == 0;
    is_whole.then(|| {
        bits(rule.coeffs).saturating_mul(steps.unsigned_abs()).saturating_add(bits(rule.init))
    })
}

/// The same through the exact engine. A long term is computed only if residues cannot rule it out.
#[cfg(feature = "std")]
pub(super) fn exactly<T: PrimInt>(a: &Recurrence<Integers>, index: &impl Integer) -> Result<T> {
    let residue = &mut |field| a.over(field).try_nth(index).ok();
    let exact = match a.over(Integers::with_limit(CHEAP_BITS)).try_nth(index) {
        Err(Error::TooLarge { .. }) if residues_exceed(128, [a.coeffs(), a.init()], residue) => {
            return Err(overflow::<T>());
        }
        Err(Error::TooLarge { .. }) => a.over(Integers).try_nth(index),
        exact => exact,
    };
    fit(exact?)
}
