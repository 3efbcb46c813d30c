//! Terms at one precision, with no claim on their error.

use linrec_runtime::Int;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::engine::floats_use_lanes;
use crate::kernel::{Expansion, FLOAT_DIGIT_BITS, FloatList, FloatRule, climb_on_lanes};
use crate::poly::{self, Quotient};
use crate::ring::{Precision, Ring, WideComplex};
use crate::support::{Backend, Result, with_int};

/// An exponent beyond this stands for any larger one.
pub(super) const MAX_EXPONENT: i128 = 1 << 100;

/// Sums of doubles take only coefficients whose exponents are below this in magnitude.
const MAX_LANE_EXPONENT: i128 = 400;

/// Numbers that are still to be multiplied by 2^`scale`.
pub(crate) struct Approximation {
    pub(crate) values: Vec<WideComplex>,
    pub(crate) scale: BigInt,
    /// The part of the scale that is due to the distance.
    pub(super) growth: BigInt,
    pub(crate) ring: Precision,
}

/// `count` ≥ d terms that start `steps` after a window does.
#[derive(Clone, Copy)]
pub(crate) struct Stretch<'a> {
    pub(crate) steps: Int<'a>,
    pub(crate) count: usize,
}

impl Stretch<'_> {
    /// The products by single steps, if they are fewer than those by squaring, and the fewer of both.
    #[inline]
    pub(super) fn products(self, coeffs: &[WideComplex]) -> (Option<usize>, u64) {
        let (order, count) = (coeffs.len() as u64, self.count as u64);
        // Rounding a sum costs about as much as three products.
        let step = coeffs.iter().filter(|c| !c.mantissa.is_zero()).count() as u64 + 3;
        let square = order * (order / 2 + step + 3);
        let squaring = square.saturating_mul(self.steps.bits() as u64 + 2);
        let near = self.steps.to_u64().filter(|n| n.saturating_mul(step) <= squaring);
        let near = near.and_then(|n| u32::try_from(n).ok());
        let products = near.map_or(squaring, |n| u64::from(n) * step).saturating_add(count * step);
        (near.map(|n| n as usize), products)
    }
}

impl Approximation {
    /// The stretch, in numbers of `len` digits.
    #[inline]
    pub(super) fn new(
        backend: Backend,
        [coeffs, window]: [&[WideComplex]; 2],
        at: Stretch<'_>,
        len: usize,
    ) -> Result<Self> {
        let ring = Precision(len as u64 * u64::from(FLOAT_DIGIT_BITS));
        let is_real = |values: &[WideComplex]| values.iter().all(|x| x.mantissa.im.is_zero());
        if !is_real(coeffs) {
            // The rule times its conjugate is real, and the sequence follows it too.
            let [numerator, denominator] = poly::fraction(&ring, coeffs, window);
            let conjugate: Vec<_> = denominator.iter().map(WideComplex::conjugate).collect();
            let mut real = poly::coeffs_of(&ring, &poly::mul(&ring, &denominator, &conjugate));
            real.iter_mut().for_each(|c| c.mantissa.im.set_zero());
            let window = poly::series(&ring, &numerator, &denominator, real.len());
            let mut longer = Self::new(
                backend,
                [&real, &window],
                Stretch { count: at.count.max(real.len()), ..at },
                len,
            )?;
            longer.values.truncate(at.count);
            return Ok(longer);
        }

        let list = |values: &[WideComplex], part: fn(&WideComplex) -> &BigInt, top: i128| {
            FloatList::new(len, values.iter().map(|x| (part(x), x.exponent - top)))
        };
        let rule = FloatRule::new(list(coeffs, |c| &c.mantissa.re, 0));
        let (near, _) = at.products(coeffs);
        let (mut power, mut growth) = (None, BigInt::ZERO);
        if near.is_none() {
            let (start, bits) = first_power(ring, coeffs, at.steps)?;
            let reached = match on_lanes(backend, [coeffs, &start], &bits, len) {
                Some((power, scale)) => (list(&power, |c| &c.mantissa.re, 0), scale),
                None => rule.climb(list(&start, |c| &c.mantissa.re, 0), &bits),
            };
            (power, growth) = (Some(reached.0), reached.1);
        }
        // Only a window that is far from 1 is scaled, since that moves the bits across the digits.
        let top = window.iter().filter(|x| !ring.is_zero(x)).map(WideComplex::size).max();
        let top = top.filter(|top| top.abs() > 1 << 20).unwrap_or(0);
        let terms = |part| {
            let (mut terms, skipped) = (list(window, part, top), near.unwrap_or(0));
            if let Some(power) = &power {
                terms = rule.apply(power, terms);
            }
            rule.step(&mut terms, skipped + at.count - coeffs.len(), skipped);
            Vec::from_iter(
                terms.values().map(|(mantissa, place)| WideComplex::real(mantissa, place)),
            )
        };
        let mut values = terms(|x| &x.mantissa.re);
        if !is_real(window) {
            let parts = values.into_iter().zip(terms(|x| &x.mantissa.im));
            values = parts.map(|(re, im)| ring.complex(re, im)).collect();
        }
        Ok(Self { values, scale: &growth + top, growth, ring })
    }

