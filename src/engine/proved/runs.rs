//! Terms at one precision, each with a proved radius.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::kernel::{Envelope, FLOAT_DIGIT_BITS, FloatList, FloatPower, FloatRule};
use crate::poly;
use crate::ring::{Ball, Balls, Ring, WideComplex};
use crate::support::{PROBE_BITS, PROBE_LENS, SLACK_STEPS, UpperBound, budget, two_to};

/// An exponent beyond this stands for any larger one.
pub(super) const MAX_EXPONENT: i128 = 1 << 100;
/// The base-2 logarithm of a rate that wipes out any double in two steps.
const LOWEST_SLOPE: f64 = -2048.0;

/// A rule with real coefficients, and the first window of a real sequence or of both parts of a complex one.
#[derive(Clone)]
pub(super) struct RealRule {
    pub(super) coeffs: Vec<Ball>,
    pub(super) windows: Vec<Vec<Ball>>,
}

/// The base-2 logarithm of a rate: `units` over 2^`bits`.
struct Slope {
    units: BigInt,
    bits: u64,
}

impl RealRule {
    #[inline]
    pub(super) fn numbers(&self) -> impl Iterator<Item = &Ball> {
        self.coeffs.iter().chain(self.windows.iter().flatten())
    }

    #[inline]
    pub(super) fn is_exact(&self) -> bool {
        self.numbers().all(Ball::is_exact)
    }

    /// `count` terms from the index `n`, by single steps in numbers of `len` digits.
    #[inline]
    pub(super) fn by_steps(&self, n: usize, count: usize, len: usize) -> Vec<Ball> {
        let (rule, order) = (FloatRule::new(float_list(&self.coeffs, 0, len)), self.coeffs.len());
        let (end, kept) = (order.max(n + count), order.max(count));
        self.each_part(len, &BigInt::ZERO, |mut terms| {
            rule.step(&mut terms, [end - order, kept], None);
            terms.values().skip(n + kept - end).take(count).collect()
        })
    }

    /// The same by a power of x, for `n` ≥ 2·d. `None` if the digits are too few for any bound.
    #[inline]
    pub(super) fn by_power(&self, n: &BigUint, count: usize, len: usize) -> Option<Vec<Ball>> {
        let rule = FloatRule::new(float_list(&self.coeffs, 0, len));
        let power = self.power(&rule, n);
        let (slope, margin) = Slope::above_roots(&power, n)?;
        let envelope = self.envelope(&slope, len)?;
        let doubt = rule.doubt(envelope.inverse_rate);
        let error = power.relative_error(slope.to_f64(), margin as f64, doubt)?.shifted(margin);
        Some(self.each_part(len, &power.scale, |window| {
            // The power is off by a polynomial, and the envelope bounds each term that this picks.
            let mut error = error * envelope.of_solution(window.upper_bounds());
            let with_error = |(mantissa, exponent, radius): (_, _, UpperBound)| {
                let radius = radius + error;
                error = error * envelope.rate;
                (mantissa, exponent, radius)
            };
            rule.apply(&power.coeffs, window, count, &envelope).values().map(with_error).collect()
        }))
    }

    /// A ball around 0 that holds every term from `n` on, if the sequence dies out.
    #[inline]
    pub(super) fn by_decay(&self, n: &BigUint) -> Option<Ball> {
        let envelope = self.lasting_envelope()?;
        let slope = Some(envelope.rate.to_f64().log2()).filter(|&slope| slope < -1e-6)?;
        let decay = (n.to_f64()? * slope * 0.99).max(-4.0 * MAX_EXPONENT as f64) as i128;
        let start = |window: &Vec<Ball>| envelope.of_solution(window.iter().map(Ball::upper_bound));
        let radius = self.windows.iter().map(start).sum::<UpperBound>().shifted(decay);
        Some(Ball::new(WideComplex::real(BigInt::ZERO, 0), radius))
    }

    /// An envelope whose rate is a little above the largest root, unless that is too much work.
    #[inline]
    pub(super) fn lasting_envelope(&self) -> Option<Envelope> {
        let n = BigUint::from(self.coeffs.len()) << PROBE_BITS;
        let products = (self.coeffs.len() as u64).pow(2) * u64::from(PROBE_BITS);
        let lens = PROBE_LENS.into_iter();
        lens.take_while(|&len| budget::affords(products.saturating_mul(float_product_cost(len))))
            .find_map(|len| {
                let power = self.power(&FloatRule::new(float_list(&self.coeffs, 0, len)), &n);
                let slope =
                    Slope::above_roots(&power, &n).map_or(LOWEST_SLOPE, |(x, _)| x.to_f64());
                let slope = slope.max(LOWEST_SLOPE) + 1.0 / SLACK_STEPS;
                self.envelope(
                    &Slope { units: ((slope * two_to(64)) as i128).into(), bits: 64 },
                    len,
                )
            })
    }

    #[inline]
    fn power(&self, rule: &FloatRule, n: &BigUint) -> FloatPower {
        // The leading bits give a power below x^d, which takes no squaring.
        let rest = n.bits().saturating_sub(self.coeffs.len().ilog2().into());
        let first = (n >> rest).to_usize().expect("it is below the order");
        rule.climb(first, (0..rest as usize).rev().map(|i| n.bit(i as u64)))
    }

