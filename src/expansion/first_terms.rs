//! The terms of a spec of small literals, as far as they fit an `i128`.

use crate::ring::Constant;

/// Fibonacci numbers leave the range at 185.
const MOST: usize = 192;

/// Terms from the offset on. The compiler fills this only for a sequence whose `try_nth_as` is called.
pub struct FirstTerms {
    terms: [i128; MOST],
    len: usize,
    offset: i64,
}

impl FirstTerms {
    pub(super) const fn new(coeffs: &[Constant], init: &[Constant], offset: i64) -> Self {
        let mut first = Self { terms: [0; MOST], len: 0, offset };
        while first.len < MOST
            && let Some(term) = first.next(coeffs, init)
        {
            first.terms[first.len] = term;
            first.len += 1;
        }
        first
    }

    const fn next(&self, coeffs: &[Constant], init: &[Constant]) -> Option<i128> {
        if self.len < init.len() {
            let Constant::Small(given) = init[self.len] else { return None };
            return Some(given as i128);
        }
        let (mut sum, mut j) = (0i128, 0);
        while j < coeffs.len() {
            let Constant::Small(c) = coeffs[j] else { return None };
            let Some(product) = self.terms[self.len - 1 - j].checked_mul(c as i128) else {
                return None;
            };
            let Some(next) = sum.checked_add(product) else { return None };
            (sum, j) = (next, j + 1);
        }
        if init.is_empty() { None } else { Some(sum) }
    }

    #[inline]
    pub(super) fn get(&self, index: i128) -> Option<i128> {
        let position = usize::try_from(index.checked_sub(self.offset.into())?).ok()?;
        self.terms[..self.len].get(position).copied()
    }
}
