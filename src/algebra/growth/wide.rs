//! Complex floating-point numbers of any precision and range.
//!
//! Doubles lose the roots of ordinary rules, such as those of (x − 1)(x − 2)…(x − 25), and cannot
//! hold the powers of any root.

use linrec_runtime::Int;
use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_traits::{ToPrimitive, Zero};

use crate::ring::Ring;
use crate::support::{ALLOCATION, to_bigint};

/// `mantissa` · 2^`exponent`.
#[derive(Clone, Debug)]
pub(super) struct WideComplex {
    mantissa: Complex<BigInt>,
    exponent: i128,
}

impl WideComplex {
    /// `value` · 2^`exponent`, for a finite value.
    #[inline]
    pub(super) fn new(value: Complex64, exponent: i128) -> Self {
        let size = value.l1_norm().max(f64::MIN_POSITIVE).log2() as i128;
        let Complex { re, im } = scaled(value, 60 - size);
        let mantissa = Complex::new((re as i64).into(), (im as i64).into());
        Self { mantissa, exponent: exponent + size - 60 }
    }

    #[inline]
    fn bits(&self) -> u64 {
        self.mantissa.re.bits().max(self.mantissa.im.bits())
    }

    /// The base-2 logarithm of the modulus, within 1. It is far below any other for 0.
    #[inline]
    pub(super) fn size(&self) -> i128 {
        if self.mantissa.is_zero() {
            i128::MIN / 4
        } else {
            self.exponent + i128::from(self.bits())
        }
    }

    /// The mantissa for another exponent, rounded down.
    #[inline]
    fn at(&self, exponent: i128) -> Complex<BigInt> {
        let (Complex { re, im }, shift) = (&self.mantissa, self.exponent.abs_diff(exponent));
        if exponent < self.exponent {
            Complex::new(re << shift, im << shift)
        } else {
            Complex::new(re >> shift, im >> shift)
        }
    }

    /// The value over 2^[`size`](Self::size).
    #[inline]
    fn leading(&self) -> Complex64 {
        // The smaller part may be far below the larger.
        let part = |part: &BigInt| {
            let dropped = part.bits().saturating_sub(64);
            let top = (part >> dropped).to_f64().unwrap_or(0.0);
            scaled(top.into(), i128::from(dropped) - i128::from(self.bits())).re
        };
        Complex::new(part(&self.mantissa.re), part(&self.mantissa.im))
    }

    /// The nearest doubles, which may be 0 or infinite.
    #[inline]
    pub(super) fn to_complex(&self) -> Complex64 {
        scaled(self.leading(), self.size())
    }

    /// `self / other`, as doubles.
    #[inline]
    pub(super) fn ratio(&self, other: &Self) -> Complex64 {
        scaled(self.leading() / other.leading(), self.size() - other.size())
    }

    /// The base-2 logarithm of the modulus.
    #[inline]
    pub(super) fn log2(&self) -> f64 {
        self.leading().norm().log2() + self.size() as f64
    }

    #[inline]
    pub(super) fn conjugate(&self) -> Self {
        Self { mantissa: self.mantissa.conj(), ..*self }
    }

    /// The value without a real or imaginary part that lies `bits` bits below the other.
    #[inline]
    pub(super) fn snapped(mut self, bits: u64) -> Self {
        let floor = self.bits().saturating_sub(bits);
        let parts = [&mut self.mantissa.re, &mut self.mantissa.im];
        parts.into_iter().filter(|part| part.bits() < floor).for_each(Zero::set_zero);
        self
    }
}

/// `value` · 2^`exponent`, in three steps so that no factor overflows.
#[inline]
fn scaled(value: Complex64, exponent: i128) -> Complex64 {
    let exponent = exponent.clamp(-3000, 3000) as i32;
    let third = 2f64.powi(exponent / 3);
    value * third * third * 2f64.powi(exponent - 2 * (exponent / 3))
}

/// The ring of [`WideComplex`] numbers that keep this many bits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Precision(pub(super) u64);

impl Precision {
    #[inline]
    fn round(self, mantissa: Complex<BigInt>, exponent: i128) -> WideComplex {
        let mut x = WideComplex { mantissa, exponent };
        let excess = x.bits().saturating_sub(self.0);
        x.mantissa.re >>= excess;
        x.mantissa.im >>= excess;
        WideComplex { exponent: exponent + i128::from(excess), ..x }
    }

    /// `base^exponent`. The base is not 0 if the exponent is negative.
    #[inline]
    pub(super) fn pow(self, base: &WideComplex, exponent: i128) -> WideComplex {
        let inverse = (exponent < 0).then(|| self.inverse(base)).flatten();
        let (base, exponent) = (inverse.as_ref().unwrap_or(base), exponent.unsigned_abs());
        (0..u128::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// The first `count` coefficients of `polynomial` in powers of x − `z`.
    #[inline]
    pub(super) fn taylor(
        self,
        polynomial: &[WideComplex],
        z: &WideComplex,
        count: usize,
    ) -> Vec<WideComplex> {
        let mut sums = vec![self.zero(); count];
        for coefficient in polynomial.iter().rev() {
            for i in (0..count).rev() {
                let lower = if i == 0 { coefficient } else { &sums[i - 1] };
                sums[i] = self.add(&self.mul(&sums[i], z), lower);
            }
        }
        sums
    }

    /// The cost of one product and one sum.
    #[inline]
    pub(super) fn cost(self) -> u64 {
        20 * ALLOCATION + 4 * self.0.div_ceil(64).saturating_pow(2).min(1 << 32)
    }
}

impl Ring for Precision {
    type Elem = WideComplex;

    #[inline]
    fn zero(&self) -> WideComplex {
        self.round(Complex::zero(), 0)
    }

    #[inline]
    fn one(&self) -> WideComplex {
        self.integer(1)
    }

    #[inline]
    fn is_zero(&self, a: &WideComplex) -> bool {
        a.mantissa.is_zero()
    }

    #[inline]
    fn add(&self, a: &WideComplex, b: &WideComplex) -> WideComplex {
        let (large, small) = if a.size() < b.size() { (b, a) } else { (a, b) };
        let last = large.size() - i128::from(self.0);
        if self.is_zero(small) || small.size() < last {
            return large.clone();
        }
        let exponent = last.max(a.exponent.min(b.exponent));
        self.round(large.at(exponent) + small.at(exponent), exponent)
    }

    #[inline]
    fn sub(&self, a: &WideComplex, b: &WideComplex) -> WideComplex {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn neg(&self, a: &WideComplex) -> WideComplex {
        WideComplex { mantissa: -&a.mantissa, ..*a }
    }

    #[inline]
    fn mul(&self, a: &WideComplex, b: &WideComplex) -> WideComplex {
        let (x, y) = (&a.mantissa, &b.mantissa);
        let product = Complex::new(&x.re * &y.re - &x.im * &y.im, &x.re * &y.im + &x.im * &y.re);
        self.round(product, a.exponent + b.exponent)
    }

    #[inline]
    fn inverse(&self, a: &WideComplex) -> Option<WideComplex> {
        let norm = Some(a.mantissa.norm_sqr()).filter(|norm| !norm.is_zero())?;
        let shift = i128::from(self.0 + a.bits());
        Some(self.round(a.conjugate().at(a.exponent - shift).unscale(norm), -a.exponent - shift))
    }

    #[inline]
    fn embed(&self, value: Int<'_>) -> WideComplex {
        self.round(to_bigint(value).into(), 0)
    }
}
