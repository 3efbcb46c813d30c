//! The basis sequence X, which the rows double: it follows the rule from 0, …, 0, 1.

use linrec::prelude::*;

/// The highest order whose rows are written out, as in the macro.
pub const MAX_ROWS_ORDER: usize = 32;

pub fn sequence<R: Ring>(rule: &Recurrence<R>) -> Recurrence<R> {
    let entry = |i| rule.ring().integer(u8::from(i == rule.order()));
    with_window(rule, (1..=rule.order()).map(entry).collect())
}

/// The e(j) of the paper's (54): k steps after the first of the last d initial values, the term is
/// Σ e(j)·X(k + j). They are the numerator of the generating function from there, reversed.
pub fn weights<R: Ring>(sequence: &Recurrence<R>) -> Vec<R::Elem> {
    let window = &sequence.init()[sequence.init().len() - sequence.order()..];
    let mut weights = with_window(sequence, window.to_vec()).generating_function().numerator;
    weights.resize(sequence.order(), sequence.ring().zero());
    weights.reverse();
    weights
}

/// The sequence that follows the same rule from this window at 0.
pub fn with_window<R: Ring>(rule: &Recurrence<R>, window: Vec<R::Elem>) -> Recurrence<R> {
    let sequence = Recurrence::from_elements(rule.ring().clone(), rule.coeffs().to_vec(), window);
    sequence.expect("a window is as long as the rule")
}
