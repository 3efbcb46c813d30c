//! Complex numbers that are exact while they are short, and after that carry a bound on their error.
//!
//! The idea is that of Johansson, "Arb: efficient arbitrary-precision midpoint-radius interval arithmetic".

use std::borrow::Cow;

use linrec_runtime::Int;
use num_bigint::BigInt;
use num_complex::Complex;
use num_traits::{Float, One, Zero};

use super::{Abilities, BallAccess, Fraction, Precision, Ring, TypeEquality, WideComplex, signed};
use crate::kernel::gcd;
use crate::support::{UpperBound, to_bigint};

/// Any number within `radius` of `centre`, over `odd`.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(crate) centre: WideComplex,
    /// An odd denominator in lowest terms, above 1. Only an exact number has one.
    odd: Option<BigInt>,
    pub(crate) radius: UpperBound,
}

impl Ball {
    #[inline]
    pub(crate) fn new(centre: WideComplex, radius: UpperBound) -> Self {
        Self { centre, odd: None, radius }
    }

    /// The number with these parts, if they are finite.
    #[inline]
    pub(crate) fn from_parts(parts: [f64; 2]) -> Option<Self> {
        let [re, im] = parts.map(|part| {
            let (mantissa, exponent, sign) = part.integer_decode();
            let twos = mantissa.trailing_zeros().min(63);
            let odd = BigInt::from(i64::from(sign) * (mantissa >> twos) as i64);
            let exponent = i128::from(exponent) + i128::from(twos);
            part.is_finite().then(|| Self::new(WideComplex::real(odd, exponent), UpperBound::ZERO))
        });
        Some(Balls::EXACT.complex(re?, im?))
    }

    /// `numerator`/`denominator`, for a positive denominator.
    #[inline]
    pub(crate) fn quotient(mut numerator: WideComplex, denominator: &BigInt) -> Self {
        let twos = denominator.trailing_zeros().expect("the denominator is not 0");
        let (mut odd, Complex { re, im }) = (denominator >> twos, &mut numerator.mantissa);
        let Some(zeros) = [re.trailing_zeros(), im.trailing_zeros()].into_iter().flatten().min()
        else {
            return Balls::EXACT.zero();
        };
        *re >>= zeros;
        *im >>= zeros;
        if !odd.is_one() {
            let common = gcd(&gcd(&odd, re), im);
            [&mut odd, re, im].into_iter().for_each(|x| *x /= &common);
        }
        let centre = numerator.shifted(i128::from(zeros) - i128::from(twos));
        Self { centre, odd: Some(odd).filter(|odd| !odd.is_one()), radius: UpperBound::ZERO }
    }

    #[inline]
    pub(crate) fn from_fraction(x: &Fraction) -> Self {
        let twos = x.denom().trailing_zeros().unwrap_or(0);
        let whole =
            Self::quotient(WideComplex::real(x.numer().clone(), 0), &(BigInt::one() << twos));
        Self { odd: Some(x.denom() >> twos).filter(|odd| !odd.is_one()), ..whole }
    }

    /// The number as a fraction, if it is exact and real, and a fraction can hold it.
    #[inline]
    pub(crate) fn to_fraction(&self) -> Option<Fraction> {
        let (Complex { re, im }, exponent) = (&self.centre.mantissa, self.centre.exponent);
        let twos = re.trailing_zeros().map_or(-exponent, i128::from);
        let exponent = Some(exponent + twos).filter(|exponent| exponent.abs() < 1 << 24)?;
        (self.is_exact() && im.is_zero()).then(|| {
            signed(self.centre.at(exponent.min(0)).re, &*self.denominator() << (-exponent).max(0))
        })
    }

    #[inline]
    pub(crate) fn is_exact(&self) -> bool {
        self.radius.is_zero()
    }

    /// Whether not even its first bit is known.
    #[inline]
    pub(crate) fn is_blurred(&self) -> bool {
        !self.is_exact() && self.radius.size() + 3 > self.size()
    }

    #[inline]
    pub(crate) fn is_real(&self) -> bool {
        self.centre.mantissa.im.is_zero()
    }

    /// The bits that it takes.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        self.centre.bits() + self.odd.as_ref().map_or(0, BigInt::bits)
    }

    /// The base-2 logarithm of the modulus of the centre, within 2.
    #[inline]
    pub(crate) fn size(&self) -> i128 {
        self.centre.size() - self.odd.as_ref().map_or(0, |odd| i128::from(odd.bits()))
    }

    /// At least the modulus of each number in the ball.
    #[inline]
    pub(crate) fn upper_bound(&self) -> UpperBound {
        let x = self.shortened(self.bits().max(64));
        x.centre.upper_bound() + x.radius
    }

    /// The real part for 0, and the imaginary part for 1.
    #[inline]
    pub(crate) fn part(&self, which: usize) -> Self {
        let WideComplex { mantissa: Complex { re, im }, exponent } = &self.centre;
        let part = WideComplex::real([re, im][which].clone(), *exponent);
        Self { radius: self.radius, ..Self::quotient(part, &self.denominator()) }
    }

    #[inline]
    pub(crate) fn conjugate(&self) -> Self {
        Self { centre: self.centre.conjugate(), odd: self.odd.clone(), ..*self }
    }

    /// The ball times 2^`exponent`.
    #[inline]
    pub(crate) fn shifted(self, exponent: i128) -> Self {
        Self {
            centre: self.centre.shifted(exponent),
            radius: self.radius.shifted(exponent),
            ..self
        }
    }

    /// A ball around this one whose centre has no denominator, and at most `bits` bits.
    #[inline]
    pub(crate) fn shortened(&self, bits: u64) -> Cow<'_, Self> {
        if self.odd.is_none() && self.centre.bits() <= bits {
            return Cow::Borrowed(self);
        }
        let centre = Precision(bits).over(&self.centre, &self.denominator());
        let radius = self.radius + last_places(centre.size(), bits);
        Cow::Owned(Self::new(centre, radius))
    }

    #[inline]
    fn denominator(&self) -> Cow<'_, BigInt> {
        self.odd.as_ref().map_or_else(|| Cow::Owned(BigInt::one()), Cow::Borrowed)
    }
}

