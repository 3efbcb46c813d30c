//! Upper bounds on magnitudes: what the error of a float is kept in.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul};

/// Rounding upwards is a product with this. It covers a dozen operations on doubles.
const UPWARDS: f64 = 1.0 + 1.0 / (1u64 << 48) as f64;

/// `fraction`·2^`exponent`, where the fraction is 0 or from 1 to 2. Sums and products round upwards.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct UpperBound {
    exponent: i128,
    fraction: f64,
}

impl UpperBound {
    pub(crate) const ZERO: Self = Self { exponent: i128::MIN / 4, fraction: 0.0 };

    /// A little more than |`x`|·2^`exponent`, where `x` is 0 or a normal double.
    #[inline]
    pub(crate) fn new(x: f64, exponent: i128) -> Self {
        if x == 0.0 {
            return Self::ZERO;
        }
        let bits = (x.abs() * UPWARDS).to_bits();
        let fraction = f64::from_bits(bits & ((1 << 52) - 1) | 1f64.to_bits());
        Self { exponent: exponent + i128::from(bits >> 52) - 1023, fraction }
    }

    #[inline]
    pub(crate) const fn two_to(exponent: i128) -> Self {
        Self { exponent, fraction: 1.0 }
    }

    /// At least 2^`x`, even if `x` is off by a few last places.
    #[inline]
    pub(crate) fn from_log2(x: f64) -> Self {
        let x = x + (x.abs() + 1.0) * two_to(-44);
        Self::new((x - x.floor()).exp2(), x.floor() as i128)
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    /// The exponent of a power of two above the bound. It is far below any other for 0.
    #[inline]
    pub(crate) fn size(self) -> i128 {
        self.exponent + 1
    }

    /// The bound times 2^`exponent`.
    #[inline]
    pub(crate) fn shifted(self, exponent: i128) -> Self {
        if self.is_zero() { self } else { Self { exponent: self.exponent + exponent, ..self } }
    }

    /// A double that is no smaller: 0, a normal one, or infinity.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        match self.exponent {
            1024.. => f64::INFINITY,
            exponent => self.fraction * two_to(exponent.max(-1022) as i32),
        }
    }

    /// At least the sum of the products of fewer than 2^24 pairs. It is several times as fast as single sums.
    #[inline]
    pub(crate) fn dot(pairs: impl Iterator<Item = (Self, Self)> + Clone) -> Self {
        let pairs = pairs.filter(|(a, b)| a.fraction * b.fraction > 0.0);
        let Some(top) = pairs.clone().map(|(a, b)| a.exponent + b.exponent).max() else {
            return Self::ZERO;
        };
        let (sum, count) = pairs.fold((0.0, 0.0), |(sum, count), (a, b)| {
            let gap = (a.exponent + b.exponent - top).max(-64) as i32;
            (sum + a.fraction * b.fraction * two_to(gap), count + 1.0)
        });
        Self::new(sum * (1.0 + count * f64::EPSILON), top)
    }

    #[inline]
    pub(crate) fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }
}

/// 2^`exponent`, for an exponent from −1022 to 1023.
#[inline]
pub(crate) const fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

impl Add for UpperBound {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let gap = (large.exponent - small.exponent).min(64) as i32;
        Self::new(large.fraction + small.fraction * two_to(-gap), large.exponent)
    }
}

impl AddAssign for UpperBound {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul for UpperBound {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction, self.exponent + other.exponent)
    }
}

impl Sum for UpperBound {
    #[inline]
    fn sum<I: Iterator<Item = Self>>(bounds: I) -> Self {
        bounds.fold(Self::ZERO, Add::add)
    }
}
