//! The later steps of the ladder, by tape: with long multiplication on words and on lanes, and then in transforms.

use linrec_runtime::Int;
use num_bigint::BigInt;

use super::sequence::ExactSequence;
use super::size;
use crate::kernel::{
    Digits, ErasedRows, LaneSchoolbook, Schoolbook, Tape, Transforms, on_lanes, schoolbook,
    transform,
};
use crate::support::{
    Backend, LANE_SPEED_UP, MAX_GAIN_ON_LANES, MIN_DIGITS_ON_LANES, ProgressMeter, checkpoint,
    doubling_share,
};

/// The buffers of the last step are allocated this many steps ahead.
const LOOKAHEAD: usize = 4;

/// The steps to the index `n`. Each is known by the number of steps after it.
pub(super) struct TapeSteps<'a> {
    pub(super) rows: ErasedRows,
    pub(super) factors: &'a [i64],
    /// With these, the last step gives one term and not a window.
    pub(super) weights: Option<&'a [i64]>,
    pub(super) gain: u64,
    pub(super) n: Int<'a>,
}

impl TapeSteps<'_> {
    fn outputs(&self, later: usize) -> usize {
        if later == 0 && self.weights.is_some() { 1 } else { self.factors.len() }
    }
}

#[inline]
fn has_lanes(gain: u64) -> bool {
    gain <= MAX_GAIN_ON_LANES && Backend::best().has_lanes()
}

/// The width of digits to start with from this window. It is that of lanes if the `remaining` steps
/// get there, since a change of base would cost more than the wider digits save.
#[inline(always)]
pub(super) fn first_width(gain: u64, words: &[u128], remaining: usize) -> u32 {
    let bits = words.iter().fold(1, |bits, x| bits | x.cast_signed().unsigned_abs()).ilog2();
    let width = schoolbook::digit_width(gain);
    let last_bits = u64::from(bits) << remaining.saturating_sub(1).min(32);
    match last_bits >= u64::from(width) * MIN_DIGITS_ON_LANES[1] as u64 && has_lanes(gain) {
        true => on_lanes::digit_width(gain),
        false => width,
    }
}

/// The buffers of the steps on digits.
#[derive(Default)]
pub(super) struct DigitLadder {
    pub(super) digits: Digits,
    tape: Tape,
    schoolbook: Schoolbook,
    on_lanes: LaneSchoolbook,
}

impl DigitLadder {
    /// Takes the `remaining` steps from its digits, and writes the terms.
    #[inline(never)]
    pub(super) fn finish(
        &mut self,
        seq: ExactSequence<'_>,
        steps: &TapeSteps<'_>,
        mut remaining: usize,
        out: &mut [BigInt],
    ) {
        let (backend, outputs) = (Backend::best(), |left: usize| steps.outputs(left - 1).max(2));
        let has_lanes =
            has_lanes(steps.gain) && self.digits.width == on_lanes::digit_width(steps.gain);
        while remaining > 0
            && !transform::pays(outputs(remaining), self.digits.len)
            && !(has_lanes && self.digits.len >= MIN_DIGITS_ON_LANES[0])
        {
            remaining -= 1;
            self.record(steps, remaining);
            self.schoolbook.apply(&mut self.tape, &mut self.digits);
        }
        while remaining > 0
            && has_lanes
            && !transform::pays(outputs(remaining), self.digits.len / LANE_SPEED_UP)
        {
            remaining -= 1;
            self.record(steps, remaining);
            self.on_lanes.apply(backend, &mut self.tape, &mut self.digits);
        }
        // Long digits leave the ladder, so that it does not keep their memory.
        let long = (remaining > 0).then(|| self.climb_in_transforms(steps, remaining));
        let x = long.as_ref().unwrap_or(&self.digits);
        if steps.weights.is_some() {
            out[0] = x.to_integer(0);
            return;
        }
        let basis = (0..x.count).map(|i| x.to_integer(i)).collect();
        drop(long);
        seq.write_terms(basis, out);
    }

    /// Runs the rows of one step onto the tape.
    fn record(&mut self, steps: &TapeSteps<'_>, later: usize) {
        checkpoint();
        steps.rows.record(steps.factors.len(), steps.factors, steps.n.bit(later), &mut self.tape);
        if let (0, Some(weights)) = (later, steps.weights) {
            self.tape.merge(weights);
        }
    }

    fn climb_in_transforms(&mut self, steps: &TapeSteps<'_>, count: usize) -> Digits {
        let (mut transforms, mut x) =
            (Transforms::new(Backend::best()), std::mem::take(&mut self.digits));
        let meter = ProgressMeter::start();
        for later in (0..count).rev() {
            // A step doubles the length, give or take a few digits.
            let (bits, doublings) = ((x.len as u64 + 2) * u64::from(x.width), later.min(32));
            let last_bits = bits.saturating_mul(1 << doublings).min(size::MAX_TERM_BITS);
            let width = transform::widest_digits(steps.gain, last_bits);
            // Changing the base costs about as much as 16 more bits in each digit would save in one step.
            let is_worthwhile =
                later + 1 == count && u64::from(width.saturating_sub(x.width)) << doublings > 16;
            if is_worthwhile || !transform::safe_widths(steps.gain, x.len).contains(&x.width) {
                let old = std::mem::take(&mut x);
                x.set_rebased(&old, width);
            }
            if later == LOOKAHEAD.min(count - 1) {
                let len = (x.len + 2) << later;
                transforms.reserve(x.count, x.count, len / 2);
                transforms.reserve(x.count, steps.outputs(0), len);
            }
            self.record(steps, later);
            transforms.apply(&mut self.tape, &mut x);
            meter.advance(doubling_share(later));
        }
        x
    }
}
