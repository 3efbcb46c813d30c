//! Products of polynomials: term by term, by transforms, or as one product of integers.

use std::ops::Range;

use crate::kernel::{FieldBasis, Spectrum, poly_mul};
use crate::ring::{Integers, Ring, lowest_terms, over_common_denominator, words};
use crate::support::{
    Backend, MIN_PACKED_LEN, MIN_PACKED_WRAPPING_LEN, MIN_TRANSFORM_LEN,
    MIN_WRAPPING_TRANSFORM_LEN, PACKED_WORD_COST, checkpoint, diagonal,
};

/// How to multiply.
enum ProductMethod {
    TermByTerm,
    Transform(FieldBasis),
    Packed,
}

impl ProductMethod {
    /// For a product of `len` coefficients, each a sum of up to `terms` products.
    fn choose<R: Ring>(ring: &R, terms: usize, len: usize) -> Self {
        let wraps = R::ABILITIES.wrapping.is_some();
        let least = if wraps { MIN_WRAPPING_TRANSFORM_LEN } else { MIN_TRANSFORM_LEN };
        match R::ABILITIES.words {
            Some(words) if terms >= least => {
                let basis = FieldBasis::new(Backend::best(), (words.modulus)(ring), terms, len);
                let pays = terms >= least * basis.cost();
                if pays { Self::Transform(basis) } else { Self::TermByTerm }
            }
            None if wraps && terms < MIN_PACKED_WRAPPING_LEN => Self::TermByTerm,
            None if R::ABILITIES.lift.is_some() && terms >= MIN_PACKED_LEN => Self::Packed,
            _ => Self::TermByTerm,
        }
    }
}

/// Whether factors of this length are multiplied faster than term by term.
pub(super) fn is_fast<R: Ring>(ring: &R, len: usize) -> bool {
    !matches!(ProductMethod::choose(ring, len, 2 * len), ProductMethod::TermByTerm)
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
    let mut product = match ProductMethod::choose(ring, terms, len) {
        ProductMethod::TermByTerm
            if const { R::ABILITIES.fractions.is_some() } && terms >= MIN_PACKED_LEN =>
        {
            over_integers::<R>([a, b], within.clone())
                .unwrap_or_else(|| term_by_term(ring, a, b, within))
        }
        ProductMethod::TermByTerm => term_by_term(ring, a, b, within),
        ProductMethod::Transform(_) => {
            PreparedFactor::new(ring, a.to_vec(), b.len()).times(ring, b, within)
        }
        ProductMethod::Packed => packed(ring, a, b, within),
    };
    product.resize(range.len(), ring.zero());
    product
}

/// `a²`. Term by term it takes n(n+1)/2 products for n coefficients.
pub(crate) fn square<R: Ring>(ring: &R, a: &[R::Elem]) -> Vec<R::Elem> {
    let len = product_len(a, a);
    match ProductMethod::choose(ring, a.len(), len) {
        ProductMethod::TermByTerm => (0..len).map(|k| square_coefficient(ring, a, k)).collect(),
        ProductMethod::Transform(basis) => {
            (words::<R>().write)(Spectrum::new(basis, &(words::<R>().read)(a), len).squared(0..len))
        }
        ProductMethod::Packed => packed(ring, a, a, 0..len),
    }
}

/// A polynomial that is prepared for many products.
pub(super) struct PreparedFactor<R: Ring> {
    coeffs: Vec<R::Elem>,
    spectrum: Option<Spectrum>,
}

impl<R: Ring> PreparedFactor<R> {
    /// For products with polynomials of up to `other_len` ≥ 1 coefficients.
    pub(super) fn new(ring: &R, coeffs: Vec<R::Elem>, other_len: usize) -> Self {
        let len = coeffs.len() + other_len - 1;
        let spectrum = match ProductMethod::choose(ring, coeffs.len().min(other_len), len) {
            ProductMethod::Transform(basis) => {
                Some(Spectrum::new(basis, &(words::<R>().read)(&coeffs), len))
            }
            _ => None,
        };
        Self { coeffs, spectrum }
    }

    /// As [`mul_range`], for a range within the longest product.
    pub(super) fn times(&self, ring: &R, a: &[R::Elem], range: Range<usize>) -> Vec<R::Elem> {
        match &self.spectrum {
            Some(spectrum) => (words::<R>().write)(spectrum.times(&(words::<R>().read)(a), range)),
            None => mul_range(ring, &self.coeffs, a, range),
        }
    }
}

fn product_len<T>(a: &[T], b: &[T]) -> usize {
    if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }
}

fn term_by_term<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    range: Range<usize>,
) -> Vec<R::Elem> {
    range.inspect(|_| checkpoint()).map(|k| ring.combination(diagonal(a, b, k))).collect()
}

fn square_coefficient<R: Ring>(ring: &R, a: &[R::Elem], k: usize) -> R::Elem {
    checkpoint();
    let pairs = diagonal(&a[..k.div_ceil(2)], a, k);
    let half = match R::IS_EXACT {
        // A user's `scale` is meant for constants.
        false => pairs.fold(ring.zero(), |sum, (x, y)| ring.add(&sum, &ring.mul(x, y))),
        true => ring.combination(pairs),
    };
    let cross = ring.add(&half, &half);
    if k % 2 == 1 { cross } else { ring.add(&cross, &ring.mul(&a[k / 2], &a[k / 2])) }
}

/// Multiplies fractions as integers over their common denominators, if the memory allows.
fn over_integers<R: Ring>(factors: [&[R::Elem]; 2], range: Range<usize>) -> Option<Vec<R::Elem>> {
    let cast = R::ABILITIES.fractions?.cast;
    let [a, b] = factors.map(|factor| over_common_denominator((cast.slice)(factor)).ok());
    let ((a, a_scale), (b, b_scale)) = (a?, b?);
    let (whole, scale) = (mul_range(&Integers, &a, &b, range), a_scale * b_scale);
    Some(whole.iter().map(|c| (cast.elem)(lowest_terms(c, &scale))).collect())
}

/// Multiplies over the integers, and maps the coefficients in `range` back to the ring.
fn packed<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], range: Range<usize>) -> Vec<R::Elem> {
    let lift = R::ABILITIES.lift.expect("only images of integers are packed");
    let (x, y) = (lift(a), (!std::ptr::eq(a, b)).then(|| lift(b)));
    let y = y.as_ref().unwrap_or(&x);
    // Every coefficient is padded to the largest, which wastes much if their sizes differ.
    let [(x_total, x_top), (y_total, y_top)] = [&x, y].map(|factor| {
        let words = factor.iter().map(|c| c.bits().div_ceil(64) as f64);
        (words.clone().sum::<f64>(), words.fold(0.0, f64::max))
    });
    // Term by term, even a pair with a 0 must be looked at.
    let pairs = a.len().min(b.len()) as f64 * range.len() as f64 / 2.0;
    if x_total * y_total + pairs < (a.len() + b.len()) as f64 * (x_top + y_top) * PACKED_WORD_COST {
        return term_by_term(ring, a, b, range);
    }
    poly_mul(&x, y)[range].iter().map(|c| ring.integer(c)).collect()
}
