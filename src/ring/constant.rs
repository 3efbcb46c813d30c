//! Coefficients and initial values as the macro writes them down.

use linrec_runtime::Int;

use super::{Ring, quotient};
use crate::support::or_panic;

/// A polynomial in the symbols. It is evaluated in the ring, so it cannot overflow.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "only generated code sees these items")]
pub enum Constant {
    Small(i64),
    Big {
        negative: bool,
        limbs: &'static [u64],
    },
    Symbol(usize),
    Sum(&'static [Constant]),
    Product(&'static [Constant]),
    /// A numerator, and the limbs of its denominator.
    Quotient(&'static Constant, &'static [u64]),
}

impl Constant {
    /// The value, given that of each symbol. It panics if the ring cannot divide by a denominator.
    #[inline]
    pub(crate) fn evaluate<R: Ring>(&self, ring: &R, symbol: &dyn Fn(usize) -> R::Elem) -> R::Elem {
        match *self {
            Self::Small(value) => ring.integer(value),
            _ => self.evaluate_tree(ring, symbol),
        }
    }

    fn evaluate_tree<R: Ring>(&self, ring: &R, symbol: &dyn Fn(usize) -> R::Elem) -> R::Elem {
        let value = |operand: &Self| operand.evaluate_tree(ring, symbol);
        match *self {
            Self::Small(value) => ring.integer(value),
            Self::Big { negative, limbs } => ring.embed(Int::new(negative, limbs)),
            Self::Symbol(number) => symbol(number),
            Self::Sum(terms) => {
                terms.iter().fold(ring.zero(), |x, term| ring.add(&x, &value(term)))
            }
            Self::Product(factors) => {
                factors.iter().fold(ring.one(), |x, f| ring.scale(&value(f), &x))
            }
            Self::Quotient(numerator, denominator) => {
                or_panic(quotient(ring, &value(numerator), Int::new(false, denominator)))
            }
        }
    }

    /// Whether any float holds the value as it is.
    #[cfg(feature = "std")]
    pub(crate) fn is_plain(&self) -> bool {
        matches!(self, Self::Small(-0x100_0000..=0x100_0000) | Self::Symbol(_))
    }
}
