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
        // Negation keeps the lowest set bit and flips all above it.
        let kept = if self.negative { (0..).take_while(|&i| !self.bit(i)).count() } else { count };
        (0..count).rev().map(move |i| self.bit(i) != (i > kept))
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
