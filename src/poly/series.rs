//! Division of power series.

use super::mul_range;
use super::product::is_fast;
use crate::ring::{Ring, bits, grows};
use crate::support::{MemoryWatch, Result, checkpoint};

/// Peak memory over the size of an exact series: by long division, and by packed products.
const SERIES_MEMORY: [f64; 2] = [3.0, 12.0];

/// Sees each coefficient of a quotient in turn, and tells whether to go on.
type Watcher<'a, T> = &'a mut dyn FnMut(&T) -> bool;

/// The first `len` coefficients of `1/a`. `None` if `a[0]` is not a unit.
pub(super) fn series_inverse<R: Ring>(ring: &R, a: &[R::Elem], len: usize) -> Option<Vec<R::Elem>> {
    if !is_fast(ring, a.len().min(len) / 2) {
        return long_division(ring, &[ring.one()], a, len, &mut |_| true);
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
    watched_quotient(ring, a, b, len, &mut |_| true)
}

/// The same, where `b[0]` is 1. It stops as soon as exact coefficients are seen to outgrow the memory.
pub(crate) fn bounded_series<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    len: usize,
) -> Result<Vec<R::Elem>> {
    let factor = SERIES_MEMORY[usize::from(is_dense(ring, b, len))];
    let (mut watch, mut verdict) = (MemoryWatch::new(len, factor), Ok(()));
    let quotient = watched_quotient(ring, a, b, len, &mut |c| {
        verdict = watch.admit(bits::<R>(c));
        verdict.is_ok()
    });
    verdict.map(|()| quotient.expect("the constant term is 1"))
}

/// Whether fast products beat long division by `b`.
fn is_dense<R: Ring>(ring: &R, b: &[R::Elem], len: usize) -> bool {
    is_fast(ring, b.iter().take(len).filter(|c| !ring.is_zero(c)).count() / 4)
}

fn watched_quotient<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    len: usize,
    watch: Watcher<'_, R::Elem>,
) -> Option<Vec<R::Elem>> {
    if !is_dense(ring, b, len) {
        return long_division(ring, a, b, len, watch);
    }
    // Where elements grow, an inverse series can dwarf the quotient that it serves.
    if !grows::<R>() {
        return Some(mul_range(ring, a, &series_inverse(ring, b, len)?, 0..len));
    }
    // The second half is the quotient of what the first half leaves.
    let (half, zero) = (len / 2, ring.zero());
    let mut quotient = watched_quotient(ring, a, b, half, watch)?;
    let latest = &quotient[half.saturating_sub(b.len())..];
    let mut rest = mul_range(ring, b, latest, latest.len()..latest.len() + len - half);
    for (k, c) in (half..).zip(&mut rest) {
        *c = ring.sub(a.get(k).unwrap_or(&zero), c);
    }
    quotient.extend(watched_quotient(ring, &rest, b, len - half, watch)?);
    Some(quotient)
}

fn long_division<R: Ring>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    len: usize,
    watch: Watcher<'_, R::Elem>,
) -> Option<Vec<R::Elem>> {
    let (unit, zero) = (ring.inverse(b.first()?)?, ring.zero());
    let lags: Vec<_> = (1..b.len().min(len)).filter(|&j| !ring.is_zero(&b[j])).collect();
    let mut quotient = Vec::with_capacity(len);
    for k in 0..len {
        checkpoint();
        let lags = lags.iter().take_while(|&&j| j <= k);
        let known = ring.combination(lags.map(|&j| (&b[j], &quotient[k - j])));
        quotient.push(ring.scale(&unit, &ring.sub(a.get(k).unwrap_or(&zero), &known)));
        watch(&quotient[k]).then_some(())?;
    }
    Some(quotient)
}
