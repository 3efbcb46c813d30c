//! The one place that chooses how integers are multiplied, in a step of the ladder or singly.

use super::{on_lanes, schoolbook, short};
use crate::support::{
    Backend, LANE_SPEED_UP, MAX_GAIN_ON_LANES, MIN_DIGITS_ON_LANES, PORTABLE_SLOWDOWN,
    SINGLE_PRODUCT_WIDTH, TRANSFORM_DIGITS_BASE, TRANSFORM_DIGITS_SHARED,
};

/// A way to multiply integers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum IntegerProduct {
    /// Quadratic forms in two short integers, in straight-line code.
    ShortForms,
    /// On words. A single product leaves that to `num-bigint`.
    LongMultiplication,
    /// Long multiplication on lanes of doubles.
    Lanes,
    Transforms,
}

/// The ways that are open to one job.
#[derive(Clone, Copy)]
pub(crate) struct Multipliers {
    /// The bits in a digit, until transforms take over.
    pub(crate) width: u32,
    has_forms: bool,
    has_lanes: bool,
}

impl Multipliers {
    /// For one product of two integers.
    pub(super) const SINGLE: Self =
        Self { width: SINGLE_PRODUCT_WIDTH, has_forms: false, has_lanes: false };

    /// For rows of this gain, whose last step starts from about `last_bits` bits. If that step is long
    /// enough for lanes, all steps take their narrower digits: a change of base would cost more.
    #[inline(always)]
    pub(crate) fn for_rows(gain: u64, has_forms: bool, last_bits: u64) -> Self {
        let width = schoolbook::digit_width(gain);
        let has_lanes = last_bits >= u64::from(width) * MIN_DIGITS_ON_LANES[1] as u64
            && gain <= MAX_GAIN_ON_LANES
            && Backend::best().has_lanes();
        let width = if has_lanes { on_lanes::digit_width(gain) } else { width };
        Self { width, has_forms, has_lanes }
    }

    /// The way to this many `outputs`, from integers of `len` digits.
    #[inline]
    pub(crate) fn choose(self, len: usize, outputs: usize) -> IntegerProduct {
        let work = outputs.saturating_mul(if self.has_lanes { len / LANE_SPEED_UP } else { len });
        let least = TRANSFORM_DIGITS_BASE * outputs + TRANSFORM_DIGITS_SHARED;
        if self.has_forms && len <= short::MAX_LEN {
            IntegerProduct::ShortForms
        } else if work >= PORTABLE_SLOWDOWN * least || work >= least && Backend::best().has_lanes()
        {
            IntegerProduct::Transforms
        } else if self.has_lanes && len >= MIN_DIGITS_ON_LANES[0] {
            IntegerProduct::Lanes
        } else {
            IntegerProduct::LongMultiplication
        }
    }
}
