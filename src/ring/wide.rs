//! Complex floating-point numbers of any precision and range.
//!
//! Doubles lose the roots of ordinary rules, such as those of (x − 1)(x − 2)…(x − 25), and cannot
//! hold the powers of any root.

use linrec_runtime::Int;
use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::Ring;
use crate::support::{ALLOCATION, UpperBound, checkpoint, to_bigint, two_to};

/// `mantissa` · 2^`exponent`.
#[derive(Clone, Debug)]
pub(crate) struct WideComplex {
    pub(crate) mantissa: Complex<BigInt>,
    pub(crate) exponent: i128,
}

impl WideComplex {
    /// `value` · 2^`exponent`, for a finite value.
    #[inline]
    pub(crate) fn new(value: Complex64, exponent: i128) -> Self {
        let size = value.l1_norm().max(f64::MIN_POSITIVE).log2() as i128;
        let Complex { re, im } = times_two_to(value, 60 - size);
        let mantissa = Complex::new((re as i64).into(), (im as i64).into());
        Self { mantissa, exponent: exponent + size - 60 }
    }

    /// A real number.
    #[inline]
    pub(crate) fn real(mantissa: BigInt, exponent: i128) -> Self {
        Self { mantissa: mantissa.into(), exponent }
    }

    /// The number times 2^`exponent`.
    #[inline]
    pub(crate) fn shifted(mut self, exponent: i128) -> Self {
        self.exponent += exponent;
        self
    }

    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        self.mantissa.re.bits().max(self.mantissa.im.bits())
    }

    /// The base-2 logarithm of the modulus, within 1. It is far below any other for 0.
    #[inline]
    pub(crate) fn size(&self) -> i128 {
        if self.mantissa.is_zero() {
            i128::MIN / 4
        } else {
            self.exponent + i128::from(self.bits())
        }
    }

    /// The mantissa for another exponent. It is odd if bits are lost, so that no loss goes unnoticed.
    #[inline]
    pub(crate) fn at(&self, exponent: i128) -> Complex<BigInt> {
        let (Complex { re, im }, shift) = (&self.mantissa, self.exponent.abs_diff(exponent));
        if exponent < self.exponent {
            Complex::new(re << shift, im << shift)
        } else {
            Complex::new(to_odd(re, shift), to_odd(im, shift))
        }
    }

    /// The value over 2^[`size`](Self::size).
    #[inline]
    fn leading(&self) -> Complex64 {
        // The smaller part may be far below the larger.
        let part = |part: &BigInt| {
            let dropped = part.bits().saturating_sub(64);
            let top = to_odd(part, dropped.into()).to_i128().unwrap_or(0) as f64;
            times_two_to(top.into(), i128::from(dropped) - i128::from(self.bits())).re
        };
        Complex::new(part(&self.mantissa.re), part(&self.mantissa.im))
    }

    /// At least the modulus.
    #[inline]
    pub(crate) fn upper_bound(&self) -> UpperBound {
        let words = (self.bits().div_ceil(64) as usize).saturating_sub(2);
        // The words below the top two are worth less than one unit of those.
        let top = |x: &BigInt| {
            let top =
                x.iter_u64_digits().skip(words).rfold(0.0, |x, word| x * two_to(64) + word as f64);
            top + f64::from(words > 0)
        };
        let [re, im] = [top(&self.mantissa.re), top(&self.mantissa.im)];
        UpperBound::new((re * re + im * im).sqrt(), self.exponent + 64 * words as i128)
    }

    /// The nearest doubles, which may be 0 or infinite.
    #[inline]
    pub(crate) fn to_complex(&self) -> Complex64 {
        times_two_to(self.leading(), self.size())
    }

    /// `self / other`, as doubles.
    #[inline]
    pub(crate) fn ratio(&self, other: &Self) -> Complex64 {
        times_two_to(self.leading() / other.leading(), self.size() - other.size())
    }

    /// The base-2 logarithm of the modulus.
    #[inline]
    pub(crate) fn log2(&self) -> f64 {
        self.leading().norm().log2() + self.size() as f64
    }

    #[inline]
    pub(crate) fn conjugate(&self) -> Self {
        Self { mantissa: self.mantissa.conj(), ..*self }
    }

    /// The value without a real or imaginary part that lies `bits` bits below the other.
    #[inline]
    pub(crate) fn snapped(mut self, bits: u64) -> Self {
        let floor = self.size() - i128::from(bits) - self.exponent;
        let parts = [&mut self.mantissa.re, &mut self.mantissa.im];
        parts.into_iter().filter(|part| i128::from(part.bits()) < floor).for_each(Zero::set_zero);
        self
    }
}

