//! Integers of any size, without a heap.

/// A borrowed integer: a sign and little-endian 64-bit limbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Int<'a> {
    negative: bool,
    magnitude: &'a [u64],
}

impl<'a> Int<'a> {
    /// `±magnitude`. High zero limbs are dropped, and zero has no sign.
    #[inline]
    pub const fn new(negative: bool, mut magnitude: &'a [u64]) -> Self {
        while let [rest @ .., 0] = magnitude {
            magnitude = rest;
        }
        Self { negative: negative && !magnitude.is_empty(), magnitude }
    }

    /// The value of one word.
    #[inline]
    pub const fn from_word(word: &'a u64) -> Self {
        Self::new(false, core::slice::from_ref(word))
    }

    /// Whether the value is below zero.
    #[inline]
    pub const fn is_negative(self) -> bool {
        self.negative
    }

    /// The limbs of the absolute value. The last is not zero.
    #[inline]
    pub const fn magnitude(self) -> &'a [u64] {
        self.magnitude
    }

    /// The absolute value.
    #[inline]
    pub const fn abs(self) -> Self {
        Self { negative: false, ..self }
    }

    /// The value, if it fits.
    #[inline]
    pub const fn to_u64(self) -> Option<u64> {
        match (self.negative, self.magnitude) {
            (false, []) => Some(0),
            (false, [word]) => Some(*word),
            _ => None,
        }
    }

    /// The value, if its magnitude fits.
    #[inline]
    pub fn to_i128(self) -> Option<i128> {
        let magnitude = self
            .magnitude
            .iter()
            .try_rfold(0i128, |high, &limb| Some(high.checked_mul(1 << 64)? + i128::from(limb)))?;
        Some(if self.negative { -magnitude } else { magnitude })
    }

    /// The bit length of the absolute value.
    #[inline]
    pub const fn bits(self) -> usize {
        match self.magnitude.last() {
            Some(top) => 64 * self.magnitude.len() - top.leading_zeros() as usize,
            None => 0,
        }
    }

    /// Bit `i` of the absolute value.
    #[inline]
    pub fn bit(self, i: usize) -> bool {
        self.magnitude.get(i / 64).is_some_and(|limb| limb >> (i % 64) & 1 == 1)
    }

    /// The low `count` bits in two's complement, highest first.
    ///
    /// Applying k → 2k + bit for all [`bits`](Self::bits) of them leads from 0 to a non-negative
    /// value, and from −1 to a negative one.
    #[inline]
    pub fn ladder_bits(self, count: usize) -> impl Iterator<Item = bool> {
        let (mut left, mut word) = (count, 0u64);
        core::iter::from_fn(move || {
            if left == count || left % 64 == 0 {
                word = self.twos_complement_limb(left.checked_sub(1)? / 64)
                    << (left.wrapping_neg() % 64);
            }
            let bit = word >> 63 == 1;
            (left, word) = (left - 1, word << 1);
            Some(bit)
        })
    }

    #[inline]
    fn twos_complement_limb(self, i: usize) -> u64 {
        let limb = self.magnitude.get(i).copied().unwrap_or(0);
        if self.negative {
            // The 1 of !x + 1 carries through zero limbs.
            (!limb).wrapping_add(self.magnitude.iter().take(i).all(|&lower| lower == 0).into())
        } else {
            limb
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Int;

    #[test]
    fn ladder_bits_lead_to_the_value() {
        let edges = [1 << 64, -1 << 64, (-1 << 64) - 1, (-1 << 64) + 1, i128::MAX, -1 << 126];
        for value in (-70..70).chain(edges) {
            let limbs = [value.unsigned_abs() as u64, (value.unsigned_abs() >> 64) as u64];
            let int = Int::new(value < 0, &limbs);
            let start = -i128::from(value < 0);
            let reached = int.ladder_bits(int.bits()).fold(start, |k, bit| 2 * k + i128::from(bit));
            assert_eq!(reached, value);
        }
    }
}
