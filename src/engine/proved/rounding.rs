//! From a ball to the doubles that all of its numbers round to.

use num_traits::ToPrimitive;

use crate::kernel::{Pair, SMALL_PART_BITS, SMALL_PART_ERROR_BITS, TIE_BITS};
use crate::ring::{Ball, FloatAccess};
use crate::support::{UpperBound, two_to};

/// An error below this power of two is lost below the smallest double.
pub(super) const LOWEST_EXPONENT: i128 = -1077;
/// The bits of a part that are looked at.
const SEEN_BITS: i128 = 120;

/// A real number within `radius` units of `units`·2^`exponent`.
struct Interval {
    units: i128,
    radius: f64,
    exponent: i128,
}

impl Interval {
    /// The real and the imaginary part.
    #[inline]
    fn parts(x: &Ball) -> [Self; 2] {
        // One part may lie far below the other.
        let x = x.shortened(2 * SEEN_BITS as u64 + if x.is_real() { 0 } else { x.bits() });
        let centre = &x.centre;
        [&centre.mantissa.re, &centre.mantissa.im].map(|part| {
            let Some(twos) = part.trailing_zeros() else {
                let exponent = x.radius.size() - SEEN_BITS;
                return Self { units: 0, radius: x.radius.shifted(-exponent).to_f64(), exponent };
            };
            let size = centre.exponent + i128::from(part.bits());
            let exponent = size.max(x.radius.size()) - SEEN_BITS;
            let dropped = (exponent - centre.exponent).min(part.bits().into());
            let units = if dropped < 0 { part << -dropped } else { part >> dropped };
            let cut = UpperBound::new(f64::from(dropped > twos.into()), 0);
            let radius = (x.radius.shifted(-exponent) + cut).to_f64();
            Self { units: units.to_i128().expect("it has few bits"), radius, exponent }
        })
    }

    /// The double of the whole interval. One that is narrow enough gets that of its centre.
    #[inline]
    fn nearest(&self) -> Option<f64> {
        let radius = self.radius.ceil() as i128;
        let [low, middle, high] =
            [-radius, 0, radius].map(|x| round(self.units + x, self.exponent));
        (low == high || radius < 16).then_some(middle)
    }

    #[inline]
    fn size(&self) -> i128 {
        UpperBound::new(self.units as f64, self.exponent).size()
    }
}

/// `units`·2^`exponent`, rounded to [`TIE_BITS`] more bits than a double has, and then to a double.
#[inline]
fn round(units: i128, exponent: i128) -> f64 {
    let keep = |(magnitude, exponent): (u128, i128), extra: i128| {
        let bits = i128::from(u128::BITS - magnitude.leading_zeros());
        let dropped = (bits - 53).max(-1074 - exponent) - extra;
        let shift = dropped.clamp(0, 127) as u32;
        let nudge = ((1 << shift) - 1 + (magnitude >> shift & 1)) / 2;
        ((magnitude + nudge) >> shift, exponent + dropped.max(0))
    };
    let (magnitude, exponent) = keep(keep((units.unsigned_abs(), exponent), TIE_BITS.into()), 0);
    let exponent = exponent.min(2000) as i32;
    let rounded = magnitude as f64 * two_to(exponent / 2) * two_to(exponent - exponent / 2);
    rounded.copysign(units as f64) + 0.0
}

/// The real and the imaginary part of `x` as doubles, if its radius leaves no doubt.
#[inline]
pub(crate) fn nearest(x: &Ball) -> Option<[f64; 2]> {
    let [re, im] = Interval::parts(x);
    let is_negligible =
        |part: &Interval| x.radius.size() + i128::from(SMALL_PART_ERROR_BITS) < part.size();
    if x.is_real() {
        // The radius may hide an imaginary part, which is below the last place of a finite real part.
        return Some([re.nearest().filter(|x| x.is_finite() || is_negligible(&re))?, 0.0]);
    }
    let beside = |part: &Interval, other: &Interval| {
        let is_small = part.size() + i128::from(SMALL_PART_BITS) < other.size();
        let units = if part.units.unsigned_abs() as f64 <= part.radius { 0 } else { part.units };
        part.nearest().or((is_small && is_negligible(other)).then(|| round(units, part.exponent)))
    };
    Some([beside(&re, &im)?, beside(&im, &re)?])
}

/// The nearest floats. A ball whose radius leaves that in doubt gives NaN.
pub(crate) fn nearest_floats<T>(floats: FloatAccess<T>, balls: &[Ball]) -> Vec<T> {
    balls.iter().map(|x| (floats.from_parts)(nearest(x).unwrap_or([f64::NAN; 2]))).collect()
}

/// The real and the imaginary part of `x` over 2^`exponent`, as sums of two doubles.
#[inline]
pub(crate) fn pairs(x: &Ball, exponent: i128) -> [Pair; 2] {
    Interval::parts(x).map(|part| {
        let high = part.units as f64;
        let low = (part.units - high as i128) as f64;
        let rest = UpperBound::new((part.units - high as i128 - low as i128) as f64, 0);
        let (radius, shift) = (rest + UpperBound::new(part.radius, 0), part.exponent - exponent);
        if !(-1000..=800).contains(&shift) {
            let whole = UpperBound::new(high, 0) + radius;
            return Pair { radius: whole.shifted(shift).to_f64(), ..Pair::default() };
        }
        let [high, low] = [high, low].map(|x| x * two_to(shift as i32));
        Pair { high, low, radius: radius.shifted(shift).to_f64() }
    })
}
