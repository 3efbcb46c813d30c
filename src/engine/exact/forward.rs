//! Terms at and after the base window, through each reduction that applies.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::cyclotomic::SplitSequence;
use super::reduction::{ExactReduction, first_reduction};
use super::route::compute_at;
use super::sequence::{ExactSequence, Request, fill};
use super::size;
use crate::support::{Result, max_bits};

/// Writes a(n), a(n + 1), …, unless they are clearly past `limit` bits or too much for the memory.
pub(super) fn forward(seq: ExactSequence<'_>, request: Request<'_>) -> Result {
    match first_reduction(seq, request.n, request.out.len(), request.limit)? {
        ExactReduction::IdleTerms => without_idle_terms(seq, request),
        ExactReduction::Interleaving { stride } => interleaved(seq, stride, request),
        ExactReduction::QuasiPolynomial(factors) => factors.quasi_polynomial(seq, request),
        ExactReduction::ShorterRule(coeffs) => {
            forward(ExactSequence::new(&coeffs, seq.window), request)
        }
        ExactReduction::Split(factors) => sum_of_parts(seq, factors.split(seq)?, request),
        ExactReduction::Class(class) => {
            let seq = ExactSequence::new(&class.coeffs, &class.terms);
            forward(seq, Request { n: &class.index, ..request })
        }
        ExactReduction::Twos { exponent, past } => without_twos(seq, exponent, past, request),
        ExactReduction::None => {
            compute_at(seq, request.n, request.out);
            Ok(())
        }
    }
}

/// Drops the zeros at the end of the rule, and the initial values that only they would multiply.
fn without_idle_terms(seq: ExactSequence<'_>, request: Request<'_>) -> Result {
    let Request { n, limit, out } = request;
    let order = seq.lags().last().unwrap_or(0);
    let (idle, window) = seq.window.split_at(seq.order() - order);
    let given = n.to_usize().and_then(|n| idle.get(n..)).unwrap_or_default();
    fill(out, given.iter().cloned());
    match out.get_mut(given.len()..) {
        None | Some([]) => Ok(()),
        Some(rest) => {
            let n = n + given.len() - idle.len();
            forward(
                ExactSequence::new(&seq.coeffs[..order], window),
                Request { n: &n, limit, out: rest },
            )
        }
    }
}

/// When `stride` divides every lag, each class of indices is a sequence of its own.
fn interleaved(seq: ExactSequence<'_>, stride: usize, request: Request<'_>) -> Result {
    let Request { n, limit, out } = request;
    let every = |values: &[BigInt]| values.iter().step_by(stride).cloned().collect::<Vec<_>>();
    let coeffs = every(&seq.coeffs[stride - 1..]);
    for first in 0..stride.min(out.len()) {
        let (index, class) = (n + first).div_rem(&stride.into());
        let window = every(&seq.window[class.to_usize().expect("it is below the stride")..]);
        let mut terms = vec![BigInt::ZERO; (out.len() - first).div_ceil(stride)];
        forward(
            ExactSequence::new(&coeffs, &window),
            Request { n: &index, limit, out: &mut terms },
        )?;
        if first == 0 && out.len() > 1 {
            size::check_memory(out.len() as f64 * terms[0].bits() as f64)?;
        }
        out[first..].iter_mut().step_by(stride).zip(terms).for_each(|(slot, term)| *slot = term);
    }
    Ok(())
}

/// Adds up the terms of the two `parts` of `seq`.
fn sum_of_parts(seq: ExactSequence<'_>, parts: SplitSequence, request: Request<'_>) -> Result {
    let (SplitSequence { rules, windows, scale }, Request { n, limit, out }) = (parts, request);
    let [periodic, growing] = [0, 1].map(|i| ExactSequence::new(&rules[i], &windows[i]));

    // A part may pass the limit although the sum does not, so the parts get some slack. They can
    // cancel at one index, but only while they are as short as the input.
    let input = max_bits(periodic.window) + max_bits(growing.window) + max_bits(seq.coeffs);
    let slack = scale.bits() + seq.order() as u64 * (input + 64);
    let limit = limit.saturating_add(slack);
    let mut others = vec![BigInt::ZERO; out.len()];
    forward(growing, Request { n, limit, out })?;
    forward(periodic, Request { n, limit, out: &mut others })?;
    for (term, other) in out.iter_mut().zip(others) {
        *term += other;
        if !scale.is_one() {
            *term = std::mem::take(term) / &scale;
        }
    }
    Ok(())
}

/// When 2^`twos` divides every root, that much of the growth is a shift. The size is checked already.
fn without_twos(seq: ExactSequence<'_>, twos: u64, past: u64, request: Request<'_>) -> Result {
    let (Request { n, out, .. }, last) = (request, seq.order() as u64 - 1);
    // b(k) = a(k)·2^(twos·(d − 1 − k)).
    let coeffs: Vec<_> = (1..).zip(seq.coeffs).map(|(lag, c)| c >> (twos * lag)).collect();
    let window: Vec<_> = (0..).zip(seq.window).map(|(k, a)| a << (twos * (last - k))).collect();
    forward(ExactSequence::new(&coeffs, &window), Request { n, limit: u64::MAX, out })?;
    (past..).zip(out).for_each(|(k, term)| *term <<= twos * k);
    Ok(())
}
