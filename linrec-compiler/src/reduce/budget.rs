//! Arithmetic on values, metered so that no input can hang the build or fill its memory.

use linrec_runtime::Budget;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::roots::take_out_squares;
use crate::{CompileError, LimitExceeded, Result, SpecValue};

/// The largest order, lag, and exponent of a number or of x.
pub(crate) const MAX_ORDER: usize = 1 << 20;
/// The most initial values, exceptional ones included.
pub(crate) const MAX_VALUES: usize = 2 * MAX_ORDER;
/// The largest exponent of a sum, a symbol or the index.
pub(crate) const MAX_DEGREE: usize = 1 << 10;

/// `length`, if it is at most `limit`, which is [`MAX_ORDER`] or [`MAX_VALUES`].
pub(crate) fn check_length(length: impl TryInto<usize>, limit: usize) -> Result<usize> {
    length.try_into().ok().filter(|&length| length <= limit).ok_or_else(|| {
        LimitExceeded.error(format!(
            "this passes a limit: the order may be {MAX_ORDER} at most, with {MAX_VALUES} initial \
             values"
        ))
    })
}

/// The work that an invocation may still do, in products of two words.
pub(crate) struct WorkMeter(Budget);

/// The fixed cost of one operation on big integers in a map.
const OPERATION: u64 = 128;
/// The cost of writing one word, set so that all results together stay within 64 MiB.
pub(super) const WORD: u64 = 32;

impl Default for WorkMeter {
    /// Two to four seconds in an unoptimised macro.
    fn default() -> Self {
        Self(Budget::new(1 << 28, "reducing a recurrence"))
    }
}

impl WorkMeter {
    /// Pays for `count` operations of `cost` each.
    pub(crate) fn spend(&mut self, count: usize, cost: u64) -> Result<()> {
        self.0.spend(count, cost).map_err(|_| too_much_work())
    }

    /// Fails at once if not even a full budget could pay for `operations`.
    pub(super) fn foresee(operations: usize) -> Result<()> {
        Self::default().spend(operations, OPERATION + 2 * WORD)
    }

    /// Pays for keeping `count` copies of `value`.
    pub(crate) fn store(&mut self, value: &SpecValue, count: usize) -> Result<()> {
        self.spend(count, size(value) * WORD)
    }

    /// `sum += a·b`.
    pub(super) fn mul_add(&mut self, sum: &mut SpecValue, [a, b]: [&SpecValue; 2]) -> Result<()> {
        Self::foresee(a.0.len().saturating_mul(b.0.len()))?;
        for (left, x) in &a.0 {
            for (right, y) in &b.0 {
                let degree = left.len() + right.len();
                if degree > MAX_DEGREE {
                    let message =
                        format!("this multiplies more than {MAX_DEGREE} run-time values together");
                    return Err(LimitExceeded.error(message));
                }
                let (m, n) = (words(x), words(y));
                self.spend(1, OPERATION + m * n + WORD * (m + n + degree as u64))?;
                let mut monomial = [&left[..], right].concat();
                monomial.sort_unstable();
                let c = take_out_squares(&mut monomial, x * y);
                add_monomial(sum, monomial, c);
            }
        }
        Ok(())
    }

    pub(super) fn mul(&mut self, a: &SpecValue, b: &SpecValue) -> Result<SpecValue> {
        let mut product = SpecValue::default();
        self.mul_add(&mut product, [a, b])?;
        Ok(product)
    }

    pub(super) fn product(&mut self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        self.spend(1, words(a) * words(b) + WORD * (words(a) + words(b) - 2))?;
        Ok(a * b)
    }

    /// The greatest common divisor of `first`, which is not zero, and all `others`.
    pub(super) fn gcd<'a>(
        &mut self,
        first: &BigInt,
        others: impl IntoIterator<Item = &'a BigInt>,
    ) -> Result<BigInt> {
        others.into_iter().try_fold(first.abs(), |common, other| {
            // One division evens out the sizes. After it, each bit costs a subtraction.
            let (small, large) = if other.is_zero() || common.bits() < other.bits() {
                (&common, other)
            } else {
                (other, &common)
            };
            self.spend(1, words(small) * (words(large) + small.bits()))?;
            Ok(small.gcd(&(large % small)))
        })
    }

    pub(super) fn pow(&mut self, base: &SpecValue, exponent: u128) -> Result<SpecValue> {
        power(SpecValue::from(1), base, exponent, |a, b| self.mul(a, b))
    }
}

pub(super) fn too_much_work() -> CompileError {
    LimitExceeded
        .error("this formula is too large to work out: compute its coefficients another way")
}

/// Square and multiply, from the top bit.
pub(super) fn power<T>(
    one: T,
    base: &T,
    exponent: u128,
    mut mul: impl FnMut(&T, &T) -> Result<T>,
) -> Result<T> {
    (0..u128::BITS - exponent.leading_zeros()).rev().try_fold(one, |power, bit| {
        let square = mul(&power, &power)?;
        if exponent >> bit & 1 == 1 { mul(&square, base) } else { Ok(square) }
    })
}

pub(super) fn add_monomial(sum: &mut SpecValue, monomial: Vec<usize>, c: BigInt) {
    let total = sum.0.remove(&monomial).unwrap_or_default() + c;
    if !total.is_zero() {
        sum.0.insert(monomial, total);
    }
}

/// `value / divisor`, if that is exact.
pub(super) fn divide(mut value: SpecValue, divisor: &BigInt) -> Option<SpecValue> {
    if *divisor == BigInt::ONE {
        return Some(value);
    }
    for c in value.0.values_mut() {
        let (quotient, remainder) = c.div_rem(divisor);
        *c = remainder.is_zero().then_some(quotient)?;
    }
    Some(value)
}

/// In words.
pub(super) fn size(value: &SpecValue) -> u64 {
    value.0.iter().map(|(symbols, c)| symbols.len() as u64 + words(c)).sum()
}

fn words(integer: &BigInt) -> u64 {
    integer.bits() / 64 + 1
}