    /// The scale as an exponent.
    #[inline]
    pub(crate) fn exponent(&self) -> i128 {
        clamped(&self.scale)
    }

    /// The size of each difference from a coarser run, which bounds the error by a wide margin.
    /// `None` if the two do not even agree on the growth.
    #[inline]
    pub(crate) fn errors(&self, coarse: &Self) -> Option<Vec<i128>> {
        let drift = (&self.growth - &coarse.growth).bits();
        if drift > 7 && drift + 20 > self.growth.bits() {
            return None;
        }
        // Two runs that have both sunk out of sight stay there.
        let shift = clamped(&(&coarse.scale - &self.scale)).min(MAX_EXPONENT / 2);
        let error = |(fine, coarse): (_, &WideComplex)| {
            self.ring.sub(fine, &coarse.clone().shifted(shift)).size()
        };
        Some(self.values.iter().zip(&coarse.values).map(error).collect())
    }
}

/// A power of x on the way to x^n that takes no rounding if n ≥ 0, and the bits that lead on from there.
#[inline]
fn first_power(
    ring: Precision,
    coeffs: &[WideComplex],
    n: Int<'_>,
) -> Result<(Vec<WideComplex>, Vec<bool>)> {
    let (mut bits, mut k) = (n.ladder_bits(n.bits()).peekable(), -isize::from(n.is_negative()));
    while let Some(bit) =
        bits.next_if(|&bit| k >= 0 && 2 * k + isize::from(bit) < coeffs.len() as isize)
    {
        k = 2 * k + isize::from(bit);
    }
    let power = match usize::try_from(k) {
        Ok(k) => (0..coeffs.len()).map(|i| ring.integer(u8::from(i == k))).collect(),
        Err(_) => with_int(&k, |k| Quotient::new(&ring, coeffs).power_of_x(k))?,
    };
    Ok((power, bits.collect()))
}

/// The climb of a real rule in `len` − 1 doubles, which hold about as many bits as `len` digits do.
#[inline]
fn on_lanes(
    backend: Backend,
    lists: [&[WideComplex]; 2],
    bits: &[bool],
    len: usize,
) -> Option<(Vec<WideComplex>, BigInt)> {
    let exact = Precision::EXACT;
    let lags = lists[0].iter().filter(|c| !exact.is_zero(c)).count();
    let is_in_range = |x: &WideComplex| exact.is_zero(x) || x.size().abs() < MAX_LANE_EXPONENT;
    if len > 4
        || !floats_use_lanes(lists[0].len(), lags)
        || !lists.iter().copied().flatten().all(is_in_range)
    {
        return None;
    }
    let read = |part: f64| WideComplex::from_parts([part, 0.0]).expect("it is within the range");
    let split = |x: &WideComplex| {
        let (mut parts, mut rest) = (Expansion::default(), x.clone());
        for part in &mut parts {
            if !exact.is_zero(&rest) {
                *part = rest.to_complex().re;
                rest = exact.sub(&rest, &read(*part));
            }
        }
        parts
    };
    let [coeffs, start] = lists.map(|list| Vec::from_iter(list.iter().map(split)));
    let (power, scale) = climb_on_lanes(backend, len - 1, [&coeffs, &start], bits)?;
    let join =
        |parts: &Expansion| parts.iter().fold(exact.zero(), |sum, &x| exact.add(&sum, &read(x)));
    Some((power.iter().map(join).collect(), scale))
}

#[inline]
fn clamped(exponent: &BigInt) -> i128 {
    let beyond = if exponent.is_negative() { -MAX_EXPONENT } else { MAX_EXPONENT };
    exponent.to_i128().filter(|exponent| exponent.abs() < MAX_EXPONENT).unwrap_or(beyond)
}
