//! Equality and hashing of lists of elements.
//!
//! Those of `Ratio` recurse once for each term of a continued fraction, and so overflow the stack.

use core::hash::{Hash, Hasher};

use super::Ring;

/// Whether two lists have equal elements.
pub(crate) fn are_equal<R: Ring<Elem: PartialEq>>(a: &[R::Elem], b: &[R::Elem]) -> bool {
    #[cfg(feature = "std")]
    if let Some(super::FractionAccess { cast, .. }) = R::ABILITIES.fractions {
        use crate::kernel::mul;
        let same = |(x, y): (&super::Fraction, &super::Fraction)| {
            (x.numer(), x.denom()) == (y.numer(), y.denom())
                || mul(x.numer(), y.denom()) == mul(y.numer(), x.denom())
        };
        return a.len() == b.len() && (cast.slice)(a).iter().zip((cast.slice)(b)).all(same);
    }
    a == b
}

/// Hashes a list. A fraction counts with 64 bits after the point, which lowest terms do not change.
pub(crate) fn hash_list<R: Ring<Elem: Hash>>(list: &[R::Elem], state: &mut impl Hasher) {
    #[cfg(feature = "std")]
    if let Some(super::FractionAccess { cast, .. }) = R::ABILITIES.fractions {
        let scaled = |x: &super::Fraction| (x.numer() << 64u8).checked_div(x.denom());
        return Vec::from_iter((cast.slice)(list).iter().map(scaled)).hash(state);
    }
    list.hash(state);
}