/// What one operation of [`Precision`] can lose at this size: three last places in each part.
#[inline]
fn last_places(size: i128, bits: u64) -> UpperBound {
    UpperBound::two_to(size + 3 - i128::from(bits))
}

/// The ring of [`Ball`]s that keep this many bits. Only an exact 0 counts as 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Balls(pub(crate) u64);

impl Balls {
    /// More than any number has. It serves a few operations on numbers whose sizes are close.
    pub(crate) const EXACT: Self = Self(Precision::EXACT.0);

    /// `re` + i·`im`, for real numbers.
    #[inline]
    pub(crate) fn complex(self, re: Ball, mut im: Ball) -> Ball {
        if self.is_zero(&im) {
            return re;
        }
        std::mem::swap(&mut im.centre.mantissa.re, &mut im.centre.mantissa.im);
        self.add(&re, &im)
    }

    /// The number as the ring keeps it.
    #[inline]
    pub(crate) fn fit(self, x: Ball) -> Ball {
        if x.bits() <= self.0 { x } else { x.shortened(self.0).into_owned() }
    }
}

impl Ring for Balls {
    type Elem = Ball;

    const ABILITIES: Abilities<Self> = Abilities {
        balls: Some(BallAccess { ring: |ring| *ring, cast: TypeEquality::PROOF }),
        ..Abilities::NONE
    };

    #[inline]
    fn zero(&self) -> Ball {
        Ball::new(Precision::EXACT.zero(), UpperBound::ZERO)
    }

    #[inline]
    fn one(&self) -> Ball {
        Ball::new(Precision::EXACT.one(), UpperBound::ZERO)
    }

    #[inline]
    fn is_zero(&self, a: &Ball) -> bool {
        a.centre.mantissa.is_zero() && a.is_exact()
    }

    #[inline]
    fn add(&self, a: &Ball, b: &Ball) -> Ball {
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) { b.clone() } else { a.clone() };
        }
        let (exact, gap) = (Precision::EXACT, a.centre.exponent.abs_diff(b.centre.exponent));
        if a.is_exact() && b.is_exact() && gap <= u128::from(2 * self.0) {
            let [below_a, below_b] = [a, b].map(Ball::denominator);
            if below_a == below_b {
                return self.fit(Ball::quotient(exact.add(&a.centre, &b.centre), &below_a));
            }
            let times = |x: &Ball, factor: &BigInt| exact.mul(&x.centre, &exact.integer(factor));
            let sum = exact.add(&times(a, &below_b), &times(b, &below_a));
            return self.fit(Ball::quotient(sum, &(&*below_a * &*below_b)));
        }
        let [a, b] = [a, b].map(|x| x.shortened(self.0));
        let rounding = last_places(a.size().max(b.size()) + 1, self.0);
        Ball::new(Precision(self.0).add(&a.centre, &b.centre), a.radius + b.radius + rounding)
    }

    #[inline]
    fn sub(&self, a: &Ball, b: &Ball) -> Ball {
        self.add(a, &self.neg(b))
    }

    #[inline]
    fn neg(&self, a: &Ball) -> Ball {
        Ball { centre: Precision::EXACT.neg(&a.centre), odd: a.odd.clone(), ..*a }
    }

    #[inline]
    fn mul(&self, a: &Ball, b: &Ball) -> Ball {
        if self.is_zero(a) || self.is_zero(b) {
            return self.zero();
        }
        if a.is_exact() && b.is_exact() {
            let product = Precision::EXACT.mul(&a.centre, &b.centre);
            return self.fit(match (&a.odd, &b.odd) {
                (None, None) => Ball::new(product, UpperBound::ZERO),
                _ => Ball::quotient(product, &(&*a.denominator() * &*b.denominator())),
            });
        }
        let [a, b] = [a, b].map(|x| x.shortened(self.0));
        let centre = Precision(self.0).mul(&a.centre, &b.centre);
        let spread =
            (a.centre.upper_bound() + a.radius) * b.radius + b.centre.upper_bound() * a.radius;
        let radius = spread + last_places(centre.size(), self.0);
        Ball::new(centre, radius)
    }

    /// `None` for a ball that comes near 0.
    #[inline]
    fn inverse(&self, a: &Ball) -> Option<Ball> {
        let norm = Some(a.centre.mantissa.norm_sqr()).filter(|norm| !norm.is_zero())?;
        let (exact, conjugate) = (Precision::EXACT, a.centre.conjugate());
        let above = exact.mul(&conjugate, &exact.integer(&*a.denominator()));
        let inverse = Ball::quotient(above.shifted(-2 * a.centre.exponent), &norm);
        if a.is_exact() {
            return Some(self.fit(inverse));
        }
        let mut inverse = inverse.shortened(self.0).into_owned();
        let magnitude = inverse.centre.upper_bound() + inverse.radius;
        let share = (magnitude * a.radius).shifted(1);
        inverse.radius += magnitude * share;
        (share.size() <= 0).then_some(inverse)
    }

    #[inline]
    fn embed(&self, value: Int<'_>) -> Ball {
        self.fit(Ball::from_fraction(&to_bigint(value).into()))
    }
}
