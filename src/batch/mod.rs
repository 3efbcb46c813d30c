//! Many terms at once, in word rings: on SIMD lanes, from shared tables, and on threads.

mod floats;
mod interleaved;
mod lanes;
mod rows;
mod table;
#[cfg(test)]
mod tests;

use std::marker::PhantomData;

use linrec_runtime::word::Wrap;

use self::floats::Floats;

pub(crate) use self::rows::unrolled;
use crate::engine::Rule;
use crate::ring::{Same, View};
use crate::simd::Backend;
use crate::{Modulo, Ring};

/// From this many terms a table takes under half the time of single calls, measured at orders 2 to 8.
const MIN_TABLE_BATCH: usize = 256;
/// A product modulo g sums up to 2d − 1 terms, which must fit [`floats::MAX_PRODUCTS`].
const MAX_TABLE_ORDER: usize = floats::MAX_PRODUCTS / 2;

/// The term at each count of steps from the base window. `None` if the ring is no word ring, or if
/// a table would not pay.
pub(crate) fn tabulated<R: Ring>(rule: &Rule<'_, R>, steps: &[u64]) -> Option<Vec<R::Elem>> {
    if steps.len() < MIN_TABLE_BATCH || rule.coeffs.len() > MAX_TABLE_ORDER {
        return None;
    }
    fn through<E, W>(
        same: &Same<E, W>,
        lists: [&[E]; 2],
        run: impl Fn([&[W]; 2]) -> Vec<W>,
    ) -> Vec<E> {
        (same.elems)(run(lists.map(same.slice)))
    }
    let lists = [rule.coeffs, rule.base_window()];
    Some(match &rule.ring.view() {
        View::Modulo(ring, same) => {
            through(same, lists, |lists| modular(Backend::best(), ring, lists, steps))
        }
        View::Wrapping32(same) => through(same, lists, |lists| wrapping_32(lists, steps)),
        View::Wrapping64(same) => through(same, lists, |lists| wrapping_64(lists, steps)),
        View::Wrapping128(same) => through(same, lists, |lists| wrapping_128(lists, steps)),
        _ => return None,
    })
}

// The functions below are not generic, so they are compiled here and not in each user's crate.

fn modular(backend: Backend, ring: &Modulo, lists: [&[u64]; 2], steps: &[u64]) -> Vec<u64> {
    let (m, growth) = (ring.modulus(), 2 * lists[0].len() as u64);
    let on_lanes = match backend {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Backend::Avx512(simd) => {
            Floats::new(simd, m, growth).map(|l| table::terms(&l, lists, steps))
        }
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Backend::Avx2(simd) => Floats::new(simd, m, growth).map(|l| table::terms(&l, lists, steps)),
        Backend::Portable => None,
    };
    on_lanes.unwrap_or_else(|| table::terms(ring.residues(), lists, steps))
}

fn wrapping_32(lists: [&[u32]; 2], steps: &[u64]) -> Vec<u32> {
    table::terms(&Wrap::<u32>(PhantomData), lists, steps)
}

fn wrapping_64(lists: [&[u64]; 2], steps: &[u64]) -> Vec<u64> {
    table::terms(&Wrap::<u64>(PhantomData), lists, steps)
}

fn wrapping_128(lists: [&[u128]; 2], steps: &[u64]) -> Vec<u128> {
    table::terms(&Wrap::<u128>(PhantomData), lists, steps)
}