    /// The envelope with this rate, if all roots can be proved to lie below it.
    #[inline]
    fn envelope(&self, slope: &Slope, len: usize) -> Option<Envelope> {
        let (ring, lower) = (Balls(bits_in(len)), slope.rate_or_less());
        let (mut power, mut q) = (ring.one(), poly::denominator(&ring, &self.coeffs));
        let [rate, inverse_rate] = [1.0, -1.0].map(|x| UpperBound::from_log2(x * slope.to_f64()));
        let norm = q.iter().rfold(UpperBound::ZERO, |sum, c| sum * inverse_rate + c.upper_bound());
        for c in q.iter_mut().rev().skip(1) {
            power = ring.mul(&power, &lower);
            *c = ring.mul(c, &power);
        }
        let top = power.size();
        let gain =
            float_list(&q, top, len).bound_on_reciprocal()? * power.upper_bound().shifted(-top);
        Some(Envelope { rate, inverse_rate, gain, norm })
    }

    /// What `run` makes of each window, times 2^`scale`, as the parts of complex numbers.
    #[inline]
    fn each_part(
        &self,
        len: usize,
        scale: &BigInt,
        run: impl Fn(FloatList) -> Vec<(BigInt, i128, UpperBound)>,
    ) -> Vec<Ball> {
        // Only a window that is far from 1 is scaled, since that moves the bits across the digits.
        let sizes = self.windows.iter().flatten().map(Ball::upper_bound).filter(|x| !x.is_zero());
        let top = sizes.map(UpperBound::size).max().filter(|top| top.abs() > 1 << 20).unwrap_or(0);
        let shift = clamped(&(scale + top));
        let ball = |(mantissa, exponent, radius)| {
            Ball::new(WideComplex::real(mantissa, exponent), radius).shifted(shift)
        };
        let part =
            |window: &Vec<Ball>| run(float_list(window, top, len)).into_iter().map(ball).collect();
        joined(Balls(bits_in(len)), self.windows.iter().map(part))
    }
}

/// The complex numbers with these real parts, and these imaginary parts if there are any.
#[inline]
pub(super) fn joined(ring: Balls, parts: impl Iterator<Item = Vec<Ball>>) -> Vec<Ball> {
    let join = |re: Vec<_>, im| re.into_iter().zip(im).map(|(x, y)| ring.complex(x, y)).collect();
    parts.reduce(join).expect("a sequence has a real part")
}

impl Slope {
    /// A rate r at which x^n outweighs its remainder `power`, so that no root is as large, and the integer
    /// with r^n = 2^(`power.scale` + it). Nothing relies on the first claim. `None` if the power is 0.
    #[inline]
    fn above_roots(power: &FloatPower, n: &BigUint) -> Option<(Self, i128)> {
        let (bits, n) = (n.bits().max(44) + 20, BigInt::from(n.clone()));
        let with =
            |margin: i128| Self { units: ((&power.scale + margin) << bits).div_floor(&n), bits };
        let (rough, distance) = (with(0).to_f64(), n.to_f64()?);
        let room = (2.0 * power.sizes().count() as f64).log2();
        let margin = |(i, size): (f64, f64)| (size + room + i * rough) / (1.0 - i / distance);
        let margin = power.sizes().map(margin).reduce(f64::max)?.ceil() as i128;
        Some((with(margin), margin))
    }

    #[inline]
    fn to_f64(&self) -> f64 {
        (&self.units >> (self.bits - 64)).to_f64().expect("a slope is small") * two_to(-64)
    }

    /// The rate, short by a few of the last places of the slope: each term of both series is cut.
    #[inline]
    fn rate_or_less(&self) -> Ball {
        let (one, whole) = (BigInt::one() << self.bits, &self.units >> self.bits);
        // ln 2 = 2·artanh(1/3).
        let (mut logarithm, mut term, mut k) = (BigInt::ZERO, &one * 2u32 / 3u32, 1u32);
        while !term.is_zero() {
            logarithm += &term / k;
            (term, k) = (term / 9u32, k + 2);
        }
        let x = ((&self.units - (&whole << self.bits)) * logarithm) >> self.bits;
        let (mut sum, mut term, mut k) = (BigInt::ZERO, one, 1u32);
        while !term.is_zero() {
            sum += &term;
            (term, k) = (((term * &x) >> self.bits) / k, k + 1);
        }
        Ball::new(WideComplex::real(sum, clamped(&whole) - i128::from(self.bits)), UpperBound::ZERO)
    }
}

/// The bits that `len` digits hold at most.
#[inline]
pub(super) fn bits_in(len: usize) -> u64 {
    len as u64 * u64::from(FLOAT_DIGIT_BITS)
}

/// The cost of a product of two numbers of `len` digits.
#[inline]
pub(crate) const fn float_product_cost(len: usize) -> u64 {
    (len * (len + 8) / 2) as u64
}

/// Real numbers over 2^`top`.
#[inline]
pub(crate) fn float_list(values: &[Ball], top: i128, len: usize) -> FloatList {
    let short = Vec::from_iter(values.iter().map(|x| x.shortened(bits_in(len + 1))));
    let scaled = short
        .iter()
        .map(|x| (&x.centre.mantissa.re, x.centre.exponent - top, x.radius.shifted(-top)));
    FloatList::new(len, scaled)
}

#[inline]
fn clamped(exponent: &BigInt) -> i128 {
    let beyond = if exponent.is_negative() { -MAX_EXPONENT } else { MAX_EXPONENT };
    exponent.to_i128().filter(|exponent| exponent.abs() < MAX_EXPONENT).unwrap_or(beyond)
}
