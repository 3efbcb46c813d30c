//! The steps of the ladder on digits, each by the product that suits its length.

use linrec_runtime::Int;
use num_bigint::BigInt;

use super::sequence::ExactSequence;
use crate::kernel::{
    Digits, ErasedRows, IntegerProduct, LaneSchoolbook, Multipliers, Schoolbook, Tape, Transforms,
    short, transform,
};
use crate::support::{Backend, CHANGE_OF_BASE_COST, ProgressMeter, checkpoint, doubling_share};

/// The buffers of the last step are allocated this many steps ahead.
const LOOKAHEAD: usize = 4;

/// The steps to the index `n`. Each is known by the number of steps after it.
pub(super) struct LadderSteps<'a> {
    pub(super) rows: ErasedRows,
    pub(super) factors: &'a [i64],
    /// With these, the last step gives one term and not a window.
    pub(super) weights: Option<&'a [i64]>,
    pub(super) gain: u64,
    pub(super) multipliers: Multipliers,
    pub(super) n: Int<'a>,
}

impl LadderSteps<'_> {
    #[inline]
    fn outputs(&self, later: usize) -> usize {
        if later == 0 && self.weights.is_some() { 1 } else { self.factors.len() }
    }

    /// Takes a step of order 2 without a tape.
    #[inline]
    fn apply_as_forms(&self, later: usize, x: &mut Digits) {
        let step = self.rows.as_forms.expect("the multipliers have forms");
        let forms = &step(self.factors, self.n.bit(later));
        match self.weights.filter(|_| later == 0) {
            Some(e) => {
                let merged = |i: usize| e[0] * forms[0][i] + e[1] * forms[1][i];
                short::apply(&[[merged(0), merged(1), merged(2)]], x);
            }
            None => short::apply(forms, x),
        }
    }
}

/// The product for a step from `len` digits. Its entries are transformed even for one output.
#[inline]
pub(super) fn step_product(multipliers: Multipliers, len: usize, outputs: usize) -> IntegerProduct {
    multipliers.choose(len, outputs.max(2))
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
        steps: &LadderSteps<'_>,
        remaining: usize,
        out: &mut [BigInt],
    ) {
        // Long digits leave the ladder, so that it does not keep their memory.
        let mut long = None;
        for later in (0..remaining).rev() {
            match step_product(steps.multipliers, self.digits.len, steps.outputs(later)) {
                IntegerProduct::ShortForms => steps.apply_as_forms(later, &mut self.digits),
                IntegerProduct::LongMultiplication => {
                    self.record(steps, later);
                    self.schoolbook.apply(&mut self.tape, &mut self.digits);
                }
                IntegerProduct::Lanes => {
                    self.record(steps, later);
                    self.on_lanes.apply(Backend::best(), &mut self.tape, &mut self.digits);
                }
                IntegerProduct::Transforms => {
                    long = Some(self.climb_in_transforms(steps, later + 1));
                    break;
                }
            }
        }
        let x = long.as_ref().unwrap_or(&self.digits);
        if steps.weights.is_some() {
            out[0] = x.to_integer(0);
            return;
        }
        let basis = x.to_integers();
        drop(long);
        seq.write_terms(basis, out);
    }

    /// Runs the rows of one step onto the tape.
    fn record(&mut self, steps: &LadderSteps<'_>, later: usize) {
        checkpoint();
        steps.rows.record(steps.factors.len(), steps.factors, steps.n.bit(later), &mut self.tape);
        if let (0, Some(weights)) = (later, steps.weights) {
            self.tape.merge(weights);
        }
    }

    fn climb_in_transforms(&mut self, steps: &LadderSteps<'_>, count: usize) -> Digits {
        let (mut transforms, mut x) =
            (Transforms::new(Backend::best()), std::mem::take(&mut self.digits));
        let meter = ProgressMeter::start();
        for later in (0..count).rev() {
            // A step doubles the length, give or take a few digits.
            let (bits, doublings) = ((x.len as u64 + 2) * u64::from(x.width), later.min(32));
            let last_bits = bits.saturating_mul(1 << doublings).min(transform::MAX_BITS);
            let width = transform::widest_digits(steps.gain, last_bits);
            let saving = u64::from(width.saturating_sub(x.width)) << doublings;
            let is_worthwhile = later + 1 == count && saving > CHANGE_OF_BASE_COST;
            if is_worthwhile || !transform::safe_widths(steps.gain, x.len).contains(&x.width) {
                x = Digits::from_integers(&x.to_integers(), width);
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
