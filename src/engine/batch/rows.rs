//! The rows, with one index and one modulus in each lane.

use fearless_simd::prelude::*;
use linrec_runtime::{Arithmetic, Int, Rows, leading_window, selecting_step};
use num_traits::ToPrimitive;

use crate::engine::{RuleView, rows};
use crate::kernel::{LANES, Lanes, ResiduesInDoubles, Vector, fits_lanes};
use crate::ring::{Ring, from_words, to_words, word_modulus};
use crate::support::{Backend, MIN_THREADED_BATCH, Threads, with_lanes};

/// Lanes take constants below this in magnitude, and reduce them by their own moduli.
const MAX_CONSTANT: u64 = 1 << 50;
/// How many terms a thread takes at a time.
const CHUNK: usize = 256;

/// A count of steps from the base window, and a modulus.
type Job = (u64, u64);

/// The term at each count of steps, in a ring of words. `None` if the CPU has no lanes that are wide
/// enough. `lists` holds the factors, the coefficients and the weights.
pub(crate) fn on_lanes<F: Rows<D>, R: Ring, const D: usize>(
    backend: Backend,
    ring: &R,
    lists: [&[R::Elem; D]; 3],
    steps: &[u64],
) -> Option<Vec<R::Elem>> {
    let m = Some(word_modulus(ring).below().get()).filter(|&m| fits::<F, D>(m))?;
    let lists =
        lists.map(|list| to_words::<R>(list)).map(|list| std::array::from_fn(|i| list[i] as f64));
    let jobs = Vec::from_iter(steps.iter().map(|&n| (n, m)));
    run::<F, D>(backend, &lists, &jobs).map(from_words::<R>)
}

/// As [`Engine::jump_many_moduli`](crate::engine::Engine::jump_many_moduli), by rows with these factors.
pub(crate) fn with_moduli<F: Rows<D>, R: Ring, const D: usize>(
    backend: Backend,
    rule: &RuleView<'_, R>,
    factors: &[R::Elem],
    pairs: &[(u64, u64)],
) -> Vec<Option<u64>> {
    let job = |&(n, m): &(u64, u64)| {
        let steps = u64::try_from(i128::from(n) - rule.base_index()).ok()?;
        (m > 0 && fits::<F, D>(m)).then_some((steps, m))
    };
    let terms = constants(rule, factors).and_then(|lists| {
        run::<F, D>(backend, &lists, &Vec::from_iter(pairs.iter().filter_map(job)))
    });
    let mut terms = terms.unwrap_or_default().into_iter();
    pairs.iter().map(|pair| job(pair).and_then(|_| terms.next())).collect()
}

/// The factors, the coefficients and the weights of a sequence of integers, if all are small enough.
fn constants<R: Ring, const D: usize>(
    rule: &RuleView<'_, R>,
    factors: &[R::Elem],
) -> Option<[[f64; D]; 3]> {
    let (cast, mut lists) = (R::ABILITIES.integers?.cast, [[0.0; D]; 3]);
    let weights =
        Vec::from_iter((0..D).map(|j| rows::weight(rule.ring, rule.coeffs, rule.base_window(), j)));
    for (slot, x) in
        lists.as_flattened_mut().iter_mut().zip([factors, rule.coeffs, &weights].concat())
    {
        *slot = cast.value(&x).to_i64().filter(|x| x.unsigned_abs() < MAX_CONSTANT)? as f64;
    }
    Some(lists)
}

/// Scaling reduces on lanes, so factors count as 1.
fn fits<F: Rows<D>, const D: usize>(m: u64) -> bool {
    fits_lanes(m, F::GROWTH.row.max(F::GROWTH.bracket))
}

fn run<F: Rows<D>, const D: usize>(
    backend: Backend,
    lists: &[[f64; D]; 3],
    jobs: &[Job],
) -> Option<Vec<u64>> {
    let usable = F::LEADING.iter().take_while(|x| x.unsigned_abs() < MAX_CONSTANT).count();
    let (leading, mut terms) = (&F::LEADING[..usable], vec![0; jobs.len()]);
    let threads = Threads::when(jobs.len().saturating_mul(D * D) >= MIN_THREADED_BATCH / 8);
    let chunks = jobs.chunks(CHUNK).zip(terms.chunks_mut(CHUNK));
    with_lanes!(backend, simd => {
        threads.for_all(chunks, |(jobs, out)| simd.vectorize(#[inline(always)] || {
            for (jobs, out) in jobs.chunks(LANES).zip(out.chunks_mut(LANES)) {
                climb::<F, _, D>(simd, lists, leading, jobs, out);
            }
        }));
        Some(())
    })?;
    Some(terms)
}

/// Writes the terms of up to one job for each lane.
#[cfg_attr(optimized, inline(always))]
fn climb<F: Rows<D>, S: Simd, const D: usize>(
    simd: S,
    lists: &[[f64; D]; 3],
    leading: &[i64],
    jobs: &[Job],
    out: &mut [u64],
) {
    let (mut steps, mut moduli, mut start) = ([0; LANES], [1.0; LANES], [[0.0; LANES]; D]);
    let highest = jobs.iter().fold(0, |bits, job| bits | job.0);
    let (_, remaining) = leading_window(leading, D, Int::from_word(&highest), 0);
    for (lane, &(n, m)) in jobs.iter().enumerate().take(LANES) {
        (steps[lane], moduli[lane]) = (n, m as i64 as f64);
        for (entry, &x) in
            start.iter_mut().zip(&leading[n.unbounded_shr(remaining as u32) as usize..])
        {
            entry[lane] = x as f64;
        }
    }
    let lanes = ResiduesInDoubles::with_moduli(simd, Vector::simd_from(simd, moduli));
    let [mut factors, mut rule, mut weights, mut window] = [[lanes.fill(0.0); D]; 4];
    for i in 0..D {
        factors[i] = lanes.shorten(lanes.fill(lists[0][i]));
        rule[i] = lanes.shorten(lanes.fill(lists[1][D - 1 - i]));
        weights[i] = lanes.shorten(lanes.fill(lists[2][i]));
        window[i] = lanes.shorten(Vector::simd_from(simd, start[i]));
    }
    let steps = fearless_simd::u64x8::simd_from(simd, steps);
    for bit in (0..remaining as u32).rev() {
        let is_set = (steps & 1 << bit).simd_eq(1 << bit);
        window = selecting_step::<F, _, D>(&lanes, &factors, &rule, &window, is_set);
    }
    lanes.store(lanes.inner(&weights, &window), out);
}
