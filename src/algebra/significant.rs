//! The significant decimal digits of a real number, cut off or correctly rounded.

use std::f64::consts::LOG10_2;

use linrec_runtime::Error;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Pow, Signed, Zero};

use crate::kernel::{mul, to_decimal};
use crate::ring::{Ball, Fraction, Precision, Ring};
use crate::support::Result;

/// The bits after the last digit that are computed.
pub(super) const GUARD_BITS: u64 = 64;
/// The most digits that may be asked for.
pub(super) const MAX_DIGITS: usize = 1 << 22;
/// A number that needs more zeros than this to show its size gets an exponent.
const MAX_ZEROS: i128 = 6;

/// Refuses a count of significant digits that no number is rounded to.
#[inline]
pub(crate) fn check_digits(digits: usize) -> Result {
    let refusal = Error::InvalidArgument("the number of digits must be from 1 to 2^22");
    (1..=MAX_DIGITS).contains(&digits).then_some(()).ok_or(refusal)
}

/// The real number in `ball` to `digits` ≥ 1 significant digits, or `None` if the radius leaves doubt.
#[inline]
#[cfg_attr(not(feature = "front-end"), allow(dead_code))]
pub(crate) fn ball_in_digits(ball: &Ball, digits: usize) -> Option<String> {
    let ball = ball.part(0);
    let ends = Decimal::ends(&ball, digits + 1).map(|ends| ends.map(|end| end.rounded(digits)));
    match ends {
        Some([near, far]) if near == far => Some(near),
        _ => ball.to_fraction().map(|x| fraction_in_digits(&x, digits)),
    }
}

/// `x` to `digits` ≥ 1 significant digits. A tie goes to the even digit.
#[inline]
pub(crate) fn fraction_in_digits(x: &Fraction, digits: usize) -> String {
    Decimal::exact(x, digits + 1).rounded(digits)
}

/// The bits of a number that nearly always settle `count` digits.
#[inline]
pub(crate) fn bits_for(count: usize) -> u64 {
    4 * count as u64 + 2 * GUARD_BITS
}

/// A number whose magnitude is at least `digits`·10^`place`, and less than one unit more.
pub(super) struct Decimal {
    pub(super) is_negative: bool,
    pub(super) digits: BigInt,
    pub(super) place: BigInt,
    /// Whether nothing is cut off.
    pub(super) is_exact: bool,
}

impl Decimal {
    /// All digits of an integer, or at least `count` of a fraction.
    #[inline]
    pub(super) fn exact(x: &Fraction, count: usize) -> Self {
        let (numerator, denominator) = (x.numer().abs(), x.denom());
        let whole_digits = (numerator.bits() as f64 - denominator.bits() as f64) * LOG10_2;
        let places = if denominator.is_one() { 0.0 } else { count as f64 + 2.0 - whole_digits };
        let places = places.max(0.0) as u64;
        let (digits, rest) =
            mul(&numerator, &Pow::pow(BigInt::from(10), places)).div_rem(denominator);
        let (is_negative, is_exact) = (x.is_negative(), rest.is_zero());
        Self { is_negative, digits, place: -BigInt::from(places), is_exact }
    }

    /// At least `count` digits of a number just nearer to 0 than a real ball, and of one just farther,
    /// up to the same place. `None` if the ball comes near 0.
    #[inline]
    pub(super) fn ends(ball: &Ball, count: usize) -> Option<[Self; 2]> {
        let ball = ball.shortened(bits_for(count) + 8);
        if ball.is_blurred() || ball.centre.mantissa.is_zero() {
            return None;
        }
        // A power of ten loses up to 128 of these bits.
        let (ring, mut place) = (Precision(bits_for(count) + 256), 0);
        let factor = loop {
            let factor = ring.pow(&ring.integer(10), -place);
            // A double holds only the first digits of a long exponent, so this takes a few rounds.
            match (ring.mul(&ball.centre, &factor).log2() * LOG10_2 - count as f64) as i128 {
                // That leaves `count` digits, unless rounding hid a last step. One more covers that.
                0 => break ring.mul(&factor, &ring.integer(10)).shifted(GUARD_BITS.into()),
                excess => place += excess,
            }
        };
        let centre = ring.mul(&ball.centre, &factor).at(0).re;
        let radius = (BigInt::one() << (ball.radius * factor.upper_bound()).size().max(0)) + 2;
        let end = |guarded: BigInt| Self {
            is_negative: centre.is_negative(),
            digits: guarded >> GUARD_BITS,
            place: (place - 1).into(),
            is_exact: false,
        };
        Some([centre.abs() - &radius, centre.abs() + radius].map(end))
    }

