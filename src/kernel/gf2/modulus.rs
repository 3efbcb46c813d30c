//! Remainders over GF(2), by Barrett's method.

use linrec_runtime::Int;

use super::product::{Multiplier, add, square, square_into};
use crate::support::metered;

/// A polynomial g of degree d, held as G = g·x^shift, whose degree 64·n is a whole number of words.
/// What is congruent modulo G is congruent modulo g, so only a final result needs g itself.
pub(crate) struct PackedQuotient {
    multiplier: Multiplier,
    shift: usize,
    /// G − x^64n.
    low: Vec<u64>,
    /// ⌊x^128n / G⌋ − x^64n.
    reciprocal: Vec<u64>,
}

impl PackedQuotient {
    pub(super) fn new(multiplier: Multiplier, g: &[u64], degree: usize) -> Self {
        let (len, shift) = (degree.div_ceil(64), degree.wrapping_neg() % 64);
        let mut low = shifted_up(&g[..len], shift);
        low.truncate(len);

        // Newton's iteration on series in 1/x: from 1 + r to (1 + r²)·(1 + low).
        let mut reciprocal = vec![0];
        for round in 0..=(64 * len).ilog2() {
            let words = (2usize << round).div_ceil(64).min(len);
            let (mut next, low) = (square(&reciprocal), &low[len - words..]);
            next.drain(..next.len() - words);
            let cross = multiplier.mul(&next, low);
            add(&mut next, &cross[words..]);
            add(&mut next, low);
            reciprocal = next;
        }
        Self { multiplier, shift, low, reciprocal }
    }

    /// Room for a product, and for the work of reducing it.
    fn buffer(&self) -> Vec<u64> {
        vec![0; 9 * self.low.len()]
    }

    /// Reduces the first 2n words of a [`buffer`](Self::buffer) modulo G, to its first n.
    fn reduce(&self, buffer: &mut [u64]) {
        let len = self.low.len();
        let (a, rest) = buffer.split_at_mut(len);
        let (quotient, rest) = rest.split_at_mut(len);
        let (product, scratch) = rest.split_at_mut(2 * len);
        let words = Int::new(false, quotient).magnitude().len();
        if words > 0 {
            let (top, excess) = (&self.reciprocal[len - words..], &mut product[..2 * words]);
            self.multiplier.karatsuba(&quotient[..words], top, excess, scratch);
            add(quotient, &excess[words..]);
            self.multiplier.karatsuba(quotient, &self.low, product, scratch);
            add(a, product);
        }
    }

    /// `a · b` modulo G. All three have n words.
    #[inline]
    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut buffer = self.buffer();
        let (product, scratch) = buffer.split_at_mut(2 * a.len());
        self.multiplier.karatsuba(a, b, product, scratch);
        self.reduce(&mut buffer);
        buffer.truncate(a.len());
        buffer
    }

    /// `a`·x^shift modulo G, which is the same for all that are congruent modulo g. So are its multiples.
    pub(crate) fn canonical(&self, a: &[u64]) -> Vec<u64> {
        let mut buffer = self.buffer();
        add(&mut buffer, &shifted_up(a, self.shift));
        self.reduce(&mut buffer);
        buffer.truncate(a.len());
        buffer
    }

    /// x^n modulo g. For a negative `n`, the constant term of g is 1.
    pub(super) fn power_of_x(&self, n: Int<'_>) -> Vec<u64> {
        let mut power = vec![0; self.low.len()];
        if n.is_negative() {
            // 1/x is g/x, rounded down.
            power = shifted_down(&[&self.low[..], &[1]].concat(), self.shift + 1);
            power.pop();
        } else {
            power[0] = 1;
        }
        let (len, mut buffer) = (power.len(), self.buffer());
        for bit in metered(n.bits(), n.ladder_bits(n.bits())) {
            square_into(&power, u32::from(bit), &mut buffer);
            self.reduce(&mut buffer);
            power.copy_from_slice(&buffer[..len]);
        }
        shifted_down(&self.canonical(&power), self.shift)
    }
}

/// `a · x^shift`, one word longer, for `shift` < 64.
fn shifted_up(a: &[u64], shift: usize) -> Vec<u64> {
    shifted_down(&[&[0], a].concat(), 64 - shift)
}

/// `a / x^shift` rounded down, for `shift` ≤ 64.
fn shifted_down(a: &[u64], shift: usize) -> Vec<u64> {
    let pair = |i: usize| u128::from(*a.get(i + 1).unwrap_or(&0)) << 64 | u128::from(a[i]);
    (0..a.len()).map(|i| (pair(i) >> shift) as u64).collect()
}
