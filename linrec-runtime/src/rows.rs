//! The interface of generated code.

use crate::Arithmetic;

/// The doubling rows of one recurrence of order `D`, as `recurrence!` emits them.
///
/// They act on windows of the basis sequence X, which starts 0, …, 0, 1. `factors` holds the
/// constants that the rows scale by, padded to length `D`.
pub trait Rows<const D: usize> {
    /// X(0), X(1), …: at least `D` values, which let the ladder skip its first steps.
    const LEADING: &'static [i64];
    /// How far the rows can enlarge their input.
    const GROWTH: Growth;
    /// Bit j − 1 is set unless c(j) is known to be 0.
    const LAGS: u32 = u32::MAX;
    /// Whether the factors are the coefficients, so that the rows serve multiples of them too.
    const IS_GENERAL: bool = false;

    /// The window at 2k, from the window at k.
    fn double<R: Arithmetic>(ring: &R, factors: &[R::Elem; D], x: &[R::Elem; D]) -> [R::Elem; D];

    /// The window at 2k + 1, from the window at k.
    fn double_plus_one<R: Arithmetic>(
        ring: &R,
        factors: &[R::Elem; D],
        x: &[R::Elem; D],
    ) -> [R::Elem; D];

    /// The window at 2k + `bit`.
    #[inline(always)]
    fn step<R: Arithmetic>(
        ring: &R,
        factors: &[R::Elem; D],
        x: &[R::Elem; D],
        bit: bool,
    ) -> [R::Elem; D] {
        if bit { Self::double_plus_one(ring, factors, x) } else { Self::double(ring, factors, x) }
    }
}

/// Bounds on unreduced values in the rows, when window entries are at most B and factors at most
/// f ≥ 1 in magnitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Growth {
    /// No bracket, and no part of one, exceeds `bracket`·f^`degree`·B.
    pub bracket: u64,
    /// The products of a row add up to at most `row`·f^`degree`·B². At least the order.
    pub row: u64,
    /// 2 in the two-product form of order 2, otherwise 1.
    pub degree: u32,
}
