//! Integers of 128 bits that notice an overflow.

use linrec_runtime::Int;

use super::Ring;

/// The integers as far as they fit an `i128`. `None` stands for a value that may not fit, and any
/// operation on `None` gives `None`.
#[derive(Clone, Copy)]
pub(crate) struct CheckedIntegers;

impl Ring for CheckedIntegers {
    type Elem = Option<i128>;

    #[inline]
    fn zero(&self) -> Option<i128> {
        Some(0)
    }

    #[inline]
    fn one(&self) -> Option<i128> {
        Some(1)
    }

    #[inline]
    fn is_zero(&self, a: &Option<i128>) -> bool {
        *a == Some(0)
    }

    #[inline]
    fn add(&self, a: &Option<i128>, b: &Option<i128>) -> Option<i128> {
        (*a)?.checked_add((*b)?)
    }

    #[inline]
    fn sub(&self, a: &Option<i128>, b: &Option<i128>) -> Option<i128> {
        (*a)?.checked_sub((*b)?)
    }

    #[inline]
    fn mul(&self, a: &Option<i128>, b: &Option<i128>) -> Option<i128> {
        match (i64::try_from((*a)?), i64::try_from((*b)?)) {
            (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
            _ => long_product((*a)?, (*b)?),
        }
    }

    #[inline]
    fn embed(&self, value: Int<'_>) -> Option<i128> {
        value.to_i128()
    }
}

#[cold]
fn long_product(a: i128, b: i128) -> Option<i128> {
    a.checked_mul(b)
}
