//! Consecutive terms of a rule, for streams and for near terms.
//!
//! There are three ways forward. A long rule may *leap* a whole window by fast products of polynomials.
//! A ring whose steps are cheap *runs ahead*: it appends a block of terms before they are asked for. Any
//! other ring computes one term, which overwrites the oldest in a circular window.

use std::ops::Range;

use super::Quotient;
use crate::ring::{Ring, replace_oldest};
use crate::support::{COPIES_PER_PRODUCT, STEPS_PER_LEAP, STREAM_BLOCK, checkpoint};

impl<R: Ring> Quotient<R> {
    /// Writes at least one more term to `window`, and returns the range of the new terms. `last` is what
    /// the call before returned, or `0..d` for a new window.
    ///
    /// Blocks start short and double, so a caller who takes few terms pays for few.
    pub(crate) fn advance(&self, window: &mut Vec<R::Elem>, last: Range<usize>) -> Range<usize> {
        let block = if last.start == 0 { STREAM_BLOCK[0] } else { 2 * last.len() };
        self.advance_by(window, last, block.min(STREAM_BLOCK[1]), true)
    }

    /// The same, where a block has `block` terms and a leap is tried only if `may_leap`.
    fn advance_by(
        &self,
        window: &mut Vec<R::Elem>,
        last: Range<usize>,
        block: usize,
        may_leap: bool,
    ) -> Range<usize> {
        let order = self.order;
        checkpoint();
        // A rule that leaps does so each time, so its window is in order and not circular.
        if may_leap && let Some(next) = self.next_window(window) {
            *window = next;
            return 0..order;
        }
        if const { R::IS_EXACT } && self.ring.runs_ahead() {
            return self.append_block(window, last.end, block);
        }
        let oldest = if last.end == order { 0 } else { last.end };
        replace_oldest(&self.ring, self.terms.iter().map(|(lag, c)| (*lag, c)), window, oldest);
        oldest..oldest + 1
    }

    /// The sequence that starts with `window`. A costly term is computed only when it is asked for.
    pub(crate) fn terms(self, window: &[R::Elem]) -> impl Iterator<Item = R::Elem> + use<R> {
        let (mut window, mut last, mut unread) = (window.to_vec(), 0..self.order, 0..self.order);
        std::iter::from_fn(move || {
            if unread.is_empty() {
                last = self.advance(&mut window, last.clone());
                unread = last.clone();
            }
            unread.next().map(|i| window[i].clone())
        })
    }

    /// Fills `out` with the terms from `steps` places after the window `start`, by going through all
    /// between.
    pub(crate) fn step_to(&self, start: &[R::Elem], mut steps: usize, out: &mut [R::Elem]) {
        let missing = (steps + out.len()).saturating_sub(self.order);
        let copies = if self.ring.runs_ahead() { COPIES_PER_PRODUCT } else { 1 };
        if missing.saturating_mul(self.terms.len().max(1)) <= self.order / copies {
            return self.step_beside(start, steps, out);
        }
        let mut window = Vec::with_capacity(self.order + missing.min(STREAM_BLOCK[1]));
        window.extend_from_slice(start);
        let leap = match (R::ABILITIES.wrapping, R::ABILITIES.words) {
            (None, _) => STEPS_PER_LEAP[0],
            (_, Some(_)) => STEPS_PER_LEAP[1],
            (_, None) => STEPS_PER_LEAP[2],
        };
        let may_leap = missing.saturating_mul(self.terms.len()) >= leap.saturating_mul(self.order);
        let (mut last, mut out) = (0..self.order, out);
        loop {
            let terms = window[last.clone()].get(steps..).unwrap_or_default();
            let (filled, rest) = out.split_at_mut(terms.len().min(out.len()));
            filled.clone_from_slice(&terms[..filled.len()]);
            if rest.is_empty() {
                return;
            }
            (out, steps) = (rest, steps.saturating_sub(last.len()));
            let block = STREAM_BLOCK[1].min(steps + out.len());
            last = self.advance_by(&mut window, last, block, may_leap);
        }
    }

    /// The same for so few steps that a copy of `start` would cost more than they do.
    fn step_beside(&self, start: &[R::Elem], steps: usize, out: &mut [R::Elem]) {
        let mut later = Vec::with_capacity((steps + out.len()).saturating_sub(self.order));
        for k in self.order..steps + out.len() {
            let term = |i: usize| start.get(i).unwrap_or_else(|| &later[i - self.order]);
            later.push(self.next_term(|lag| term(k - lag)));
        }
        out.iter_mut()
            .zip(start.iter().chain(&later).skip(steps))
            .for_each(|(to, x)| to.clone_from(x));
    }
}
