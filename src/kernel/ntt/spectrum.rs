//! Products of polynomials modulo a word.

use std::ops::Range;

use super::{Field, FieldBasis, Pack, VectorModulus, fitting_len, for_each, vectorized};

/// The points of a polynomial in each field of a basis: one factor of any number of products.
pub(crate) struct Spectrum {
    basis: FieldBasis,
    /// The packs in one transform.
    len: usize,
    points: Vec<Pack>,
}

impl Spectrum {
    /// For products of up to `product_len` coefficients.
    pub(crate) fn new(basis: FieldBasis, coeffs: &[u64], product_len: usize) -> Self {
        let len = fitting_len(product_len);
        let mut points = vec![Pack::ZERO; len * basis.fields().len()];
        for_each(
            len,
            basis.fields().iter().zip(points.chunks_exact_mut(len)),
            |(field, points)| {
                basis.evaluate(field, coeffs, points);
            },
        );
        Self { basis, len, points }
    }

    /// The coefficients in `range` of the product with `coeffs`.
    pub(crate) fn times(&self, coeffs: &[u64], range: Range<usize>) -> Vec<u64> {
        let (basis, len) = (&self.basis, self.len);
        let mut product = vec![Pack::ZERO; self.points.len()];
        let parts = product.chunks_exact_mut(len).zip(self.points.chunks_exact(len));
        for_each(len, basis.fields().iter().zip(parts), |(field, (product, factor))| {
            basis.evaluate(field, coeffs, product);
            multiply_and_invert(basis, field, product, Some(factor));
        });
        basis.recover(&mut product, range)
    }

    /// The coefficients in `range` of the square.
    pub(crate) fn squared(self, range: Range<usize>) -> Vec<u64> {
        let Self { basis, len, mut points } = self;
        for_each(
            len,
            basis.fields().iter().zip(points.chunks_exact_mut(len)),
            |(field, points)| {
                multiply_and_invert(&basis, field, points, None);
            },
        );
        basis.recover(&mut points, range)
    }
}

/// Multiplies `points` by `factor`, or by themselves, and transforms them back.
fn multiply_and_invert(
    basis: &FieldBasis,
    field: &Field,
    points: &mut [Pack],
    factor: Option<&[Pack]>,
) {
    vectorized!(basis.backend, simd => {
        let lanes = VectorModulus::new(simd, field.modulus());
        for (k, pack) in points.iter_mut().enumerate() {
            let factor = lanes.load(factor.map_or(&*pack, |factor| &factor[k]));
            *pack = lanes.mul(lanes.load(pack), lanes.reduce(factor)).into();
        }
    });
    field.inverse(basis.backend, points);
}
