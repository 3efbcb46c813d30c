//! A matrix modulo a number below 2^31. An entry takes half a word, and a word sums several products.

use std::array::from_fn;
use std::ops::Range;

use fearless_simd::prelude::*;

use super::words::WordProduct;
use super::{MatrixView, Panels};

const LOW_HALF: u64 = u32::MAX as u64;

/// The sums of the even lanes and of the odd ones.
type Sums<S> = [<S as Simd>::u64s; 2];

#[derive(Clone, Copy)]
struct HalfWords<S> {
    simd: S,
    modulus: u32,
    /// 2^32 modulo the modulus.
    carry: u32,
    /// 2^32 times 1 and times the carry, over the modulus.
    shares: [u32; 2],
    /// So many products fit a word beside a folded sum.
    run: usize,
}

/// `None` if the modulus is too large.
pub(super) fn prepare<S: Simd>(
    simd: S,
    modulus: u128,
    view: &MatrixView<'_, u64>,
) -> Option<Box<WordProduct>> {
    let m = Some(modulus).filter(|&m| m < 1 << 31)? as u64;
    let carry = (1 << 32) % m;
    let run = (u64::MAX - LOW_HALF * (carry + 1)) / (m - 1).pow(2).max(1);
    let lanes = HalfWords {
        simd,
        modulus: m as u32,
        carry: carry as u32,
        shares: [LOW_HALF / m, (carry << 32) / m].map(|share| share as u32),
        run: run.min(LOW_HALF) as usize,
    };
    Some(if view.is_dense() {
        lanes.lay_out::<2, true>(view)
    } else {
        lanes.lay_out::<1, false>(view)
    })
}

impl<S: Simd> HalfWords<S> {
    /// A panel has the rows of `HEIGHT` vectors.
    fn lay_out<const HEIGHT: usize, const DENSE: bool>(
        self,
        view: &MatrixView<'_, u64>,
    ) -> Box<WordProduct> {
        let (len, zero) = (S::u32s::LEN, [S::u32s::splat(self.simd, 0); HEIGHT]);
        let set = |slot: &mut [S::u32s; HEIGHT], lane: usize, &word: &u64| {
            slot[lane / len].as_mut_slice()[lane % len] = word as u32;
        };
        let panels = Panels::new(view, (DENSE, HEIGHT * len), zero, set);
        Box::new(move |vectors| {
            let halves = |vector: &&[u64]| vector.iter().map(|&word| word as u32).collect();
            let vectors: Vec<_> = vectors.iter().map(halves).collect();
            panels.multiply(vectors.len(), |range, out| {
                self.simd.vectorize(
                    #[inline(always)]
                    || self.multiply::<HEIGHT, DENSE>(&panels, range, &vectors, out),
                );
            })
        })
    }

    #[cfg_attr(optimized, inline(always))]
    fn multiply<const HEIGHT: usize, const DENSE: bool>(
        self,
        panels: &Panels<[S::u32s; HEIGHT]>,
        range: Range<usize>,
        vectors: &[Vec<u32>],
        out: &mut [u64],
    ) {
        let mut out = out.chunks_exact_mut(S::u32s::LEN);
        for (slots, columns) in range.map(|i| panels.panel(i)) {
            // Two vectors share each load of a dense slot.
            for vectors in vectors.chunks(1 + usize::from(DENSE)) {
                match vectors {
                    [x, y] => self.store(self.dense(slots, [x, y]).as_flattened(), &mut out),
                    [x] if DENSE => self.store(&self.dense(slots, [x])[0], &mut out),
                    _ => self.store(
                        &[self.sparse(slots.as_flattened(), columns, &vectors[0])],
                        &mut out,
                    ),
                }
            }
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn dense<const HEIGHT: usize, const COUNT: usize>(
        self,
        slots: &[[S::u32s; HEIGHT]],
        vectors: [&[u32]; COUNT],
    ) -> [[Sums<S>; HEIGHT]; COUNT] {
        let mut sums = [[[S::u64s::splat(self.simd, 0); 2]; HEIGHT]; COUNT];
        for (k, run) in slots.chunks(self.run).enumerate() {
            let vectors: [_; COUNT] = from_fn(|i| &vectors[i][k * self.run..][..run.len()]);
            for (column, slot) in run.iter().enumerate() {
                for (sums, vector) in sums.iter_mut().zip(vectors) {
                    let x = S::u32s::splat(self.simd, vector[column]).bitcast();
                    for (sums, &entries) in sums.iter_mut().zip(slot) {
                        add_products::<S>(sums, entries, [x, x]);
                    }
                }
            }
            for sums in sums.as_flattened_mut() {
                self.fold(sums);
            }
        }
        sums
    }

    #[cfg_attr(optimized, inline(always))]
    fn sparse(self, slots: &[S::u32s], columns: &[u32], vector: &[u32]) -> Sums<S> {
        let (mut sums, mut room) = ([S::u64s::splat(self.simd, 0); 2], self.run);
        for (&entries, columns) in slots.iter().zip(columns.chunks_exact(S::u32s::LEN)) {
            if room == 0 {
                self.fold(&mut sums);
                room = self.run;
            }
            let mut x = S::u32s::splat(self.simd, 0);
            for (x, &column) in x.as_mut_slice().iter_mut().zip(columns) {
                *x = vector[column as usize];
            }
            add_products::<S>(&mut sums, entries, even_and_odd::<S>(x));
            room -= 1;
        }
        sums
    }

    /// Makes room for a run of products.
    #[cfg_attr(optimized, inline(always))]
    fn fold(self, sums: &mut Sums<S>) {
        for sum in sums {
            *sum = (*sum >> 32) * u64::from(self.carry) + (*sum & LOW_HALF);
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn store<'a>(self, sums: &[Sums<S>], out: &mut impl Iterator<Item = &'a mut [u64]>) {
        for (&[even, odd], out) in sums.iter().zip(out) {
            let low = self.scaled([even, odd], 1, self.shares[0]);
            let sum =
                self.below(low + self.scaled([even >> 32, odd >> 32], self.carry, self.shares[1]));
            for (word, &half) in out.iter_mut().zip(sum.as_slice()) {
                *word = half.into();
            }
        }
    }

    /// The residues of the low halves times `factor`, by Shoup's method.
    #[cfg_attr(optimized, inline(always))]
    fn scaled(self, [even, odd]: Sums<S>, factor: u32, share: u32) -> S::u32s {
        let (even, odd, share) = (even & LOW_HALF, odd & LOW_HALF, u64::from(share));
        let quotient: S::u32s = ((even * share) >> 32 | (odd * share) & !LOW_HALF).bitcast();
        self.below((even | odd << 32).bitcast::<S::u32s>() * factor - quotient * self.modulus)
    }

    /// Reduces numbers below twice the modulus.
    #[cfg_attr(optimized, inline(always))]
    fn below(self, x: S::u32s) -> S::u32s {
        x.min(x - self.modulus)
    }
}

/// Each in the low half of a word.
#[cfg_attr(optimized, inline(always))]
fn even_and_odd<S: Simd>(x: S::u32s) -> [S::u64s; 2] {
    let x: S::u64s = x.bitcast();
    [x, x >> 32]
}

#[cfg_attr(optimized, inline(always))]
fn add_products<S: Simd>(sums: &mut Sums<S>, entries: S::u32s, x: [S::u64s; 2]) {
    let entries = even_and_odd::<S>(entries);
    for i in 0..2 {
        sums[i] += (entries[i] & LOW_HALF) * (x[i] & LOW_HALF);
    }
}
