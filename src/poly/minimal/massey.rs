//! The algorithm of Berlekamp and Massey, by divide and conquer.
//!
//! It keeps two denominators: the current one, and the previous one, shifted so that its miss lies
//! on the term at hand. A step replaces them by combinations of both. So a run of steps is a 2×2
//! matrix of polynomials, which depends only on their misses over that run.

use std::ops::Range;

use crate::poly::{self, coeffs_of, sum};
use crate::ring::Ring;
use crate::support::{MAX_PLAIN_RUN, checkpoint, diagonal, polynomial_cost, product_cost};

/// A combination of the two denominators at the start of a run.
type Combination<T> = [Vec<T>; 2];

/// c1, …, cL of a shortest rule that gives each of `terms` after the first L. The last ones may be
/// 0. `None` if it takes a division that the ring cannot do.
pub(super) fn berlekamp_massey<R: Ring>(ring: &R, terms: &[R::Elem]) -> Option<Vec<R::Elem>> {
    // The denominators start as 1 and x, and the term before the first counts as 1.
    let shifted = [&[ring.one()], terms].concat();
    let mut search = RuleSearch { ring, known: 0, length: 0, scale: ring.one() };
    let [[first, mut second], _] = search.run([terms, &shifted[..terms.len()]], true)?;
    second.insert(0, ring.zero());
    let mut denominator = sum(ring, first, second);
    denominator.resize(search.length + 1, ring.zero());
    Some(coeffs_of(ring, &denominator))
}

/// The cost of [`berlekamp_massey`] for `count` terms modulo a number of `bits` bits, if it finds a
/// rule of this length.
pub(crate) fn search_cost(count: usize, length: usize, bits: u64) -> u64 {
    let steps = count as u64 * length.min(MAX_PLAIN_RUN / 2) as u64 * 2 * product_cost(bits);
    let halvings = u64::from((count / MAX_PLAIN_RUN + 1).ilog2());
    steps + length as u64 * 8 * bits + 4 * halvings * polynomial_cost(count, bits)
}

struct RuleSearch<'a, R: Ring> {
    ring: &'a R,
    /// The number of terms that the current rule gives.
    known: usize,
    /// The number of initial values that it needs.
    length: usize,
    /// The inverse of the miss of the previous rule.
    scale: R::Elem,
}

impl<R: Ring> RuleSearch<'_, R> {
    /// The current and the previous denominator after a run, given their misses over it. After the
    /// last run, the previous one may be left out.
    fn run(&mut self, misses: [&[R::Elem]; 2], is_last: bool) -> Option<[Combination<R::Elem>; 2]> {
        let (ring, len) = (self.ring, misses[0].len());
        // Halving needs a fast product, and would move rounding errors.
        if len <= MAX_PLAIN_RUN || !R::IS_EXACT {
            return self.step_through(misses);
        }
        let half = len / 2;
        let early = self.run(misses.map(|misses| &misses[..half]), false)?;
        let later = dot(ring, &early[0], misses, half..len);
        if later.iter().all(|miss| ring.is_zero(miss)) {
            self.known += len - half;
            return Some(shift_previous(ring, early, len - half));
        }
        let later = [later, dot(ring, &early[1], misses, half..len)];
        let [current, previous] = self.run([&later[0], &later[1]], is_last)?;
        let compose = |row: Combination<R::Elem>| {
            [0, 1].map(|j| {
                let len = (0..2).map(|i| row[i].len() + early[i][j].len()).max().unwrap_or(0);
                let mut entry = dot(ring, &row, [&early[0][j], &early[1][j]], 0..len - 1);
                entry.truncate(poly::trimmed(ring, &entry).len());
                entry
            })
        };
        Some([compose(current), if is_last { Combination::default() } else { compose(previous) }])
    }

    fn step_through(&mut self, misses: [&[R::Elem]; 2]) -> Option<[Combination<R::Elem>; 2]> {
        let ring = self.ring;
        let (mut current, mut previous) = ([vec![ring.one()], vec![]], [vec![], vec![ring.one()]]);
        // `previous` is still to be multiplied by x^gap.
        let mut gap = 0;
        for k in 0..misses[0].len() {
            checkpoint();
            let [first, second] =
                [0, 1].map(|i| ring.combination(diagonal(&current[i], misses[i], k)));
            let miss = ring.add(&first, &second);
            if !ring.is_zero(&miss) {
                let replaced = (2 * self.length <= self.known).then(|| current.clone());
                let factor = ring.mul(&miss, &self.scale);
                for (current, previous) in current.iter_mut().zip(&previous) {
                    subtract_multiple(ring, current, gap, &factor, previous);
                }
                if let Some(replaced) = replaced {
                    (previous, gap) = (replaced, 0);
                    (self.length, self.scale) =
                        (self.known + 1 - self.length, ring.inverse(&miss)?);
                }
            }
            (self.known, gap) = (self.known + 1, gap + 1);
        }
        Some(shift_previous(ring, [current, previous], gap))
    }
}

/// The rows after `gap` more terms without a miss.
fn shift_previous<R: Ring>(
    ring: &R,
    mut rows: [Combination<R::Elem>; 2],
    gap: usize,
) -> [Combination<R::Elem>; 2] {
    for entry in rows[1].iter_mut().filter(|entry| !entry.is_empty()) {
        entry.splice(..0, std::iter::repeat_n(ring.zero(), gap));
    }
    rows
}

/// `a −= factor · x^gap · b`.
pub(crate) fn subtract_multiple<R: Ring>(
    ring: &R,
    a: &mut Vec<R::Elem>,
    gap: usize,
    factor: &R::Elem,
    b: &[R::Elem],
) {
    if b.is_empty() {
        return;
    }
    a.resize(a.len().max(gap + b.len()), ring.zero());
    match R::ABILITIES.subtract_multiple {
        Some(faster) => faster(ring, &mut a[gap..], factor, b),
        None => {
            a[gap..].iter_mut().zip(b).for_each(|(a, b)| *a = ring.sub(a, &ring.mul(factor, b)))
        }
    }
}

/// The coefficients of `row[0]·column[0] + row[1]·column[1]` in `range`.
fn dot<R: Ring>(
    ring: &R,
    row: &Combination<R::Elem>,
    column: [&[R::Elem]; 2],
    range: Range<usize>,
) -> Vec<R::Elem> {
    let [first, second] = [0, 1].map(|i| poly::mul_range(ring, &row[i], column[i], range.clone()));
    sum(ring, first, second)
}
