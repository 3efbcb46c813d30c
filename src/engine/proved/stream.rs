//! Consecutive terms in floats, each rounded as a single term is.
//!
//! Steps in pairs of doubles go on until their error bound leaves a term in doubt. A jump then proves the
//! next terms, and the steps start again from those. Where they never get far, the jumps bring long blocks.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::goal::Goal;
use super::precise::{PreciseRule, UNPROVED};
use super::rounding::{nearest, pairs};
use super::runs::MAX_EXPONENT;
use crate::kernel::{Envelope, Pair, PairedSteps};
use crate::ring::Ball;
use crate::support::{
    Backend, MAX_FLOAT_STEPS_PER_JUMP, MAX_SKIP_FOR_BLOCK, MIN_PAIRED_STEPS, PROVED_BLOCK, Result,
    STREAM_BLOCK,
};

/// What the window that steps start from must be right to: all that a pair holds.
const FRESH: Goal = Goal { bits: 108, ..Goal::FLOATS };

/// The state of a stream. Its positions count from its first term.
#[derive(Clone)]
pub(crate) struct FloatStream {
    rule: Arc<PreciseRule>,
    /// How far the first term lies after the start of the base window.
    origin: BigInt,
    /// The real and the imaginary part of each term from the position `first` on.
    block: Vec<[f64; 2]>,
    first: i128,
    /// The steps that go on after the block, and the position that they started from.
    steps: Option<PairedSteps>,
    started: i128,
    /// It is found when steps first stop without it.
    envelope: Option<Option<Envelope>>,
    jump_len: usize,
}

impl FloatStream {
    #[inline]
    pub(crate) fn new(rule: Arc<PreciseRule>, origin: BigInt) -> Self {
        let (block, steps, envelope) = (Vec::new(), None, None);
        Self { rule, origin, block, first: 0, steps, started: 0, envelope, jump_len: 0 }
    }

    /// At least one term, from `position` on. Positions must not fall from call to call.
    #[inline]
    pub(crate) fn terms(&mut self, position: i128) -> Result<&[[f64; 2]]> {
        while position - self.first >= self.block.len() as i128 {
            self.refill(position)?;
        }
        Ok(&self.block[(position - self.first) as usize..])
    }

    /// Moves the block to `position`, or towards it.
    #[inline(never)]
    fn refill(&mut self, position: i128) -> Result {
        let (end, is_new) = (self.first + self.block.len() as i128, self.jump_len == 0);
        let len = (2 * self.block.len()).clamp(STREAM_BLOCK[0], STREAM_BLOCK[1]);
        (self.first, self.jump_len) = (end, self.jump_len.max(PROVED_BLOCK[0]));
        self.block.clear();
        if let Some(steps) = &mut self.steps
            && position - end <= MAX_FLOAT_STEPS_PER_JUMP
        {
            if !steps.run(Backend::best(), len, &mut self.block) {
                let passed = end + self.block.len() as i128 - self.started;
                let is_short = self.envelope.is_some() && passed < MIN_PAIRED_STEPS;
                self.jump_len = if is_short { PROVED_BLOCK[1].min(2 * self.jump_len) } else { 1 };
                self.steps = None;
                let rule = self.rule.real(false)?;
                self.envelope.get_or_insert_with(|| rule.lasting_envelope());
            }
            return Ok(());
        }
        let steps = &self.origin + position;
        match steps.to_i128().filter(|n| is_new && (0..=MAX_FLOAT_STEPS_PER_JUMP).contains(n)) {
            // The base window is exact, and steps that need no rounding keep it so.
            Some(near) => self.jump(position - near, 0),
            // A long block would be wasted on a stream that keeps skipping far.
            None if position - end > MAX_SKIP_FOR_BLOCK => self.jump(position, 0),
            None => self.jump(position, self.jump_len),
        }
    }

    /// Proves a window from `position` on, or `len` terms if that is more.
    #[inline]
    fn jump(&mut self, position: i128, len: usize) -> Result {
        let (steps, rule) = (&self.origin + position, self.rule.real(false)?);
        let (order, parts) = (rule.coeffs.len(), rule.windows.len());
        let back = (-&steps).to_usize().filter(|&back| back > 0);
        let len = len
            .max(order)
            .min(back.map_or(usize::MAX, |back| back.saturating_add(self.rule.coeffs.len())));
        let balls =
            Vec::from_iter(self.rule.enclose(&steps, len, FRESH)?.into_iter().map_while(|x| x));
        (self.first, self.started) = (position, position + len as i128);
        self.block.extend(balls.iter().map_while(nearest));
        self.steps = (self.block.len() == len && len >= order)
            .then(|| {
                let coeffs = Vec::from_iter(rule.coeffs.iter().map(|c| pairs(c, 0)[0]));
                let envelope = self.envelope.as_ref().and_then(Option::as_ref);
                PairedSteps::new(&coeffs, window(&balls[len - order..], parts)?, envelope)
            })
            .flatten();
        if self.steps.is_none() {
            self.jump_len = PROVED_BLOCK[1].min(2 * self.jump_len);
        }
        if self.block.is_empty() { Err(UNPROVED) } else { Ok(()) }
    }
}

/// The first `parts` parts of each term over a common power of two, and its exponent. `None` if that may
/// have been clamped, since the terms may then be out of proportion.
#[inline]
fn window(terms: &[Ball], parts: usize) -> Option<(Vec<Vec<Pair>>, i128)> {
    let sizes = terms.iter().map(Ball::upper_bound).filter(|x| !x.is_zero()).map(|x| x.size());
    let exponent = sizes.max().unwrap_or(0);
    let part = |i| terms.iter().map(|x| pairs(x, exponent)[i]).collect();
    (exponent < MAX_EXPONENT / 2).then(|| ((0..parts).map(part).collect(), exponent))
}
