//! Big integers as signed digits, so that sums and small multiples need no carries.

mod choice;
mod decimal;
mod on_lanes;
mod points;
mod product;
mod remainders;
mod schoolbook;
pub(crate) mod short;
#[cfg(test)]
mod tests;
pub(crate) mod transform;

use std::borrow::Borrow;

use num_bigint::{BigInt, Sign};

pub(crate) use self::choice::{IntegerProduct, Multipliers};
pub use self::decimal::to_decimal;
pub(crate) use self::product::{add_multiple, mul, multiply_by, poly_mul};
pub(crate) use self::{on_lanes::LaneSchoolbook, schoolbook::Schoolbook, transform::Transforms};

/// Several integers in base 2^`width`, lowest digit first.
///
/// A digit is at most 2^(`width` − 1) in magnitude.
#[derive(Default)]
pub(crate) struct Digits {
    /// From 1 to 62.
    pub(crate) width: u32,
    /// The number of integers.
    pub(crate) count: usize,
    /// The digits of the longest, at least 1.
    pub(crate) len: usize,
    /// The room for each.
    pub(crate) stride: usize,
    pub(crate) data: Vec<i64>,
}

impl Digits {
    /// Takes the values of double words in two's complement, in place of its own. `width` is at least 22.
    #[inline(always)]
    pub(crate) fn set_words(&mut self, words: &[u128], width: u32) {
        let bits = words.iter().fold(1, |bits, x| bits | x.cast_signed().unsigned_abs()).ilog2();
        // Two or three digits are the rule. Comparing spares a division.
        (self.width, self.stride) =
            (width, (2..6).find(|len| bits + 2 < *len as u32 * width).unwrap_or(6));
        self.data.resize(self.data.len().max(words.len() * self.stride), 0);
        for (i, word) in words.iter().enumerate() {
            let mut carry = Carry { width, pending: word.cast_signed() };
            self.data[i * self.stride..][..self.stride].fill_with(|| carry.digit(0));
        }
        self.measure(words.len(), self.stride);
    }

    pub(crate) fn from_integers(values: &[impl Borrow<BigInt>], width: u32) -> Self {
        let bits = values.iter().map(|value| value.borrow().bits()).max().unwrap_or(0);
        let (count, stride) = (values.len(), (bits / u64::from(width)) as usize + 2);
        let mut data = Vec::with_capacity(count * stride);
        for value in values.iter().map(Borrow::<BigInt>::borrow) {
            let sign = if value.sign() == Sign::Minus { -1 } else { 1 };
            let (mut words, mut carry) = (value.iter_u64_digits(), Carry::new(width));
            let (mut buffer, mut held) = (0i128, 0);
            data.extend((0..stride).map(|_| {
                if held < width {
                    buffer |= i128::from(words.next().unwrap_or(0)) << (held % 64);
                    held += 64;
                }
                let field = buffer & i128::from((1u64 << width) - 1);
                (buffer, held) = (buffer >> (width % 64), held - width);
                sign * carry.digit(field)
            }));
        }
        let mut digits = Self { width, count, len: stride, stride, data };
        digits.measure(count, stride);
        digits
    }

    /// Takes note of new contents: `count` integers of at most `len` digits.
    #[inline(always)]
    pub(crate) fn measure(&mut self, count: usize, mut len: usize) {
        while len > 1 && (0..count).all(|i| self.data[i * self.stride + len - 1] == 0) {
            len -= 1;
        }
        (self.count, self.len) = (count, len);
    }

    /// The digits of one integer.
    #[inline]
    pub(crate) fn entry(&self, i: usize) -> &[i64] {
        &self.data[i * self.stride..][..self.len]
    }

    pub(crate) fn to_integers(&self) -> Vec<BigInt> {
        (0..self.count).map(|i| self.to_integer(i)).collect()
    }

    pub(crate) fn to_integer(&self, i: usize) -> BigInt {
        let (digits, width) = (self.entry(i), self.width);
        // The top digit outweighs the others.
        let sign = trimmed(digits).last().map_or(1, |top| top.signum());
        // `BigInt` copies from halves of words. A short integer needs no heap for them.
        let words = (digits.len() as u64 * u64::from(width) / 64) as usize + 1;
        let (mut short, mut long) = ([[0; 2]; 32], Vec::new());
        let halves = short.get_mut(..words).unwrap_or_else(|| {
            long = vec![[0; 2]; words];
            &mut long
        });
        let split = |word: u64| [word as u32, (word >> 32) as u32];
        let (mut word, mut position, mut borrow) = (0, 0u64, 0);
        for digit in digits {
            let digit = sign * digit + borrow;
            let (field, shift) = (digit as u64 & ((1 << width) - 1), position as u32 % 64);
            borrow = digit >> width;
            word |= field << shift;
            halves[(position / 64) as usize] = split(word);
            position += u64::from(width);
            word = if shift + width >= 64 { field >> (64 - shift) } else { word };
        }
        halves[(position / 64) as usize] = split(word);
        BigInt::from_slice(if sign < 0 { Sign::Minus } else { Sign::Plus }, halves.as_flattened())
    }
}

/// `digits` without high zeros.
#[inline(always)]
fn trimmed(digits: &[i64]) -> &[i64] {
    &digits[..digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1)]
}

/// Turns the columns of a sum into digits, lowest first.
pub(super) struct Carry {
    width: u32,
    pending: i128,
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
    #[inline]
    fn ripple(mut self, digits: &mut [i64]) {
        for digit in digits {
            if self.pending == 0 {
                return;
            }
            *digit = self.digit((*digit).into());
        }
    }
}
