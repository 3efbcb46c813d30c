//! A sum of two doubles with a radius, and the double that it rounds to.

use crate::support::two_to;

/// A term is rounded to this many bits more than a double has, and then to a double. So one that is
/// a hair from a tie, or converges to one, rounds as the tie does, on whichever side it lies.
pub(crate) const TIE_BITS: i32 = 24;
/// A part of a complex term that is this many bits below the other is measured against that.
pub(crate) const SMALL_PART_BITS: i32 = 8;
/// Its error must then be this many bits below the other part.
pub(crate) const SMALL_PART_ERROR_BITS: i32 = 64;
/// The error of a rounding, over its result.
pub(super) const ROUNDING: f64 = two_to(-53);

/// A number within `radius` of `high` + `low`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pair {
    pub(crate) high: f64,
    pub(crate) low: f64,
    pub(crate) radius: f64,
}

impl Pair {
    /// Whether each of its doubles is 0, or within this factor of 1.
    #[inline(always)]
    pub(super) fn is_within(self, range: f64) -> bool {
        let is_visible = |x: f64| (x == 0.0) | (x.abs() >= 1.0 / range);
        let is_visible = is_visible(self.high) & is_visible(self.low) & is_visible(self.radius);
        is_visible & (self.high.abs() + self.low.abs() + self.radius <= range)
    }

    /// The number times `factor`, a power of two, and how much of it fell below the range and joined the radius.
    #[inline]
    pub(super) fn times(self, factor: f64, range: f64) -> (Self, f64) {
        let mut lost = 0.0;
        let [high, low, radius] = [self.high, self.low, self.radius].map(|x| {
            let is_lost = x != 0.0 && (x * factor).abs() < 1.0 / range;
            lost += if is_lost { 1.0 / range } else { 0.0 };
            if is_lost { 0.0 } else { x * factor }
        });
        (Self { high, low, radius: (radius + lost) * (1.0 + 4.0 * ROUNDING) }, lost)
    }
}

/// The rounded sum, and its error: Knuth's two-sum.
#[inline(always)]
pub(super) fn exact_sum(a: f64, b: f64) -> [f64; 2] {
    let sum = a + b;
    let b_rounded = sum - a;
    [sum, (a - (sum - b_rounded)) + (b - b_rounded)]
}

/// The power of two that pairs are multiplied by. Its figures are clamped where no pair from 2^-900 to 2^900 can tell.
#[derive(Clone, Copy)]
pub(super) struct PairScale {
    factors: [f64; 2],
    /// A pair below this gives a double whose last place is the least of all, and one below the second gives 0.
    tiny: f64,
    vanishing: f64,
    /// How many of those places a pair of 1 is.
    places: f64,
}

impl PairScale {
    #[inline]
    pub(super) fn new(exponent: i128) -> Self {
        let power = |exponent: i128| two_to(exponent.clamp(-1000, 1000) as i32);
        let factors = [exponent / 2, exponent - exponent / 2].map(power);
        let [tiny, vanishing, places] =
            [-1021 - exponent, -1076 - exponent, exponent + 1074].map(power);
        Self { factors, tiny, vanishing, places }
    }

    #[inline(always)]
    pub(super) fn times(&self, x: f64) -> f64 {
        x * self.factors[0] * self.factors[1] + 0.0
    }

    /// Whether the pair rounds as its high part does. Almost all do.
    #[inline(always)]
    pub(super) fn is_plain(&self, Pair { high, low, radius }: Pair) -> bool {
        let stays = |end: f64| end * (1.0 + two_to(2 - TIE_BITS)) + high == high;
        let is_normal = stays(low + radius) & stays(low - radius) & (high.abs() >= self.tiny);
        is_normal | (high.abs() + radius < self.vanishing)
    }

    /// The double of a pair, if its radius leaves no doubt. `other` is the other part of a complex number.
    #[inline(always)]
    pub(super) fn round(&self, x @ Pair { high, low, radius }: Pair, other: f64) -> Option<f64> {
        if self.is_plain(x) {
            return Some(self.times(high));
        }
        if high.abs() < self.tiny {
            let places = high * self.places;
            let whole = places.round_ties_even();
            if (places - whole).abs() + (low.abs() + radius) * self.places < 0.5 - two_to(-20) {
                return Some(f64::from_bits(whole.abs() as u64).copysign(whole) + 0.0);
            }
        } else {
            let half = ((high + 2.0 * low) - high) / 2.0;
            if (low - half).abs() + radius < half.abs() * two_to(-1 - TIE_BITS) {
                return Some(self.times(high + half));
            }
            if 2.0 * radius < high.abs() && self.times(high / 4.0).is_infinite() {
                return Some(self.times(high));
            }
        }
        let is_small = high.abs() < other.abs() * two_to(-SMALL_PART_BITS);
        (is_small && radius <= other.abs() * two_to(-SMALL_PART_ERROR_BITS))
            .then(|| if high.abs() <= radius { 0.0 } else { self.times(high) })
    }
}