    /// The digits of a number a little nearer to 0 than this round one. They are one more, in case the
    /// first is lost.
    #[inline]
    pub(super) fn just_below(self) -> Self {
        Self { digits: self.digits * 10 - 1, place: self.place - 1, ..self }
    }

    /// The number to `count` significant digits. It is exact, or has more than that.
    #[inline]
    pub(super) fn rounded(&self, count: usize) -> String {
        if self.digits.is_zero() {
            return "0".to_owned();
        }
        let mut digits = to_decimal(&self.digits).into_bytes();
        let mut exponent = &self.place + (digits.len() - 1);
        digits.resize(digits.len().max(count + 1), b'0');
        let rest = digits.split_off(count);
        let is_round = self.is_exact && rest[1..].iter().all(|&digit| digit == b'0');
        let is_even_tie = rest[0] == b'5' && is_round && digits[count - 1].is_even();
        if rest[0] >= b'5' && !is_even_tie {
            let nines = digits.iter().rev().take_while(|&&digit| digit == b'9').count();
            digits[count - nines..].fill(b'0');
            digits[(count - nines).saturating_sub(1)] += 1;
            exponent += u8::from(nines == count);
        }
        let digits = String::from_utf8(digits).expect("they are digits");
        let sign = if self.is_negative { "-" } else { "" };
        format!("{sign}{}", with_point(&digits, &exponent))
    }
}

/// The number with these digits, of which the first is worth 10^`exponent`.
#[inline]
fn with_point(digits: &str, exponent: &BigInt) -> String {
    let split = |whole: usize| match digits.split_at(whole) {
        (whole, "") => whole.to_owned(),
        (whole, fraction) => format!("{whole}.{fraction}"),
    };
    let zeros = |count: i128| "0".repeat(count as usize);
    let count = digits.len() as i128;
    match i128::try_from(exponent + 1)
        .ok()
        .filter(|whole| (1 - MAX_ZEROS..=count + MAX_ZEROS).contains(whole))
    {
        None => format!("{}e{exponent}", split(1)),
        Some(whole @ ..=0) => format!("0.{}{digits}", zeros(-whole)),
        Some(whole) if whole > count => format!("{digits}{}", zeros(whole - count)),
        Some(whole) => split(whole as usize),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::WideComplex;
    use crate::support::UpperBound;

    #[test]
    fn fractions_and_their_balls_round_to_even() {
        for (numerator, denominator, digits, expected) in [
            (2i64, 3i64, 5, "0.66667"),
            (0, 1, 3, "0"),
            (6, 1, 3, "6.00"),
            (1, 8, 2, "0.12"),
            (-3, 8, 2, "-0.38"),
            (3, 20, 1, "0.2"),
            (1_250_001, 10_000_000, 2, "0.13"),
            (1999, 2, 3, "1000"),
            (95, 10, 1, "10"),
            (123_456_789, 1, 3, "123000000"),
            (1_234_567_890, 1, 3, "1.23e9"),
            (1, 300_000, 2, "0.0000033"),
            (-1, 3_000_000, 1, "-3e-7"),
        ] {
            let x = Fraction::new(numerator.into(), denominator.into());
            assert_eq!(fraction_in_digits(&x, digits), expected);
            assert_eq!(ball_in_digits(&Ball::from_fraction(&x), digits).unwrap(), expected);
        }
    }

    #[test]
    fn a_ball_has_digits_as_far_as_its_radius_allows() {
        let ball = |exponent, radius| {
            Ball::new(WideComplex::real(1.into(), exponent), UpperBound::two_to(radius))
        };
        let far = 10i128.pow(18);
        assert_eq!(ball_in_digits(&ball(far, far - 40), 6).unwrap(), "1.63583e301029995663981195");
        assert_eq!(ball_in_digits(&ball(0, -20), 4).unwrap(), "1.000");
        assert_eq!(ball_in_digits(&ball(0, -20), 8), None);
        assert_eq!(ball_in_digits(&ball(-3, -900), 2), None);
        assert_eq!(ball_in_digits(&ball(0, 0), 1), None);
    }
}
