//! Products of polynomials.

use crate::Ring;

/// `a · b`, of length `a.len() + b.len() − 1`, or empty if either is.
pub(crate) fn mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let coefficient = |k: usize| {
        let (first, last) = (k.saturating_sub(b.len() - 1), k.min(a.len() - 1));
        ring.combination(a[first..=last].iter().zip(b[k - last..=k - first].iter().rev()))
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

/// `a²`, with n(n+1)/2 products for n coefficients.
pub(crate) fn square<R: Ring>(ring: &R, a: &[R::Elem]) -> Vec<R::Elem> {
    let coefficient = |k: usize| {
        let pairs = k.saturating_sub(a.len() - 1)..k.div_ceil(2);
        let half = pairs.fold(ring.zero(), |sum, i| ring.add(&sum, &ring.mul(&a[i], &a[k - i])));
        let cross = ring.add(&half, &half);
        if k % 2 == 0 { ring.add(&cross, &ring.mul(&a[k / 2], &a[k / 2])) } else { cross }
    };
    (0..(2 * a.len()).saturating_sub(1)).map(coefficient).collect()
}
