//! Powers of x modulo the characteristic polynomial g, as `const fn`s without a heap.

use super::{Modulus, WideSum};

/// The highest order that [`Powers`] has room for.
const MAX_ORDER: usize = 32;

/// A polynomial of degree below d, lowest coefficient first, with room for a product.
pub(super) type Polynomial = [u64; 2 * MAX_ORDER];

/// Arithmetic modulo g and a word.
#[derive(Clone, Copy, Debug)]
pub struct Powers<'a> {
    /// The word.
    pub modulus: Modulus,
    /// c1, …, cd, reduced, with d from 1 to 32.
    pub coeffs: &'a [u64],
}

impl Powers<'_> {
    /// The reduced inner product of the first d entries.
    #[inline(always)]
    pub(super) const fn inner(self, a: &[u64], b: &[u64]) -> u64 {
        let (mut sum, mut i) = (WideSum::ZERO, 0);
        while i < self.coeffs.len() {
            sum = sum.add_product(a[i], b[i]);
            i += 1;
        }
        self.modulus.reduce_sum(sum)
    }

    /// The term after the d oldest of `window`.
    #[inline(always)]
    pub(super) const fn next(self, window: &[u64]) -> u64 {
        let d = self.coeffs.len();
        let (mut sum, mut j) = (WideSum::ZERO, 0);
        while j < d {
            sum = sum.add_product(self.coeffs[j], window[d - 1 - j]);
            j += 1;
        }
        self.modulus.reduce_sum(sum)
    }

    /// Writes a·b·x^shift mod g to the start of `out`, for a shift of 0 or 1.
    #[inline(always)]
    pub(super) const fn multiply(
        self,
        a: &Polynomial,
        b: &Polynomial,
        shift: usize,
        out: &mut Polynomial,
    ) {
        let d = self.coeffs.len();
        // From the top down: each coefficient at or above x^d folds into the d below it.
        let mut k = 2 * d - 1 + shift;
        while k > 0 {
            k -= 1;
            let (mut sum, mut i) = (WideSum::ZERO, (k + 1).saturating_sub(d + shift));
            while i < d && i + shift <= k {
                sum = sum.add_product(a[i], b[k - shift - i]);
                i += 1;
            }
            let mut high = if k < d { d } else { k + 1 };
            while high <= k + d && high < 2 * d - 1 + shift {
                sum = sum.add_product(self.coeffs[high - k - 1], out[high]);
                high += 1;
            }
            out[k] = self.modulus.reduce_sum(sum);
        }
    }

    /// x^n mod g.
    #[inline(always)]
    pub(super) const fn power(self, n: u64) -> Polynomial {
        let (mut power, mut square) = ([0; 2 * MAX_ORDER], [0; 2 * MAX_ORDER]);
        power[0] = self.modulus.reduce(1);
        let mut bit = u64::BITS - n.leading_zeros();
        while bit > 0 {
            bit -= 1;
            // Constant shifts let the loops unroll.
            if n >> bit & 1 == 1 {
                self.multiply(&power, &power, 1, &mut square);
            } else {
                self.multiply(&power, &power, 0, &mut square);
            }
            self.copy(&square, &mut power);
        }
        power
    }

    /// Copies the first d entries.
    #[inline(always)]
    pub(super) const fn copy(self, from: &[u64], to: &mut [u64]) {
        let d = self.coeffs.len();
        to.split_at_mut(d).0.copy_from_slice(from.split_at(d).0);
    }

    /// The first index at or after the last d of `init` that is not negative, and the window there.
    pub(super) const fn start(self, init: &[u64], offset: i64) -> (u64, Polynomial) {
        let d = self.coeffs.len();
        let base = offset as i128 + (init.len() - d) as i128;
        let mut window = [0; 2 * MAX_ORDER];
        self.copy(init.split_at(init.len() - d).1, &mut window);
        if base >= 0 {
            return (base as u64, window);
        }
        let (power, mut moved, mut i) = (self.power(-base as u64), window, 0);
        while i < d {
            moved[i] = self.inner(&power, window.split_at(i).1);
            window[d + i] = self.next(window.split_at(i).1);
            i += 1;
        }
        (0, moved)
    }
}
