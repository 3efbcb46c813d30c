//! Big integers as signed digits, so that sums and small multiples need no carries.

use num_bigint::{BigInt, BigUint, Sign};

/// Several integers in base 2^`width`, each with the same number of digits, lowest first.
///
/// A digit is at most 2^(`width` − 1) in magnitude.
pub(super) struct Digits {
    /// From 1 to 62.
    pub(super) width: u32,
    /// The number of digits of each integer, at least 1. The highest may be zeros.
    pub(super) stride: usize,
    pub(super) data: Vec<i64>,
}

impl Digits {
    pub(super) fn from_integers(values: &[&BigInt], width: u32) -> Self {
        let bits = values.iter().map(|value| value.bits()).max().unwrap_or(0);
        let values = values.iter().map(|value| {
            (value.sign() == Sign::Minus, Bits::new(value.iter_u32_digits().map(i64::from), 32))
        });
        Self::from_bits(values, bits, width)
    }

    /// The same integers in another base.
    pub(super) fn with_width(&self, width: u32) -> Self {
        let values = (0..self.count()).map(|i| self.magnitude(i));
        Self::from_bits(values, self.len() as u64 * u64::from(self.width), width)
    }

    /// From signs, and magnitudes of at most `bits` bits.
    fn from_bits(
        values: impl ExactSizeIterator<Item = (bool, Bits<impl Iterator<Item = i64>>)>,
        bits: u64,
        width: u32,
    ) -> Self {
        let stride = (bits / u64::from(width)) as usize + 2;
        let mut data = Vec::with_capacity(values.len() * stride);
        for (is_negative, mut bits) in values {
            let (sign, mut carry) = (if is_negative { -1 } else { 1 }, Carry::new(width));
            data.extend((0..stride).map(|_| sign * carry.digit(bits.take(width).into())));
        }
        Self { width, stride, data }
    }

    /// The number of integers.
    pub(super) fn count(&self) -> usize {
        self.data.len() / self.stride
    }

    /// The digits of one integer, without high zeros.
    #[inline]
    pub(super) fn entry(&self, i: usize) -> &[i64] {
        let digits = &self.data[i * self.stride..][..self.stride];
        &digits[..digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1)]
    }

    /// The most significant digits that one of the integers has.
    #[inline]
    pub(super) fn len(&self) -> usize {
        (0..self.count()).map(|i| self.entry(i).len()).max().unwrap_or(0)
    }

    /// Whether one integer is negative, and the bits of its magnitude.
    #[inline]
    fn magnitude(&self, i: usize) -> (bool, Bits<impl Iterator<Item = i64>>) {
        let digits = self.entry(i);
        let sign = digits.last().map_or(1, |top| top.signum());
        (sign < 0, Bits::new(digits.iter().map(move |digit| sign * digit), self.width))
    }

    pub(super) fn to_integer(&self, i: usize) -> BigInt {
        let (is_negative, mut bits) = self.magnitude(i);
        let len = bit_length(self.entry(i), self.width).div_ceil(32);
        let magnitude = BigUint::new((0..len).map(|_| bits.take(32) as u32).collect());
        BigInt::from_biguint(if is_negative { Sign::Minus } else { Sign::Plus }, magnitude)
    }
}

/// The lower digits add up to less than one unit of the top digit.
fn bit_length(digits: &[i64], width: u32) -> u64 {
    let Some((top, lower)) = digits.split_last() else { return 0 };
    lower.len() as u64 * u64::from(width) + u64::from(64 - top.unsigned_abs().leading_zeros())
}

/// Turns the columns of a sum into digits, lowest first.
pub(super) struct Carry {
    pub(super) width: u32,
    pub(super) pending: i128,
}

impl Carry {
    pub(super) fn new(width: u32) -> Self {
        Self { width, pending: 0 }
    }

    #[inline(always)]
    pub(super) fn digit(&mut self, column: i128) -> i64 {
        let (width, half) = (self.width % 64, 1i64 << (self.width - 1));
        let sum = self.pending + (column + i128::from(half));
        self.pending = sum >> width;
        (sum as i64 & (2 * half - 1)) - half
    }

    /// Adds the pending carry to `digits`.
    pub(super) fn ripple(mut self, digits: &mut [i64]) {
        for digit in digits {
            if self.pending == 0 {
                return;
            }
            *digit = self.digit((*digit).into());
        }
    }
}

/// Reads the bits of a non-negative integer from its signed digits, lowest first. Zeros follow.
struct Bits<I> {
    digits: I,
    width: u32,
    pending: i128,
    /// How many low bits of `pending` no later digit can change.
    settled: u32,
}

impl<I: Iterator<Item = i64>> Bits<I> {
    fn new(digits: I, width: u32) -> Self {
        Self { digits, width, pending: 0, settled: 0 }
    }

    /// The next `count` ≤ 62 bits.
    #[inline(always)]
    fn take(&mut self, count: u32) -> u64 {
        while self.settled < count {
            self.pending += i128::from(self.digits.next().unwrap_or(0)) << (self.settled % 64);
            self.settled += self.width;
        }
        let bits = self.pending as u64 & ((1 << count) - 1);
        self.pending >>= count % 64;
        self.settled -= count;
        bits
    }
}
