//! Lists of numbers, seen modulo one vector of primes at a time.

use fearless_simd::prelude::*;

use super::system::ResidueLanes;
use crate::kernel::ResiduesInDoubles;

/// One vector of primes in a list of numbers.
#[derive(Clone, Copy)]
pub(super) struct PrimeColumn<'a, S: Simd> {
    pub(super) lanes: &'a ResiduesInDoubles<S>,
    /// Where the vector lies among the residues of a number, and how many those are.
    first: usize,
    count: usize,
}

impl<'a, S: Simd> PrimeColumn<'a, S> {
    /// One for each vector of a system.
    pub(super) fn all(lanes: &'a ResidueLanes<'_, S>) -> Vec<Self> {
        let count = lanes.system.count();
        let column = |(vector, lanes)| Self { lanes, first: vector * S::f64s::LEN, count };
        lanes.fields.iter().enumerate().map(column).collect()
    }

    #[cfg_attr(optimized, inline(always))]
    pub(super) fn load(self, list: &[f64], i: usize) -> S::f64s {
        S::f64s::from_slice(self.lanes.simd, &list[i * self.count + self.first..][..S::f64s::LEN])
    }

    #[cfg_attr(optimized, inline(always))]
    pub(super) fn store(self, x: S::f64s, list: &mut [f64], i: usize) {
        x.store_slice(&mut list[i * self.count + self.first..][..S::f64s::LEN]);
    }

    /// Fills `out` from the number `first` on.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn gather(self, list: &[f64], first: usize, out: &mut [S::f64s]) {
        for (i, x) in out.iter_mut().enumerate() {
            *x = self.load(list, first + i);
        }
    }
}
