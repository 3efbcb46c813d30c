//! Terms modulo a number known at build time, as `const fn`s.
//!
//! If x^n mod g is Σ p(j)·x^j, then a(k + n) = Σ p(j)·a(k + j). So each tabulated digit of the index
//! moves a window at the price of about 2d² products, and the last digit needs only d.

use super::{Modulus, Powers, TableLayout};
use crate::Error;

/// A recurrence of order `D` with `N` initial values. Meant to be a constant, so that it all folds.
#[derive(Clone, Copy, Debug)]
pub struct Fixed<const D: usize, const N: usize> {
    modulus: Modulus,
    coeffs: [u64; D],
    init: [u64; N],
    offset: i64,
    /// The index that the table counts from, and the window there.
    start: u64,
    window: [u64; D],
    /// x^(d + i) mod g, encoded: the terms after a window need not wait for each other.
    extension: [[u64; D]; D],
    /// Whether the coefficients are so near 0 that their products with residues add up in two words.
    small_rule: bool,
    layout: TableLayout,
}

impl<const D: usize, const N: usize> Fixed<D, N> {
    /// Takes reduced values, and the layout for this modulus and order.
    pub const fn new(
        modulus: Modulus,
        coeffs: [u64; D],
        init: [u64; N],
        offset: i64,
        layout: TableLayout,
    ) -> Self {
        let powers = Powers { modulus, coeffs: &coeffs };
        let (start, window) = powers.start(&init, offset);
        let (mut extension, mut power, mut i) = ([[0; D]; D], [0; D], 0);
        power[D - 1] = layout.encode(modulus.reduce(1));
        let mut small_rule = !layout.is_narrow();
        while i < D {
            let mut j = 0;
            while j < D {
                let shifted = if j > 0 { power[j - 1] } else { 0 };
                extension[i][j] =
                    modulus.add(shifted, modulus.mul(power[D - 1], coeffs[D - 1 - j]));
                j += 1;
            }
            small_rule &= modulus.centre(coeffs[i]).unsigned_abs() <= u64::MAX / D as u64;
            (power, i) = (extension[i], i + 1);
        }
        let window = *window.first_chunk().unwrap();
        Self { modulus, coeffs, init, offset, start, window, extension, small_rule, layout }
    }

    /// The size of the table.
    pub const fn table_len(&self) -> usize {
        self.layout.bytes()
    }

    /// The table.
    pub const fn table<const LEN: usize>(&self) -> [u8; LEN] {
        let mut table = [0; LEN];
        self.layout.fill(&mut table, self.powers(), &self.init, self.offset);
        table
    }

    #[inline(always)]
    const fn powers(&self) -> Powers<'_> {
        Powers { modulus: self.modulus, coeffs: &self.coeffs }
    }

    /// Whether [`nth`](Self::nth) reads the term from a table.
    #[inline(always)]
    pub const fn covers(&self, n: u64) -> bool {
        n >= self.start && self.layout.digit_bits > 0
    }

    /// The term a(n).
    ///
    /// # Panics
    /// Below the offset, if the rule cannot run backwards.
    #[inline(always)]
    #[track_caller]
    pub const fn nth(&self, table: &[u8], n: u64) -> u64 {
        let Some(steps) = n.checked_sub(self.start) else { return self.before_start(n) };
        let layout = &self.layout;
        if layout.digit_bits == 0 {
            return self.powers().inner(&self.powers().power(steps), &self.window);
        }
        let mut window = layout.read::<D>(table, 0, steps);
        let (mut digits, mut position) = (steps >> layout.width(0), 1);
        while digits >> layout.width(position) != 0 {
            // With binary digits, skipping the zeros is worth a branch.
            if layout.width(position) > 1 || digits & 1 == 1 {
                window = self.advance(&layout.read(table, position, digits), &window);
            }
            (digits, position) = (digits >> layout.width(position), position + 1);
        }
        layout.inner(&layout.read::<D>(table, position, digits), &window)
    }

    #[inline(always)]
    const fn advance(&self, power: &[u64; D], window: &[u64; D]) -> [u64; D] {
        let (mut terms, mut moved, mut i) = ([*window, [0; D]], [0; D], 0);
        while i + 1 < D {
            terms[1][i] = match self.small_rule {
                true => self.next(terms.as_flattened().split_at(i).1),
                false => self.layout.inner(&self.extension[i], window),
            };
            i += 1;
        }
        i = 0;
        while i < D {
            moved[i] = self.layout.inner(power, terms.as_flattened().split_at(i).1);
            i += 1;
        }
        moved
    }

    /// The term after the first d of `terms`, by a small rule.
    #[inline(always)]
    const fn next(&self, terms: &[u64]) -> u64 {
        let (mut sum, mut j) = (0, 0);
        while j < D {
            let c = self.modulus.centre(self.coeffs[D - 1 - j]);
            let term = if c < 0 { self.modulus.get() - terms[j] } else { terms[j] };
            sum += c.unsigned_abs() as u128 * term as u128;
            j += 1;
        }
        self.modulus.reduce_pair((sum >> 64) as u64, sum as u64)
    }

    #[cold]
    #[track_caller]
    const fn before_start(&self, n: u64) -> u64 {
        let position = n as i128 - self.offset as i128;
        if position >= 0 {
            return self.init[position as usize];
        }
        let mut i = D;
        while i < N {
            let expected = self.powers().next(self.init.split_at(i - D).1);
            assert!(self.init[i] == expected, "{}", Error::EXCEPTIONAL_START);
            i += 1;
        }
        let Some(inverse) = self.modulus.inverse(self.coeffs[D - 1]) else {
            panic!("{}", Error::NOT_DIVISIBLE)
        };
        // Read backwards, the sequence follows the rule −c(d−1)/cd, …, −c1/cd, 1/cd.
        let (mut coeffs, mut window, mut j) = ([inverse; D], [0; D], 0);
        while j < D {
            if j + 1 < D {
                coeffs[j] = self.modulus.neg(self.modulus.mul(self.coeffs[D - 2 - j], inverse));
            }
            window[j] = self.init[D - 1 - j];
            j += 1;
        }
        let backwards = Powers { modulus: self.modulus, coeffs: &coeffs };
        backwards.inner(&backwards.power((D as i128 - 1 - position) as u64), &window)
    }
}
