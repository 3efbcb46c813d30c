//! The ladder modulo a word: picks the cheapest arithmetic that has the headroom.

use core::marker::PhantomData;

use super::lazy::Lazy;
use super::{Modulus, Montgomery, Wrap};
use crate::{Int, Rows, Select, ladder};

/// Rows that grow more would fit one word only for moduli below 2^29.5: not worth their build time.
const NARROW_MAX_GROWTH: u64 = 64;

/// A modulus with its split into odd · 2^k.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SplitModulus {
    whole: Modulus,
    odd: Montgomery,
}

impl SplitModulus {
    /// `None` for 0.
    #[inline]
    pub const fn new(m: u64) -> Option<Self> {
        let Some(whole) = Modulus::new(m) else { return None };
        let odd = if m & 1 == 1 { whole } else { Modulus::new(m >> m.trailing_zeros()).unwrap() };
        Some(Self { whole, odd: Montgomery::new(odd).unwrap() })
    }

    /// The modulus.
    #[inline]
    pub const fn whole(&self) -> &Modulus {
        &self.whole
    }

    /// The residue that is `odd_part` modulo the odd factor and `even_part` modulo 2^k.
    #[inline]
    fn combine(&self, odd_part: u64, even_part: u64) -> u64 {
        let below_2k = (1 << self.whole.get().trailing_zeros()) - 1;
        let lift = even_part.wrapping_sub(odd_part).wrapping_mul(self.odd.inverse) & below_2k;
        odd_part + self.odd.modulus.get() * lift
    }
}

/// Conversions between words and the working form of an arithmetic.
pub(super) trait Residues: Select<Bit = bool> {
    fn enter(&self, x: u64) -> Self::Elem;
    fn enter_factor(&self, x: u64) -> Self::Elem;
    fn leave(&self, x: Self::Elem) -> u64;
}

impl Residues for Montgomery {
    #[inline]
    fn enter(&self, x: u64) -> u64 {
        self.enter(self.modulus.reduce(x))
    }

    #[inline]
    fn enter_factor(&self, x: u64) -> u64 {
        self.factor(self.modulus.reduce(x))
    }

    #[inline]
    fn leave(&self, x: u64) -> u64 {
        self.leave(x)
    }
}

impl Residues for Wrap<u64> {
    #[inline]
    fn enter(&self, x: u64) -> u64 {
        x
    }

    #[inline]
    fn enter_factor(&self, x: u64) -> u64 {
        x
    }

    #[inline]
    fn leave(&self, x: u64) -> u64 {
        x
    }
}

/// A climb from a known window of the basis sequence.
#[derive(Clone, Copy, Debug)]
pub struct Jump<'a, T, const D: usize> {
    /// The constants of the rows.
    pub factors: &'a [T; D],
    /// c1, …, cd.
    pub coeffs: &'a [T; D],
    /// The window at `steps >> remaining`.
    pub start: &'a [T; D],
    /// The index to reach.
    pub steps: Int<'a>,
    /// How many low bits of `steps` are left to climb.
    pub remaining: usize,
}

impl<T: Copy, const D: usize> Jump<'_, T, D> {
    /// The window at `steps`, where `T` is already the working form of `ring`.
    // Out of line, so that each arithmetic is compiled once and keeps its own registers.
    #[inline(never)]
    pub fn climb<F: Rows<D>, R: Select<Elem = T, Bit = bool>>(&self, ring: &R) -> [T; D] {
        let mut rule = *self.coeffs;
        rule.reverse();
        let mut window = *self.start;
        for bit in self.steps.ladder_bits(self.remaining) {
            window = ladder::selecting_step::<F, R, D>(ring, self.factors, &rule, &window, bit);
        }
        window
    }
}

impl<const D: usize> Jump<'_, u64, D> {
    /// The window at `steps`, where all values are residues of `modulus`.
    #[inline]
    pub fn modulo<F: Rows<D>>(&self, modulus: &SplitModulus) -> [u64; D] {
        let mut window = self.modulo_odd::<F>(modulus.odd);
        if modulus.whole.get() & 1 == 0 {
            let even = self.convert_and_climb::<F, _>(&Wrap(PhantomData));
            for (odd, even) in window.iter_mut().zip(even) {
                *odd = modulus.combine(*odd, even);
            }
        }
        window
    }

    #[inline]
    fn modulo_odd<F: Rows<D>>(&self, odd: Montgomery) -> [u64; D] {
        if odd.modulus.get() == 1 {
            return [0; D];
        }
        let magnitude = |&x| odd.modulus.centre(odd.modulus.reduce(x)).unsigned_abs();
        let factor = self.factors.iter().map(magnitude).fold(1, u64::max);
        if const { F::GROWTH.row <= NARROW_MAX_GROWTH }
            && let Some(ring) = Lazy::<i64>::new(odd, F::GROWTH, factor)
        {
            self.convert_and_climb::<F, _>(&ring)
        } else if let Some(ring) = Lazy::<i128>::new(odd, F::GROWTH, factor) {
            self.convert_and_climb::<F, _>(&ring)
        } else {
            self.convert_and_climb::<F, _>(&odd)
        }
    }

    #[inline]
    fn convert_and_climb<F: Rows<D>, R: Residues>(&self, ring: &R) -> [u64; D] {
        let jump = Jump {
            factors: &self.factors.map(|x| ring.enter_factor(x)),
            coeffs: &self.coeffs.map(|x| ring.enter(x)),
            start: &self.start.map(|x| ring.enter(x)),
            steps: self.steps,
            remaining: self.remaining,
        };
        jump.climb::<F, R>(ring).map(|x| ring.leave(x))
    }
}