/// `x`/2^`shift`, rounded to an odd number unless it is whole.
#[inline]
fn to_odd(x: &BigInt, shift: u128) -> BigInt {
    let mut quotient = x >> shift.min(u128::from(x.bits()) + 1);
    if quotient.is_even() && x.trailing_zeros().is_some_and(|twos| u128::from(twos) < shift) {
        quotient += 1;
    }
    quotient
}

/// `value` · 2^`exponent`, in three steps so that no factor overflows.
#[inline]
fn times_two_to(value: Complex64, exponent: i128) -> Complex64 {
    let exponent = exponent.clamp(-3000, 3000) as i32;
    let third = 2f64.powi(exponent / 3);
    value * third * third * 2f64.powi(exponent - 2 * (exponent / 3))
}

/// The ring of [`WideComplex`] numbers that keep this many bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Precision(pub(crate) u64);

impl Precision {
    /// More than any number has. It serves sums of numbers whose sizes are close.
    pub(crate) const EXACT: Self = Self(1 << 40);

    /// `a/divisor`, for a positive divisor. An exact quotient stays short.
    #[inline]
    pub(crate) fn over(self, a: &WideComplex, divisor: &BigInt) -> WideComplex {
        let twos = divisor.trailing_zeros().expect("the divisor is not 0");
        let (odd, Complex { re, im }) = (divisor >> twos, &a.mantissa);
        let is_exact = odd.is_one() || (re.is_multiple_of(&odd) && im.is_multiple_of(&odd));
        let extra = if is_exact { 0 } else { (self.0 + odd.bits() + 2).saturating_sub(a.bits()) };
        let part = |x: &BigInt| {
            let (quotient, rest) = (x << extra).div_mod_floor(&odd);
            if rest.is_zero() || quotient.is_odd() { quotient } else { quotient + 1 }
        };
        self.round(Complex::new(part(re), part(im)), a.exponent - i128::from(extra + twos))
    }

    #[inline]
    fn round(self, mantissa: Complex<BigInt>, exponent: i128) -> WideComplex {
        let x = WideComplex { mantissa, exponent };
        match i128::from(x.bits().saturating_sub(self.0)) {
            0 if x.mantissa.is_zero() => WideComplex { exponent: 0, ..x },
            0 => x,
            excess => {
                WideComplex { mantissa: x.at(exponent + excess), exponent: exponent + excess }
            }
        }
    }

    /// `base^exponent`. The base is not 0 if the exponent is negative.
    #[inline]
    pub(crate) fn pow(self, base: &WideComplex, exponent: i128) -> WideComplex {
        let inverse = (exponent < 0).then(|| self.inverse(base)).flatten();
        let (base, exponent) = (inverse.as_ref().unwrap_or(base), exponent.unsigned_abs());
        (0..u128::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, base) } else { square }
        })
    }

    /// The first `count` coefficients of `polynomial` in powers of x − `z`.
    #[inline]
    pub(crate) fn taylor(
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
    pub(crate) fn cost(self) -> u64 {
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
        if self.is_zero(small) {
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
        checkpoint();
        let (x, y) = (&a.mantissa, &b.mantissa);
        let product = match x.im.is_zero() && y.im.is_zero() {
            true => (&x.re * &y.re).into(),
            false => Complex::new(&x.re * &y.re - &x.im * &y.im, &x.re * &y.im + &x.im * &y.re),
        };
        self.round(product, a.exponent + b.exponent)
    }

    #[inline]
    fn inverse(&self, a: &WideComplex) -> Option<WideComplex> {
        let norm = Some(a.mantissa.norm_sqr()).filter(|norm| !norm.is_zero())?;
        Some(self.over(&a.conjugate(), &norm).shifted(-2 * a.exponent))
    }

    #[inline]
    fn embed(&self, value: Int<'_>) -> WideComplex {
        self.round(to_bigint(value).into(), 0)
    }
}
