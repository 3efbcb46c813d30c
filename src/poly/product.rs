//! Products of polynomials: term by term, by transforms, or as one product of integers.

use std::borrow::Cow;
use std::ops::Range;

use num_bigint::BigInt;

use super::words::{elements, modulus, words};
use crate::Ring;
use crate::ntt::{Basis, Spectrum};
use crate::ring::View;
use crate::simd::Backend;

/// Transforms pay from this many coefficients in the shorter factor, for each unit of
/// [`Basis::cost`]. Estimated from the crossover of single terms in the peer benchmark.
const MIN_TRANSFORM_LEN: usize = 32;
/// Large elements are packed into one integer from this many coefficients. This is an estimate.
const MIN_PACKED_LEN: usize = 32;
/// A word of a packed product costs about as much as this many products of words.
const PACKED_WORD_COST: f64 = 8.0;

/// How to multiply.
enum Method {
    TermByTerm,
    Transform(Basis),
    Packed,
}

impl Method {
    /// For a product of `len` coefficients, each a sum of up to `terms` products.
    fn choose<R: Ring>(ring: &R, terms: usize, len: usize) -> Self {
        match (modulus(ring), ring.view()) {
            (Some(modulus), _) if terms >= MIN_TRANSFORM_LEN => {
                let basis = Basis::new(Backend::best(), modulus, terms, len);
                let pays = terms >= MIN_TRANSFORM_LEN * basis.cost();
                if pays { Self::Transform(basis) } else { Self::TermByTerm }
            }
            (_, View::Integers(..) | View::BigModulo(..) | View::Wrapping128(_))
                if terms >= MIN_PACKED_LEN =>
            {
                Self::Packed
            }
            _ => Self::TermByTerm,
        }
    }
}

/// Whether factors of this length are multiplied faster than term by term.
pub(super) fn is_fast<R: Ring>(ring: &R, len: usize) -> bool {
    !matches!(Method::choose(ring, len, 2 * len), Method::TermByTerm)
}

/// `a · b`, of length `a.len() + b.len() − 1`, or empty if either is.
pub(crate) fn mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    mul_range(ring, a, b, 0..product_len(a, b))
}

/// The coefficients of `a · b` in `range`, which may pass its end.
pub(crate) fn mul_range<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    range: Range<usize>,
) -> Vec<R::Elem> {
    let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(range.end)]);
    let len = product_len(a, b);
    let within = range.start.min(len)..range.end.min(len);
    let terms = a.len().min(b.len()).min(2 * within.len());
    let mut product = match Method::choose(ring, terms, len) {
        Method::TermByTerm => term_by_term(ring, a, b, within),
        Method::Transform(_) => Factor::new(ring, a.to_vec(), b.len()).times(ring, b, within),
        Method::Packed => packed(ring, a, b, within),
    };
    product.resize(range.len(), ring.zero());
    product
}

/// `a²`. Term by term it takes n(n+1)/2 products for n coefficients.
pub(crate) fn square<R: Ring>(ring: &R, a: &[R::Elem]) -> Vec<R::Elem> {
    let len = product_len(a, a);
    match Method::choose(ring, a.len(), len) {
        Method::TermByTerm => (0..len).map(|k| square_coefficient(ring, a, k)).collect(),
        Method::Transform(basis) => {
            elements(ring, Spectrum::new(basis, &words(ring, a), len).squared(0..len))
        }
        Method::Packed => packed(ring, a, a, 0..len),
    }
}

/// A polynomial that is prepared for many products.
pub(super) struct Factor<R: Ring> {
    coeffs: Vec<R::Elem>,
    spectrum: Option<Spectrum>,
}

impl<R: Ring> Factor<R> {
    /// For products with polynomials of up to `other_len` ≥ 1 coefficients.
    pub(super) fn new(ring: &R, coeffs: Vec<R::Elem>, other_len: usize) -> Self {
        let len = coeffs.len() + other_len - 1;
        let spectrum = match Method::choose(ring, coeffs.len().min(other_len), len) {
            Method::Transform(basis) => Some(Spectrum::new(basis, &words(ring, &coeffs), len)),
            _ => None,
        };
        Self { coeffs, spectrum }
    }

    /// As [`mul_range`], for a range within the longest product.
    pub(super) fn times(&self, ring: &R, a: &[R::Elem], range: Range<usize>) -> Vec<R::Elem> {
        match &self.spectrum {
            Some(spectrum) => elements(ring, spectrum.times(&words(ring, a), range)),
            None => mul_range(ring, &self.coeffs, a, range),
        }
    }
}

fn product_len<T>(a: &[T], b: &[T]) -> usize {
    if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }
}

/// The pairs whose products make coefficient `k` of `a · b`.
#[inline]
pub(crate) fn diagonal<'a, T>(
    a: &'a [T],
    b: &'a [T],
    k: usize,
) -> impl Iterator<Item = (&'a T, &'a T)> {
    let first = (k + 1).saturating_sub(b.len());
    a[first.min(a.len())..].iter().zip(b[..k + 1 - first].iter().rev())
}

fn term_by_term<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    range: Range<usize>,
) -> Vec<R::Elem> {
    range.map(|k| ring.combination(diagonal(a, b, k))).collect()
}

fn square_coefficient<R: Ring>(ring: &R, a: &[R::Elem], k: usize) -> R::Elem {
    let pairs = diagonal(&a[..k.div_ceil(2)], a, k);
    let half = match ring.view() {
        // A user's `scale` is meant for constants.
        View::Opaque => pairs.fold(ring.zero(), |sum, (x, y)| ring.add(&sum, &ring.mul(x, y))),
        _ => ring.combination(pairs),
    };
    let cross = ring.add(&half, &half);
    if k % 2 == 1 { cross } else { ring.add(&cross, &ring.mul(&a[k / 2], &a[k / 2])) }
}

/// Multiplies over the integers, and maps the coefficients in `range` back to the ring.
fn packed<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], range: Range<usize>) -> Vec<R::Elem> {
    let (x, y) = (lifted(ring, a), (!std::ptr::eq(a, b)).then(|| lifted(ring, b)));
    let y = y.as_ref().unwrap_or(&x);
    // Every coefficient is padded to the largest, which wastes much if their sizes differ.
    let [(x_total, x_top), (y_total, y_top)] = [&x, y].map(|factor| {
        let words = factor.iter().map(|c| c.bits().div_ceil(64) as f64);
        (words.clone().sum::<f64>(), words.fold(0.0, f64::max))
    });
    if x_total * y_total < (a.len() + b.len()) as f64 * (x_top + y_top) * PACKED_WORD_COST {
        return term_by_term(ring, a, b, range);
    }
    crate::exact::poly_mul(&x, y)[range].iter().map(|c| ring.integer(c)).collect()
}

fn lifted<'a, R: Ring>(ring: &R, a: &'a [R::Elem]) -> Cow<'a, [BigInt]> {
    match ring.view() {
        View::Integers(_, same) => (same.slice)(a).into(),
        View::BigModulo(_, same) => {
            (same.slice)(a).iter().map(|c| BigInt::from(c.clone())).collect()
        }
        View::Wrapping128(same) => (same.slice)(a).iter().map(|&c| BigInt::from(c)).collect(),
        _ => unreachable!("the elements are integers"),
    }
}
