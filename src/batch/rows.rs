//! Small batches: the generated rows, with one index in each lane.

use fearless_simd::Simd;
use linrec_runtime::{Arithmetic, Int, Rows, ladder};

use super::floats::Floats;
use super::lanes::Lanes;
use crate::ring::View;
use crate::simd::Backend;
use crate::unrolled::Prepared;
use crate::{Modulo, Ring};

/// Above this order, rows for each back end would cost more build time than they are worth.
const MAX_ORDER: usize = 16;
/// Fewer terms would not fill the lanes of AVX2.
const MIN_BATCH: usize = 4;

/// The term at each count of steps. `None` if there are no lanes for this ring and order.
pub(crate) fn unrolled<F: Rows<D>, R: Ring, const D: usize>(
    ring: &R,
    prepared: &Prepared<'_, R::Elem, D>,
    steps: &[u64],
) -> Option<Vec<R::Elem>> {
    if const { D > MAX_ORDER } {
        return None;
    }
    let View::Modulo(ring, same) = ring.view() else { return None };
    let lists =
        [prepared.factors, prepared.coeffs, prepared.weights].map(|list| (same.slice)(list));
    let backend = if steps.len() < MIN_BATCH { Backend::Portable } else { Backend::best() };
    on_backend::<F, D>(backend, ring, lists, steps).map(same.elems)
}

/// `lists` holds the factors, the coefficients and the weights.
pub(super) fn on_backend<F: Rows<D>, const D: usize>(
    backend: Backend,
    ring: &Modulo,
    lists: [&[u64]; 3],
    steps: &[u64],
) -> Option<Vec<u64>> {
    match backend {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Backend::Avx512(simd) => on_lanes::<F, _, D>(simd, ring, lists, steps),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Backend::Avx2(simd) => on_lanes::<F, _, D>(simd, ring, lists, steps),
        Backend::Portable => None,
    }
}

fn on_lanes<F: Rows<D>, S: Simd, const D: usize>(
    simd: S,
    ring: &Modulo,
    [factors, coeffs, weights]: [&[u64]; 3],
    steps: &[u64],
) -> Option<Vec<u64>> {
    // Scaling reduces here, so factors count as 1.
    let lanes = Floats::new(simd, ring.modulus(), F::GROWTH.row.max(F::GROWTH.bracket))?;
    let factors = std::array::from_fn(|i| lanes.splat(factors[i]));
    let rule = std::array::from_fn(|i| lanes.splat(coeffs[D - 1 - i]));
    let weights: [_; D] = std::array::from_fn(|i| lanes.splat(weights[i]));
    let mut terms = vec![0; steps.len()];
    let width = Floats::<S>::WIDTH;
    for (steps, out) in steps.chunks(width).zip(terms.chunks_mut(width)) {
        let highest = steps.iter().fold(0, |bits, n| bits | n);
        let (_, remaining) = ladder::leading_window::<F, D>(Int::from_word(&highest));
        let mut window = [lanes.splat(0); D];
        for (lane, n) in steps.iter().enumerate() {
            let leading = &F::LEADING[n.unbounded_shr(remaining as u32) as usize..];
            for (x, &value) in window.iter_mut().zip(leading) {
                *Floats::<S>::lane(x, lane) = lanes.enter(ring.integer(value));
            }
        }
        lanes.run(
            #[inline(always)]
            || {
                for bit in (0..remaining).rev() {
                    let bit = lanes.bit(steps, bit);
                    window =
                        ladder::selecting_step::<F, _, D>(&lanes, &factors, &rule, &window, bit);
                }
                lanes.store(lanes.inner(&weights, &window), out);
            },
        );
    }
    Some(terms)
}
