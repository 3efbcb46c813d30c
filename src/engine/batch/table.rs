//! Large batches: x^n mod g as a product of a few tabulated powers.
//!
//! An index is cut into digits of w bits. Table i > 0 holds x^(j·2^(w·i)) mod g for each digit j.
//! Table 0 holds the window j steps on, so the lowest digit costs one inner product.

use crate::kernel::{Interleaved, Lanes};
use crate::support::{MIN_THREADED_BATCH, Threads};

/// Wider digits make tables that outgrow a second-level cache of 1 MiB.
const MAX_DIGIT_BITS: u32 = 12;
/// How many terms a thread takes at a time.
const CHUNK: usize = 1024;

/// The term at each count of steps from `base`.
pub(super) fn terms<L: Lanes>(
    lanes: &L,
    one: L::Word,
    [coeffs, base]: [&[L::Word]; 2],
    steps: &[u64],
) -> Vec<L::Word> {
    let d = coeffs.len();
    let bits = (steps.iter().fold(2, |bits, n| bits | n)).ilog2() + 1;
    // There are at least two digits, so that every term has a polynomial and a window.
    let cost = |&w: &u32| u64::from(bits.div_ceil(w)) * ((1 << w) + steps.len() as u64);
    let w = (1..=MAX_DIGIT_BITS.min(bits - 1)).min_by_key(cost).unwrap_or(1);
    let threads = Threads::when(steps.len().saturating_mul(d * d) >= MIN_THREADED_BATCH);

    let quotient = LaneQuotient::new(lanes, one, coeffs);
    let squares = quotient.squares_of_x(bits.next_multiple_of(w) as usize);
    let mut tables = vec![Vec::new(); bits.div_ceil(w) as usize];
    threads.for_each(tables.iter_mut().enumerate(), |(i, table)| {
        *table = quotient.powers(&squares[i * w as usize..][..w as usize]);
        if i == 0 {
            quotient.apply(table, base);
        }
    });

    let interleaved = Interleaved(*lanes);
    let quotient = LaneQuotient::new(&interleaved, one, coeffs);
    let mut terms = vec![L::Word::default(); steps.len()];
    threads.for_all(steps.chunks(CHUNK).zip(terms.chunks_mut(CHUNK)), |(steps, out)| {
        quotient.look_up(&tables, w, steps, out);
    });
    terms
}

/// Polynomials modulo g, one in each lane. A table lists polynomials by their d coefficients.
struct LaneQuotient<'a, L: Lanes> {
    lanes: &'a L,
    one: L::Lane,
    /// c1, …, cd.
    coeffs: Vec<L::Elem>,
}

impl<'a, L: Lanes> LaneQuotient<'a, L> {
    fn new(lanes: &'a L, one: L::Word, coeffs: &[L::Word]) -> Self {
        Self {
            lanes,
            one: lanes.enter(one),
            coeffs: coeffs.iter().map(|&c| lanes.splat(c)).collect(),
        }
    }

    /// Room for `count` polynomials.
    fn scratch(&self, count: usize) -> Vec<L::Elem> {
        vec![self.lanes.splat(L::Word::default()); count * self.coeffs.len()]
    }

