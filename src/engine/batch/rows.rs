//! Small batches: the generated rows, with one index in each lane.

use fearless_simd::Simd;
use linrec_runtime::word::Modulus;
use linrec_runtime::{Arithmetic, Int, Rows, leading_window, selecting_step};

use crate::kernel::{Floats, Lanes, WordModulus};
use crate::ring::{Ring, WordAccess, words};
use crate::support::{Backend, with_lanes};

/// The term at each count of steps, in a ring of words. `None` if the CPU has no lanes that are wide
/// enough. `lists` holds the factors, the coefficients and the weights.
pub(crate) fn on_lanes<F: Rows<D>, R: Ring, const D: usize>(
    backend: Backend,
    ring: &R,
    lists: [&[R::Elem; D]; 3],
    steps: &[u64],
) -> Option<Vec<R::Elem>> {
    let WordAccess { modulus, read, write, .. } = words::<R>();
    let WordModulus::Below(modulus) = modulus(ring) else { return None };
    let lists = lists.map(|list| read(list));
    let lists = lists.each_ref().map(|list| &**list);
    with_lanes!(backend, simd => climb::<F, _, D>(simd, &modulus, lists, steps)).map(write)
}

fn climb<F: Rows<D>, S: Simd, const D: usize>(
    simd: S,
    modulus: &Modulus,
    [factors, coeffs, weights]: [&[u64]; 3],
    steps: &[u64],
) -> Option<Vec<u64>> {
    // Scaling reduces here, so factors count as 1.
    let lanes = Floats::new(simd, modulus.get(), F::GROWTH.row.max(F::GROWTH.bracket))?;
    let factors = std::array::from_fn(|i| lanes.splat(factors[i]));
    let rule = std::array::from_fn(|i| lanes.splat(coeffs[D - 1 - i]));
    let weights: [_; D] = std::array::from_fn(|i| lanes.splat(weights[i]));
    let mut terms = vec![0; steps.len()];
    let width = Floats::<S>::WIDTH;
    for (steps, out) in steps.chunks(width).zip(terms.chunks_mut(width)) {
        let highest = steps.iter().fold(0, |bits, n| bits | n);
        let (_, remaining) = leading_window(F::LEADING, D, Int::from_word(&highest), 0);
        let mut window = [lanes.splat(0); D];
        for (lane, n) in steps.iter().enumerate() {
            let leading = &F::LEADING[n.unbounded_shr(remaining as u32) as usize..];
            for (x, &value) in window.iter_mut().zip(leading) {
                *Floats::<S>::lane(x, lane) = lanes.enter(modulus.reduce_signed(value));
            }
        }
        lanes.run(
            #[inline(always)]
            || {
                for bit in (0..remaining).rev() {
                    let bit = lanes.bit(steps, bit);
                    window = selecting_step::<F, _, D>(&lanes, &factors, &rule, &window, bit);
                }
                lanes.store(lanes.inner(&weights, &window), out);
            },
        );
    }
    Some(terms)
}
