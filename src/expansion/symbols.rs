//! The values of the caller's symbols, as generated code hands them over.

use core::borrow::Borrow;

use linrec_runtime::Int;

use crate::ring::{IntoElem, Modulo, Ring};
use crate::support::{Integer, with_int};

/// What a symbol must be where no `ring` is given.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    label = "expected a primitive integer, `BigInt` or `BigUint`",
    note = "a float or another element of a ring needs the key `ring`, as in `ring = Ops::<f64>::new()`"
)]
pub trait IntegerSymbol {
    fn to_symbol(&self) -> Symbol;
}

#[diagnostic::do_not_recommend]
impl<I: Integer> IntegerSymbol for I {
    #[inline]
    fn to_symbol(&self) -> Symbol {
        with_int(self, Symbol::from_int)
    }
}

/// A symbol and the value of `ring`. Called on `&&&SymbolIn`, `element` finds the first of the three
/// traits below that fits.
pub struct SymbolIn<'a, R, T>(pub &'a R, pub &'a T);

/// An integer literal of no stated type must not become a `u64`, in which `p - 5` could wrap around.
pub trait IntegerResidue {
    fn element(&self) -> u64;
}

impl<I: Integer> IntegerResidue for &&SymbolIn<'_, Modulo, I> {
    fn element(&self) -> u64 {
        self.0.integer(self.1)
    }
}

pub trait OwnElement<R: Ring> {
    fn element(&self) -> R::Elem;
}

impl<R: Ring, T: Borrow<R::Elem>> OwnElement<R> for &SymbolIn<'_, R, T> {
    fn element(&self) -> R::Elem {
        // Adding reduces a residue that the caller left unreduced.
        self.0.add(self.1.borrow(), &self.0.zero())
    }
}

pub trait ConvertedElement<R: Ring, T> {
    fn element<Via>(&self) -> R::Elem
    where
        T: Clone + IntoElem<R, Via>;
}

impl<R: Ring, T> ConvertedElement<R, T> for SymbolIn<'_, R, T> {
    fn element<Via>(&self) -> R::Elem
    where
        T: Clone + IntoElem<R, Via>,
    {
        self.1.clone().into_elem(self.0)
    }
}

/// What the name after `modulus =` must be.
#[diagnostic::on_unimplemented(
    message = "`modulus` must be known while compiling, and this is a variable",
    label = "not a constant",
    note = "a modulus in a variable goes into the key `ring`, as in `ring = Modulo::new(m)?`"
)]
pub trait ConstantModulus {}

#[diagnostic::do_not_recommend]
impl<I: Integer> ConstantModulus for I {}

pub fn require_constant(_: &impl ConstantModulus) {}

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
    pub fn new(value: &impl IntegerSymbol) -> Self {
        value.to_symbol()
    }

    #[inline]
    fn from_int(value: Int<'_>) -> Self {
        let (negative, magnitude) = (value.is_negative(), value.magnitude());
        #[cfg(feature = "std")]
        if magnitude.len() > 2 {
            return Self::Big { negative, limbs: magnitude.to_vec() };
        }
        let limbs = [0, 1].map(|i| magnitude.get(i).copied().unwrap_or(0));
        Self::Primitive(Primitive { negative, limbs })
    }

    #[inline]
    pub(super) fn as_int(&self) -> Int<'_> {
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
    pub(super) const fn as_int(&self) -> Int<'_> {
        Int::new(self.negative, &self.limbs)
    }
}

/// The ring of a fixed modulus.
#[track_caller]
pub const fn modulo(m: u64) -> Modulo {
    let Ok(ring) = Modulo::new(m) else { panic!("`modulus` must be from 1 to u64::MAX") };
    ring
}

/// Whether a fixed modulus can divide by the number with these limbs.
pub const fn has_inverse(ring: Modulo, denominator: &[u64]) -> bool {
    ring.residues().inverse(ring.residues().reduce_int(Int::new(false, denominator))).is_some()
}
