//! Coefficients and initial values as the macro writes them down.

use linrec_runtime::Int;
use linrec_runtime::word::Modulus;

use crate::ring::{Modulo, Ring};
use crate::support::{Integer, with_int};

/// An integer polynomial in the symbols. It is evaluated in the ring, so it cannot overflow.
#[derive(Clone, Copy, Debug)]
pub enum Constant {
    Small(i64),
    Big { negative: bool, limbs: &'static [u64] },
    Symbol(usize),
    Sum(&'static [Constant]),
    Product(&'static [Constant]),
}

impl Constant {
    #[inline]
    pub(super) fn evaluate<R: Ring>(&self, ring: &R, symbols: &Symbols) -> R::Elem {
        match *self {
            Self::Small(value) => ring.integer(value),
            _ => self.evaluate_tree(ring, symbols),
        }
    }

    fn evaluate_tree<R: Ring>(&self, ring: &R, symbols: &Symbols) -> R::Elem {
        let value = |operand: &Self| operand.evaluate_tree(ring, symbols);
        match *self {
            Self::Small(value) => ring.integer(value),
            Self::Big { negative, limbs } => ring.embed(Int::new(negative, limbs)),
            Self::Symbol(number) => ring.embed(symbols[number].as_int()),
            Self::Sum(terms) => {
                terms.iter().fold(ring.zero(), |x, term| ring.add(&x, &value(term)))
            }
            Self::Product(factors) => {
                factors.iter().fold(ring.one(), |x, f| ring.scale(&value(f), &x))
            }
        }
    }

    /// [`evaluate`](Self::evaluate), while compiling.
    pub(super) const fn residue(&self, m: &Modulus, symbols: &[Primitive]) -> u64 {
        let (mut operands, mut result) = match *self {
            Self::Small(value) => return m.reduce_signed(value),
            Self::Big { negative, limbs } => return m.reduce_int(Int::new(negative, limbs)),
            Self::Symbol(number) => return m.reduce_int(symbols[number].as_int()),
            Self::Sum(terms) => (terms, 0),
            Self::Product(factors) => (factors, m.reduce(1)),
        };
        while let [operand, rest @ ..] = operands {
            let value = operand.residue(m, symbols);
            result =
                if let Self::Sum(_) = self { m.add(result, value) } else { m.mul(result, value) };
            operands = rest;
        }
        result
    }
}

/// The run-time value of a symbol.
#[derive(Clone, Debug)]
pub enum Symbol {
    Primitive(Primitive),
    #[cfg(feature = "std")]
    Big {
        negative: bool,
        limbs: Vec<u64>,
    },
}

/// The values of a sequence's symbols, by number.
pub type Symbols = [Symbol];

pub const NO_SYMBOLS: &Symbols = &[];

impl Symbol {
    #[inline]
    pub fn new(value: &impl Integer) -> Self {
        with_int(value, |value| {
            let (negative, magnitude) = (value.is_negative(), value.magnitude());
            #[cfg(feature = "std")]
            if magnitude.len() > 2 {
                return Self::Big { negative, limbs: magnitude.to_vec() };
            }
            let limbs = [0, 1].map(|i| magnitude.get(i).copied().unwrap_or(0));
            Self::Primitive(Primitive { negative, limbs })
        })
    }

    #[inline]
    fn as_int(&self) -> Int<'_> {
        match self {
            Self::Primitive(value) => value.as_int(),
            #[cfg(feature = "std")]
            Self::Big { negative, limbs } => Int::new(*negative, limbs),
        }
    }
}

/// A value of any primitive integer type.
#[derive(Clone, Copy, Debug)]
pub struct Primitive {
    negative: bool,
    limbs: [u64; 2],
}

impl Primitive {
    /// A `const fn` cannot call a trait, so the caller casts the value. `positive` tells a large
    /// `u128` from a negative number.
    pub const fn new(_checked: impl Integer + Copy, cast: i128, positive: bool) -> Self {
        let magnitude = if positive { cast as u128 } else { cast.unsigned_abs() };
        Self { negative: !positive, limbs: [magnitude as u64, (magnitude >> 64) as u64] }
    }

    /// The ring with this modulus.
    #[track_caller]
    pub const fn modulo(self) -> Modulo {
        modulo(if let Some(m) = self.as_int().to_u64() { m } else { 0 })
    }

    #[inline]
    const fn as_int(&self) -> Int<'_> {
        Int::new(self.negative, &self.limbs)
    }
}

/// The ring of a fixed modulus.
#[track_caller]
pub const fn modulo(m: u64) -> Modulo {
    let Ok(ring) = Modulo::new(m) else { panic!("`modulus` must be from 1 to u64::MAX") };
    ring
}
