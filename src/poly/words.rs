//! The rings whose elements fit a word, as the transform sees them.

use std::borrow::Cow;

use linrec_runtime::word::Modulus;

use crate::Ring;
use crate::ntt::WordModulus;
use crate::ring::View;

/// The modulus of a word ring. `None` for any other.
pub(super) fn modulus<R: Ring>(ring: &R) -> Option<WordModulus> {
    match ring.view() {
        View::Modulo(ring, _) => Some(WordModulus::Below(*ring.residues())),
        View::Wrapping32(_) => Modulus::new(1 << 32).map(WordModulus::Below),
        View::Wrapping64(_) => Some(WordModulus::Whole),
        _ => None,
    }
}

/// Elements of a word ring, as words.
pub(super) fn words<'a, R: Ring>(ring: &R, a: &'a [R::Elem]) -> Cow<'a, [u64]> {
    match ring.view() {
        View::Modulo(_, same) | View::Wrapping64(same) => (same.slice)(a).into(),
        View::Wrapping32(same) => (same.slice)(a).iter().map(|&x| u64::from(x)).collect(),
        _ => unreachable!("the ring has a word modulus"),
    }
}

/// Reduced words, as elements of a word ring.
pub(super) fn elements<R: Ring>(ring: &R, words: Vec<u64>) -> Vec<R::Elem> {
    match ring.view() {
        View::Modulo(_, same) | View::Wrapping64(same) => (same.elems)(words),
        _ => words.into_iter().map(|word| ring.integer(word)).collect(),
    }
}
