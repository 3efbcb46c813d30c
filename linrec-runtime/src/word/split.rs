//! The ladder modulo a word: picks the cheapest arithmetic that has the headroom.

use super::lazy::Lazy;
use super::{Modulus, Montgomery, Wrap};
use crate::{Climb, Rows};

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

    /// The window that `climb` leads to, where all values are residues.
    #[inline]
    pub fn climb<F: Rows<D>, const D: usize>(&self, climb: &Climb<'_, u64, D>) -> [u64; D] {
        let odd = self.odd;
        let magnitude = |&x| odd.modulus.centre(odd.modulus.reduce(x)).unsigned_abs();
        let factor = climb.factors.iter().map(magnitude).fold(1, u64::max);
        let mut window = if odd.modulus.get() == 1 {
            [0; D]
        } else if const { F::GROWTH.row <= NARROW_MAX_GROWTH }
            && let Some(ring) = Lazy::<i64>::new(odd, F::GROWTH, factor)
        {
            climb.selecting::<F, _>(&ring)
        } else if let Some(ring) = Lazy::<i128>::new(odd, F::GROWTH, factor) {
            climb.selecting::<F, _>(&ring)
        } else {
            climb.selecting::<F, _>(&odd)
        };
        if self.whole.get() & 1 == 0 {
            // Adding a multiple of the odd factor makes each entry right modulo 2^k too.
            let below_2k = (1 << self.whole.get().trailing_zeros()) - 1;
            for (x, even) in window.iter_mut().zip(climb.selecting::<F, _>(&Wrap::<u64>::NEW)) {
                *x += odd.modulus.get()
                    * (even.wrapping_sub(*x).wrapping_mul(odd.inverse) & below_2k);
            }
        }
        window
    }
}