    /// Writes a·b mod g to the first half of `out`.
    #[cfg_attr(optimized, inline(always))]
    fn multiply(&self, a: &[L::Elem], b: &[L::Elem], out: &mut [L::Elem]) {
        let (lanes, d) = (self.lanes, a.len());
        let (b, coeffs, out) = (&b[..d], &self.coeffs[..d], &mut out[..2 * d - 1]);
        // From the top down: each coefficient at or above x^d folds into the d below it.
        for k in (0..2 * d - 1).rev() {
            let first = (k + 1).saturating_sub(d);
            let mut sum = lanes.product(&a[first], &b[k - first]);
            for i in first + 1..d.min(k + 1) {
                sum = lanes.add_product(sum, &a[i], &b[k - i]);
            }
            for high in (d.max(k + 1)..(2 * d - 1).min(k + d + 1)).rev() {
                sum = lanes.add_product(sum, &coeffs[high - k - 1], &out[high]);
            }
            out[k] = lanes.reduce(sum);
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn read_unrolled(table: &[L::Lane], entries: impl Iterator<Item = usize>, out: &mut [L::Elem]) {
        // Copying is most of the work at the lowest orders, and a constant length unrolls it.
        match out.len() {
            2 => Self::read(2, table, entries, out),
            3 => Self::read(3, table, entries, out),
            4 => Self::read(4, table, entries, out),
            d => Self::read(d, table, entries, out),
        }
    }

    /// Reads the given entries of `table` into the first lanes of `out`.
    #[cfg_attr(optimized, inline(always))]
    fn read(
        d: usize,
        table: &[L::Lane],
        entries: impl Iterator<Item = usize>,
        out: &mut [L::Elem],
    ) {
        for (lane, entry) in (0..L::WIDTH).zip(entries) {
            for (x, &value) in out.iter_mut().zip(&table[entry * d..][..d]) {
                *L::lane(x, lane) = value;
            }
        }
    }

    /// Writes the lanes of `entry` to the start of `table`, as many as fit.
    #[cfg_attr(optimized, inline(always))]
    fn write(entry: &mut [L::Elem], table: &mut [L::Lane]) {
        for (lane, slot) in (0..L::WIDTH).zip(table.chunks_mut(entry.len())) {
            for (slot, x) in slot.iter_mut().zip(&mut *entry) {
                *slot = *L::lane(x, lane);
            }
        }
    }

    /// x, x², x⁴, …, the same in all lanes.
    fn squares_of_x(&self, count: usize) -> Vec<Vec<L::Elem>> {
        let (mut power, mut square) = (self.scratch(1), self.scratch(2));
        match &mut power[..] {
            [constant] => *constant = self.coeffs[0],
            longer => longer[1] = self.lanes.fill(self.one),
        }
        let mut squares = Vec::with_capacity(count);
        self.lanes.run(
            #[inline(always)]
            || {
                for _ in 0..count {
                    self.multiply(&power, &power, &mut square);
                    squares
                        .push(std::mem::replace(&mut power, square[..self.coeffs.len()].to_vec()));
                }
            },
        );
        squares
    }

    /// The table of 1, p, p², p³, …, given p, p², p⁴, …. Each of them doubles the table.
    fn powers(&self, squares: &[Vec<L::Elem>]) -> Vec<L::Lane> {
        let d = self.coeffs.len();
        let mut table = vec![L::Lane::default(); d << squares.len()];
        table[0] = self.one;
        let (mut entry, mut product) = (self.scratch(1), self.scratch(2));
        self.lanes.run(
            #[inline(always)]
            || {
                for (bit, square) in squares.iter().enumerate() {
                    let (known, new) = table[..(2 * d) << bit].split_at_mut(d << bit);
                    for first in (0..1 << bit).step_by(L::WIDTH) {
                        Self::read(d, known, first..1 << bit, &mut entry);
                        self.multiply(&entry, square, &mut product);
                        Self::write(&mut product[..d], &mut new[first * d..]);
                    }
                }
            },
        );
        table
    }

    /// Replaces each x^j mod g of `table` by the window j steps after `base`.
    fn apply(&self, table: &mut [L::Lane], base: &[L::Word]) {
        let (lanes, d) = (self.lanes, base.len());
        let rule: Vec<_> = self.coeffs.iter().rev().copied().collect();
        let mut terms: Vec<_> = base.iter().map(|&term| lanes.splat(term)).collect();
        let (mut power, mut window) = (self.scratch(1), self.scratch(1));
        lanes.run(
            #[inline(always)]
            || {
                for i in 1..d {
                    terms.push(lanes.inner(&rule, &terms[i - 1..]));
                }
                for entries in table.chunks_mut(L::WIDTH * d) {
                    Self::read(d, entries, 0..entries.len() / d, &mut power);
                    for (i, term) in window.iter_mut().enumerate() {
                        *term = lanes.inner(&power, &terms[i..]);
                    }
                    Self::write(&mut window, entries);
                }
            },
        );
    }

    fn look_up(&self, tables: &[Vec<L::Lane>], w: u32, steps: &[u64], out: &mut [L::Word]) {
        let d = self.coeffs.len();
        let (mut entry, mut power, mut product) =
            (self.scratch(1), self.scratch(2), self.scratch(2));
        self.lanes.run(
            #[inline(always)]
            || {
                for (steps, out) in steps.chunks(L::WIDTH).zip(out.chunks_mut(L::WIDTH)) {
                    let digits = |i: usize| {
                        steps.iter().map(move |n| (n >> (i as u32 * w)) as usize % (1 << w))
                    };
                    Self::read_unrolled(&tables[1], digits(1), &mut power[..d]);
                    for (i, table) in tables.iter().enumerate().skip(2) {
                        Self::read_unrolled(table, digits(i), &mut entry);
                        self.multiply(&entry, &power, &mut product);
                        std::mem::swap(&mut power, &mut product);
                    }
                    Self::read_unrolled(&tables[0], digits(0), &mut entry);
                    self.lanes.store(self.lanes.inner(&entry, &power), out);
                }
            },
        );
    }
}
