//! Products of polynomials: term by term, by transforms, or as one product of integers.

use std::ops::Range;

use crate::kernel::{FieldBasis, Spectrum, poly_mul};
use crate::ring::{Integers, Ring, from_words, lowest_terms, over_common_denominator, to_words};
use crate::support::{
    Backend, MIN_PACKED_LEN, MIN_PACKED_WRAPPING_LEN, MIN_TRANSFORM_LEN,
    MIN_WRAPPING_TRANSFORM_LEN, PACKED_WORD_COST, checkpoint, diagonal,
};

/// A way to multiply polynomials.
#[derive(Debug)]
pub(crate) enum ProductWay {
    TermByTerm,
    Transform(FieldBasis),
    /// As one product of integers, unless the sizes of the coefficients are too uneven.
    Packed,
    /// Fractions, as integers over their common denominators.
    OverIntegers,
}

impl ProductWay {
    /// For `wanted` coefficients of the product of factors with these lengths.
    pub(crate) fn choose<R: Ring>(ring: &R, [a, b]: [usize; 2], wanted: usize) -> Self {
        // Term by term, the work for each coefficient of the longer factor is about this.
        let (terms, wraps) =
            (a.min(b).min(wanted.saturating_mul(2)), R::ABILITIES.wrapping.is_some());
        let least = if wraps { MIN_WRAPPING_TRANSFORM_LEN } else { MIN_TRANSFORM_LEN };
        match R::ABILITIES.words {
            Some(words) if terms >= least => {
                let modulus = (words.modulus)(ring);
                let basis = FieldBasis::new(Backend::best(), modulus, a.min(b), a + b - 1);
                let pays = terms >= least * basis.cost();
                if pays { Self::Transform(basis) } else { Self::TermByTerm }
            }
            None if terms >= if wraps { MIN_PACKED_WRAPPING_LEN } else { MIN_PACKED_LEN } => {
                match (R::ABILITIES.lift, R::ABILITIES.fractions) {
                    (Some(_), _) => Self::Packed,
                    (_, Some(_)) => Self::OverIntegers,
                    _ => Self::TermByTerm,
                }
            }
            _ => Self::TermByTerm,
        }
    }
}

/// Whether factors of this length are multiplied in about linear time. Fractions never are, since each
/// coefficient is put in lowest terms.
pub(super) fn is_fast<R: Ring>(ring: &R, len: usize) -> bool {
    let way = ProductWay::choose(ring, [len; 2], len);
    matches!(way, ProductWay::Transform(_) | ProductWay::Packed)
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
    let mut product = match ProductWay::choose(ring, [a.len(), b.len()], within.len()) {
        ProductWay::Transform(basis) => {
            let spectrum = Spectrum::new(basis, &to_words::<R>(a), len);
            from_words::<R>(spectrum.times(&to_words::<R>(b), within))
        }
        ProductWay::Packed => packed(ring, a, b, within),
        ProductWay::OverIntegers if const { R::ABILITIES.fractions.is_some() } => {
            over_integers::<R>([a, b], within.clone())
                .unwrap_or_else(|| term_by_term(ring, a, b, within))
        }
        _ => term_by_term(ring, a, b, within),
    };
    product.resize(range.len(), ring.zero());
    product
}

/// `a²`. Term by term it takes n(n+1)/2 products for n coefficients.
pub(crate) fn square<R: Ring>(ring: &R, a: &[R::Elem]) -> Vec<R::Elem> {
    let len = product_len(a, a);
    match ProductWay::choose(ring, [a.len(); 2], len) {
        ProductWay::Transform(basis) => {
            from_words::<R>(Spectrum::new(basis, &to_words::<R>(a), len).squared(0..len))
        }
        ProductWay::Packed => packed(ring, a, a, 0..len),
        _ => (0..len).map(|k| square_coefficient(ring, a, k)).collect(),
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
        let spectrum = match ProductWay::choose(ring, [coeffs.len(), other_len], len) {
            ProductWay::Transform(basis) => {
                Some(Spectrum::new(basis, &to_words::<R>(&coeffs), len))
            }
            _ => None,
        };
        Self { coeffs, spectrum }
    }

    /// As [`mul_range`], for a range within the longest product.
    pub(super) fn times(&self, ring: &R, a: &[R::Elem], range: Range<usize>) -> Vec<R::Elem> {
        match &self.spectrum {
            Some(spectrum) => from_words::<R>(spectrum.times(&to_words::<R>(a), range)),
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
