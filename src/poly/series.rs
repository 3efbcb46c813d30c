//! Division of power series.

use super::mul_range;
use super::product::is_fast;
use crate::ring::{Ring, grows};

/// The first `len` coefficients of `1/a`. `None` if `a[0]` is not a unit.
pub(super) fn series_inverse<R: Ring>(ring: &R, a: &[R::Elem], len: usize) -> Option<Vec<R::Elem>> {
    if !is_fast(ring, a.len().min(len) / 2) {
        return long_division(ring, &[ring.one()], a, len);
    }
    // Newton's iteration: if a·b = 1 + e·x^k, then 1/a = b − b·e·x^k up to x^2k.
    let mut inverse = series_inverse(ring, a, len.div_ceil(2))?;
    let error = mul_range(ring, a, &inverse, inverse.len()..len);
    let correction = mul_range(ring, &inverse, &error, 0..error.len());
    inverse.extend(correction.iter().map(|c| ring.neg(c)));
    Some(inverse)
}

/// The first `len` coefficients of `a/b`. `None` if `b[0]` is not a unit.
pub(crate) fn series_quotient<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    len: usize,
) -> Option<Vec<R::Elem>> {
    let terms = b.iter().take(len).filter(|c| !ring.is_zero(c)).count();
    if !is_fast(ring, terms / 4) {
        return long_division(ring, a, b, len);
    }
    // Where elements grow, an inverse series can dwarf the quotient that it serves.
    if !grows::<R>() {
        return Some(mul_range(ring, a, &series_inverse(ring, b, len)?, 0..len));
    }
    // The second half is the quotient of what the first half leaves.
    let (half, zero) = (len / 2, ring.zero());
    let mut quotient = series_quotient(ring, a, b, half)?;
    let latest = &quotient[half.saturating_sub(b.len())..];
    let mut rest = mul_range(ring, b, latest, latest.len()..latest.len() + len - half);
    for (k, c) in (half..).zip(&mut rest) {
        *c = ring.sub(a.get(k).unwrap_or(&zero), c);
    }
    quotient.extend(series_quotient(ring, &rest, b, len - half)?);
    Some(quotient)
}

fn long_division<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    len: usize,
) -> Option<Vec<R::Elem>> {
    let (unit, zero) = (ring.inverse(b.first()?)?, ring.zero());
    let lags: Vec<_> = (1..b.len().min(len)).filter(|&j| !ring.is_zero(&b[j])).collect();
    let mut quotient = Vec::with_capacity(len);
    for k in 0..len {
        let lags = lags.iter().take_while(|&&j| j <= k);
        let known = ring.combination(lags.map(|&j| (&b[j], &quotient[k - j])));
        quotient.push(ring.scale(&unit, &ring.sub(a.get(k).unwrap_or(&zero), &known)));
    }
    Some(quotient)
}
