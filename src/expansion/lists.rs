//! From the macro's lists of constants to an engine.

use core::array;

use linrec_runtime::word::{Fixed, Modulus, TableLayout};

use super::{Constant, Primitive, Symbols};
use crate::ring::{Modulo, Ring};
#[cfg(feature = "std")]
use crate::sequence::Recurrence;
use crate::sequence::Unrolled;

/// The data of a sequence with generated rows.
#[derive(Debug)]
pub struct Lists<const D: usize, const N: usize> {
    pub coeffs: [Constant; D],
    pub init: [Constant; N],
    pub offset: i64,
    /// The constants of the rows.
    pub factors: &'static [Constant],
}

impl<const D: usize, const N: usize> Lists<D, N> {
    #[inline]
    pub fn bind<R: Ring, F>(&self, ring: R, symbols: &Symbols) -> Unrolled<R, F, D, N> {
        let value = |constant: &Constant| constant.evaluate(&ring, symbols);
        let coeffs = array::from_fn(|i| value(&self.coeffs[i]));
        let init = array::from_fn(|i| value(&self.init[i]));
        let factors = array::from_fn(|i| self.factors.get(i).map_or_else(|| ring.zero(), value));
        Unrolled::new(ring, coeffs, init, self.offset, factors)
    }

    pub const fn fix(
        &self,
        ring: Modulo,
        symbols: &[Primitive],
        table_bytes: usize,
        max_digit_bits: u32,
    ) -> Fixed<D, N> {
        let m = ring.residues();
        let (coeffs, init) = (residues(&self.coeffs, m, symbols), residues(&self.init, m, symbols));
        let layout = TableLayout::new(*m, D, table_bytes, max_digit_bits);
        Fixed::new(*m, coeffs, init, self.offset, layout)
    }
}

const fn residues<const N: usize>(
    list: &[Constant; N],
    m: &Modulus,
    symbols: &[Primitive],
) -> [u64; N] {
    let (mut residues, mut i) = ([0; N], 0);
    while i < N {
        residues[i] = list[i].residue(m, symbols);
        i += 1;
    }
    residues
}

/// The data of a sequence for the loop engine, as runs of equal values.
#[cfg(feature = "std")]
#[derive(Debug)]
pub struct Runs {
    pub coeffs: &'static [(usize, Constant)],
    pub init: &'static [(usize, Constant)],
    pub offset: i64,
}

#[cfg(feature = "std")]
impl Runs {
    pub fn bind<R: Ring>(&self, ring: R, symbols: &Symbols) -> Recurrence<R> {
        let run = |(length, value): &(usize, Constant)| {
            core::iter::repeat_n(value.evaluate(&ring, symbols), *length)
        };
        let [coeffs, init] =
            [self.coeffs, self.init].map(|runs| runs.iter().flat_map(run).collect());
        let recurrence = Recurrence::from_elements(ring, coeffs, init);
        recurrence.expect("the macro checks the lengths").with_offset(self.offset)
    }
}
