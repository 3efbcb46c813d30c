//! From the macro's lists of constants to an engine.

use core::array;

use linrec_runtime::Int;
use linrec_runtime::word::{Fixed, Modulus, TableLayout};

use super::symbols::{Primitive, Symbols};
#[cfg(feature = "std")]
use crate::engine::proved::PreciseRule;
use crate::ring::{Constant, Modulo, Ring};
#[cfg(feature = "std")]
use crate::ring::{floats, may_round};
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
    /// The sequence in a ring. It keeps either all of its symbols or none.
    #[inline]
    pub fn bind<R: Ring, F, const S: usize>(
        &'static self,
        ring: R,
        symbols: &Symbols,
    ) -> Unrolled<R, F, D, N, S> {
        let symbol = |i: usize| ring.embed(symbols[i].as_int());
        self.evaluate(ring.clone(), &symbol, (S == symbols.len(), array::from_fn(symbol)))
    }

    /// The same for symbols that are elements of the ring.
    #[inline]
    pub fn bind_elements<R: Ring, F, const S: usize>(
        &'static self,
        ring: R,
        symbols: [R::Elem; S],
    ) -> Unrolled<R, F, D, N, S> {
        self.evaluate(ring, &|i| symbols[i].clone(), (true, symbols.clone()))
    }

    #[inline]
    fn evaluate<R: Ring, F, const S: usize>(
        &'static self,
        ring: R,
        symbol: &dyn Fn(usize) -> R::Elem,
        (are_all, kept): (bool, [R::Elem; S]),
    ) -> Unrolled<R, F, D, N, S> {
        let value = |constant: &Constant| constant.evaluate(&ring, symbol);
        let coeffs = array::from_fn(|i| value(&self.coeffs[i]));
        let init = array::from_fn(|i| value(&self.init[i]));
        let factors = array::from_fn(|i| self.factors.get(i).map_or_else(|| ring.zero(), value));
        let constants = are_all.then_some([&self.coeffs[..], &self.init]);
        Unrolled::new(ring, coeffs, init, self.offset, factors, (constants, kept))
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
        residues[i] = residue(&list[i], m, symbols);
        i += 1;
    }
    residues
}

/// [`Constant::evaluate`], while compiling.
const fn residue(constant: &Constant, m: &Modulus, symbols: &[Primitive]) -> u64 {
    let (mut operands, mut result) = match *constant {
        Constant::Small(value) => return m.reduce_signed(value),
        Constant::Big { negative, limbs } => return m.reduce_int(Int::new(negative, limbs)),
        Constant::Symbol(number) => return m.reduce_int(symbols[number].as_int()),
        Constant::Sum(terms) => (terms, 0),
        Constant::Product(factors) => (factors, m.reduce(1)),
        Constant::Quotient(numerator, denominator) => {
            let inverse = m.inverse(m.reduce_int(Int::new(false, denominator)));
            return m.mul(residue(numerator, m, symbols), inverse.expect("the macro checks this"));
        }
    };
    while let [operand, rest @ ..] = operands {
        let value = residue(operand, m, symbols);
        result = if let Constant::Sum(_) = constant {
            m.add(result, value)
        } else {
            m.mul(result, value)
        };
        operands = rest;
    }
    result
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
        let symbols: Vec<_> = symbols.iter().map(|symbol| ring.embed(symbol.as_int())).collect();
        self.bind_elements(ring, symbols)
    }

    pub fn bind_elements<R: Ring>(&self, ring: R, symbols: impl AsRef<[R::Elem]>) -> Recurrence<R> {
        let (lists, symbols) = ([self.coeffs, self.init], symbols.as_ref());
        if const { may_round::<R>() }
            && let Some(floats) = floats(&ring)
            && let Some(symbols) = floats.read(symbols)
        {
            let [coeffs, init] = lists.map(|runs| spelled_out(runs, |constant| *constant));
            let precise = PreciseRule::from_constants([&coeffs, &init], &symbols);
            return Recurrence::from_precise(ring, floats, precise).with_offset(self.offset);
        }
        let value = |constant: &Constant| constant.evaluate(&ring, &|i| symbols[i].clone());
        let [coeffs, init] = lists.map(|runs| spelled_out(runs, value));
        let recurrence = Recurrence::from_elements(ring, coeffs, init);
        recurrence.expect("the macro checks the lengths").with_offset(self.offset)
    }
}

#[cfg(feature = "std")]
fn spelled_out<T: Clone>(runs: &[(usize, Constant)], value: impl Fn(&Constant) -> T) -> Vec<T> {
    runs.iter()
        .flat_map(|(length, constant)| core::iter::repeat_n(value(constant), *length))
        .collect()
}
