//! Big integers as signed digits, so that sums and small multiples need no carries.

use num_bigint::{BigInt, Sign};

/// Several integers in base 2^`width`, lowest digit first.
///
/// A digit is at most 2^(`width` − 1) in magnitude.
pub(super) struct Digits {
    /// From 1 to 62.
    pub(super) width: u32,
    /// The number of integers.
    pub(super) count: usize,
    /// The digits of the longest, at least 1.
    pub(super) len: usize,
    /// The room for each. The digits from `len` on are zeros.
    pub(super) stride: usize,
    pub(super) data: Vec<i64>,
}

impl Digits {
/// Enough words for a short ladder, and few enough for the fast path of an allocator.
pub(super) const SMALL_CAPACITY: usize = 128;

/// Integers of one digit each.
pub(super) fn from_words(words: &[i64], width: u32) -> Self {
    let mut data = Vec::with_capacity(Self::SMALL_CAPACITY);
    data.extend_from_slice(words);
    Self { width, count: words.len(), len: 1, stride: 1, data }
}

pub(super) fn from_integers(values: &[&BigInt], width: u32) -> Self {
        let bits = values.iter().map(|value| value.bits()).max().unwrap_or(0);
        let values = values.iter().map(|value| {
            (value.sign() == Sign::Minus, Bits::new(value.iter_u32_digits().map(i64::from), 32))
        });
        Self::from_bits(values, bits, width)
    }

    /// The same integers in another base.
    pub(super) fn with_width(&self, width: u32) -> Self {
        let values = (0..self.count).map(|i| magnitude(self.entry(i), self.width));
        Self::from_bits(values, self.len as u64 * u64::from(self.width), width)
    }

    /// From signs, and magnitudes of at most `bits` bits.
    fn from_bits(
        values: impl ExactSizeIterator<Item = (bool, Bits<impl Iterator<Item = i64>>)>,
        bits: u64,
        width: u32,
    ) -> Self {
        let stride = (bits / u64::from(width)) as usize + 2;
        let count = values.len();
let mut data = Vec::with_capacity(count * stride);
        for (is_negative, mut bits) in values {
            let (sign, mut carry) = (if is_negative { -1 } else { 1 }, Carry::new(width));
            data.extend((0..stride).map(|_| sign * carry.digit(bits.take(width).into())));
        }
        let mut digits = Self { width, count, len: stride, stride, data };
digits.measure(count, stride);
digits
    }

    /// Takes note of new contents: `count` integers of at most `len` digits.
    #[inline(always)]
    pub(super) fn measure(&mut self, count: usize, mut len: usize) {
        while len > 1 && (0..count).all(|i| self.data[i * self.stride + len - 1] == 0) {
            len -= 1;
        }
        (self.count, self.len) = (count, len);
    }

    /// The digits of one integer.
    #[inline]
    pub(super) fn entry(&self, i: usize) -> &[i64] {
        &self.data[i * self.stride..][..self.len]
    }

    pub(super) fn to_integer(&self, i: usize) -> BigInt {
        to_integer(self.entry(i), self.width)
    }
}

/// `digits` without high zeros.
#[inline(always)]
pub(super) fn trimmed(digits: &[i64]) -> &[i64] {
    &digits[..digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1)]
}

/// Whether the integer is negative, and the bits of its magnitude. The top digit outweighs the rest.
#[inline(always)]
fn magnitude(digits: &[i64], width: u32) -> (bool, Bits<impl Iterator<Item = i64>>) {
    let sign = trimmed(digits).last().map_or(1, |top| top.signum());
    (sign < 0, Bits::new(digits.iter().map(move |digit| sign * digit), width))
}

pub(super) fn to_integer(digits: &[i64], width: u32) -> BigInt {
    let (is_negative, mut bits) = magnitude(digits, width);
    // `BigInt` copies from halves of words. A short integer needs no heap for them.
    let words = (digits.len() * width as usize).div_ceil(64);
    let (mut short, mut long) = ([[0; 2]; 32], Vec::new());
    let halves = short.get_mut(..words).unwrap_or_else(|| {
        long = vec![[0; 2]; words];
        &mut long
    });
    for pair in &mut *halves {
        let word = bits.take(64);
        *pair = [word as u32, (word >> 32) as u32];
    }
    BigInt::from_slice(if is_negative { Sign::Minus } else { Sign::Plus }, halves.as_flattened())
}

/// Turns the columns of a sum into digits, lowest first.
pub(super) struct Carry {
    pub(super) width: u32,
    pub(super) pending: i128,
}

impl Carry {
    #[inline]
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

    /// The next `count` bits, from 1 to 64.
    #[inline(always)]
    fn take(&mut self, count: u32) -> u64 {
        while self.settled < count {
            self.pending += i128::from(self.digits.next().unwrap_or(0)) << (self.settled % 64);
            self.settled += self.width;
        }
        let bits = self.pending as u64 & u64::MAX >> (64 - count);
self.pending >>= count;
        self.settled -= count;
        bits
    }
}
