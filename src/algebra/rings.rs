//! What the algebra needs to know of the built-in rings.

use linrec_runtime::Error;
use num_bigint::{BigInt, BigUint};

use super::period::is_prime;
use crate::Ring;
use crate::ring::View;

/// The modulus, if the ring is a built-in one that has one.
pub(super) fn modulus<R: Ring>(ring: &R) -> Option<BigUint> {
    let power_of_two = |bits: u32| Some(BigUint::from(1u8) << bits);
    match ring.view() {
        View::Modulo(ring, _) => Some(ring.modulus().into()),
        View::BigModulo(ring, _) => Some(ring.modulus().clone()),
        View::Wrapping32(_) => power_of_two(32),
        View::Wrapping64(_) => power_of_two(64),
        View::Wrapping128(_) => power_of_two(128),
        View::Integers(..) | View::Opaque => None,
    }
}

/// Whether the ring is known not to round.
pub(super) fn is_exact<R: Ring>(ring: &R) -> bool {
    !matches!(ring.view(), View::Opaque)
}

/// Refuses a modulus that is not prime.
pub(super) fn require_prime<R: Ring>(ring: &R) -> Result<(), Error> {
    if modulus(ring).is_none_or(|m| is_prime(&m)) { Ok(()) } else { Err(Error::CompositeModulus) }
}

/// Refuses two rings of one type that are not the same. A size limit makes no difference.
pub(super) fn require_same<R: Ring + PartialEq>(a: &R, b: &R) -> Result<(), Error> {
    if a == b || matches!(a.view(), View::Integers(..)) {
        return Ok(());
    }
    Err(Error::InvalidArgument("the two sequences lie in different rings, as with two moduli"))
}

/// The words in an exact integer, and 1 for any other element.
pub(super) fn limbs<R: Ring>(ring: &R, value: &R::Elem) -> u64 {
    match ring.view() {
        View::Integers(_, same) => (same.slice)(std::slice::from_ref(value))[0].bits() / 64 + 1,
        _ => 1,
    }
}

/// The elements of a built-in ring, as integers.
pub(super) fn lift<R: Ring>(ring: &R, values: &[R::Elem]) -> Option<Vec<BigInt>> {
    fn integers<T: Clone + Into<BigInt>>(values: &[T]) -> Option<Vec<BigInt>> {
        Some(values.iter().cloned().map(T::into).collect())
    }
    match ring.view() {
        View::Modulo(_, same) | View::Wrapping64(same) => integers((same.slice)(values)),
        View::Wrapping32(same) => integers((same.slice)(values)),
        View::Wrapping128(same) => integers((same.slice)(values)),
        View::Integers(_, same) => integers((same.slice)(values)),
        View::BigModulo(_, same) => integers((same.slice)(values)),
        View::Opaque => None,
    }
}

/// Whether two lists are the same.
pub(super) fn equal<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| ring.is_zero(&ring.sub(a, b)))
}
