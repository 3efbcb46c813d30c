//! A bound on the length of the rule of a sum over k whose summand, or first k, depends on n.
//!
//! A product of sequences at linear indices is a sum of `modes` terms uⁿ·vᵏ, each times a
//! polynomial. Summed over k, such a term leaves one like it at each end of the range.
//!
//! With a factor C(s + t, s), where s rises with k and t falls, the sum over all k is a section of
//! 1/(1 − X − Y), whose denominator has the larger of those two slopes as its degree. The range may
//! leave out a bounded number of values of s or t, each of which is again a term of the first kind.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::form::SummandShape;
use super::length::falling_sum;
use super::{CallTable, IndexFunction, MAX_ORDER, NormalForm, SparseSum, WorkMeter, too_much_work};
use crate::{CompileError, NotLinear, Result};

/// a·n + b·k + c, as `[a, b, c]`.
type Plane = [i128; 3];

/// The points (n, k) at one end of the range, for one period and the start of the next.
struct RangeEnd(Vec<[i128; 2]>);

impl RangeEnd {
    fn heights(&self, [a, b, c]: Plane) -> impl Iterator<Item = i128> {
        self.0.iter().map(move |[n, k]| a * n + b * k + c)
    }

    /// How much `plane` grows in each period.
    fn rise(&self, plane: Plane) -> i128 {
        self.heights(plane).last().unwrap_or(0) - self.heights(plane).next().unwrap_or(0)
    }
}

const K: Plane = [0, 1, 0];

/// What the bound needs to know of a product in the summand.
struct ProductSize {
    modes: i128,
    /// Of its polynomial factor, in n and k together.
    degree: i128,
    /// How many terms at an end of the range may break the rules of its factors.
    exceptions: i128,
    /// The top and the bottom.
    binomial: Option<[Plane; 2]>,
}

impl CallTable {
    pub(super) fn convolution_bound(
        &mut self,
        summand: &NormalForm,
        range: &[NormalForm; 2],
        from: i128,
        budget: &mut WorkMeter,
    ) -> Result<usize> {
        let (mut lead, mut period) = (0, 1);
        for end in range {
            let shape = self.strides(end, from, budget)?;
            (lead, period) = (shape.lead.max(lead), shape.period.lcm(&period));
        }
        let (start, period) = (small(from + lead as i128)?, small(period as i128)?);
        let mut end = |form| -> Result<RangeEnd> {
            let point = |n| Ok([n, small(self.evaluate(form, n, budget)?.to_index()?)?]);
            Ok(RangeEnd((start..=start + period).map(point).collect::<Result<_>>()?))
        };
        let ends = [end(&range[0])?, end(&range[1])?];
        if ends[1].rise(K) < ends[0].rise(K) {
            return Err(falling_sum());
        }

        // Products that differ only in their polynomial share their roots.
        let mut degrees = BTreeMap::new();
        for shape in summand.numerator.0.keys() {
            let mut rest = SummandShape { degree: 0, ..shape.clone() };
            rest.calls.retain(|&call| !self.is_outer_index(call));
            let own = shape.degree + shape.calls.len() - rest.calls.len();
            let degree = degrees.entry(rest).or_insert(0);
            *degree = own.max(*degree);
        }
        // The rule holds only once the range is no longer empty.
        let gaps = ends[0].heights(K).zip(ends[1].heights(K)).map(|(first, last)| first - last);
        let mut bound = lead as i128 + period * gaps.fold(1, i128::max);
        for (shape, degree) in degrees {
            let size = self.product_size(shape, degree, &ends, budget)?;
            bound += size.bound(&ends, start, period)?;
        }
        Ok(small(bound)? as usize)
    }

    /// The k, as a form in n, past which a binomial coefficient makes all of `summand` zero.
    pub(crate) fn end_of_support(
        &self,
        summand: &NormalForm,
        budget: &mut WorkMeter,
    ) -> Result<Option<NormalForm>> {
        let is_factor =
            |call: &usize| summand.numerator.0.keys().all(|shape| shape.calls.contains(call));
        let falling = |call| {
            let (IndexFunction::Binomial { top }, bottom) = &*self.application(call) else {
                return None;
            };
            let ((top, 1), (bottom, 1)) = self.plane(top).zip(self.plane(bottom))? else {
                return None;
            };
            (0 <= top[1] && top[1] < bottom[1]).then(|| [0, 1, 2].map(|i| top[i] - bottom[i]))
        };
        let factors = summand.numerator.0.keys().take(1).flat_map(|shape| &shape.calls).copied();
        let Some([a, b, c]) = factors.filter(is_factor).find_map(falling) else { return Ok(None) };
        let line = NormalForm::variable().mul(&NormalForm::constant(a), budget)?;
        let line = line.add(NormalForm::constant(c), budget)?;
        Ok(Some(NormalForm { denominator: SparseSum::constant(-b), ..line }))
    }

    fn product_size(
        &mut self,
        mut shape: SummandShape,
        degree: usize,
        ends: &[RangeEnd; 2],
        budget: &mut WorkMeter,
    ) -> Result<ProductSize> {
        let mut size =
            ProductSize { modes: 1, degree: degree as i128, exceptions: 0, binomial: None };
        let rises = |plane| ends.iter().all(|end| end.rise(plane) >= 0);
        // What stays in `shape` is a function of k that has a rule only from the first k on.
        shape.powers.retain(|base, _| base.is_zero());
        for repeats in std::mem::take(&mut shape.calls).chunk_by(|a, b| a == b) {
            let (function, argument) = &*self.application(repeats[0]);
            let modes = match (function, self.plane(argument)) {
                (IndexFunction::Binomial { top }, Some((bottom, 1))) => {
                    let top = self.plane(top).filter(|&(top, scale)| scale == 1 && rises(top));
                    let top = top.filter(|_| repeats.len() == 1 && size.binomial.is_none());
                    size.binomial = Some([top.ok_or_else(no_rule)?.0, bottom]);
                    1
                }
                (IndexFunction::Power(base), Some((_, 1))) if !base.is_zero() => 1,
                (IndexFunction::FibonacciLike { .. }, Some((_, 1))) => 2,
                (IndexFunction::Floor, Some((_, scale))) => scale + 1,
                (IndexFunction::Remainder(m) | IndexFunction::Gcd(m), Some((_, scale))) => {
                    scale * small(m.to_i128().unwrap_or(i128::MAX))?
                }
                (&IndexFunction::Listed(number), Some((index, 1))) if rises(index) => {
                    let length = self.listed[number].length as i128;
                    size.exceptions += length;
                    length
                }
                _ if self.reads_outer_index(repeats[0]) => return Err(no_rule()),
                _ => {
                    shape.calls.extend(repeats);
                    continue;
                }
            };
            // The e-th power of a sum of m terms has C(m + e − 1, e) of them.
            for i in 1..=repeats.len() as i128 {
                size.modes = small(size.modes * (modes + i - 1) / i)?;
            }
        }
        if shape != SummandShape::default() {
            let first = ends[0].heights(K).min().filter(|_| rises(K)).ok_or_else(no_rule)?;
            let length = small(self.bound(&NormalForm::summand(shape, 1), first, budget)? as i128)?;
            (size.modes, size.exceptions) = (small(size.modes * length)?, size.exceptions + length);
        }
        small(size.exceptions)?;
        Ok(size)
    }

    /// The plane that `form` is, and the positive integer that it is divided by.
    fn plane(&self, form: &NormalForm) -> Option<(Plane, i128)> {
        let (mut plane, scale) = ([0; 3], form.denominator.as_integer()?.to_i128()?);
        for (shape, c) in &form.numerator.0 {
            let place = match (shape.degree, &shape.calls[..]) {
                _ if !shape.powers.is_empty() => return None,
                (0, &[call]) if self.is_outer_index(call) => 0,
                (1, []) => 1,
                (0, []) => 2,
                _ => return None,
            };
            plane[place] = small(c.as_integer()?.to_i128()?).ok()?;
        }
        let common = plane.iter().fold(small(scale).ok()?, |a, b| a.gcd(b)) * scale.signum();
        Some((plane.map(|c| c / common), scale / common))
    }
}

impl ProductSize {
    /// The length of a rule for the sum of this product, from the index `start` on.
    fn bound(&self, ends: &[RangeEnd; 2], start: i128, period: i128) -> Result<i128> {
        let Self { modes, degree, exceptions, binomial } = *self;
        // Exceptional terms have roots of their own, and may take some periods to settle.
        let roots = period * modes * if exceptions > 0 { 2 } else { 1 };
        let settling = 2 * period * exceptions;
        let Some([top, bottom]) = binomial else { return Ok(2 * roots * (degree + 2) + settling) };

        let other = [0, 1, 2].map(|i| top[i] - bottom[i]);
        let [s, t] = if bottom[1] > 0 { [bottom, other] } else { [other, bottom] };
        let (up, down) = (s[1], -t[1]);
        let determinant = s[0] * down + t[0] * up;
        if up <= 0 || down <= 0 || determinant <= 0 {
            return Err(no_rule());
        }
        // The index at which s = t = 0.
        let corner = -(s[2] * down + t[2] * up) / determinant;
        let mut bound =
            modes * (degree + 1) * up.max(down) + settling + (corner + 1 - start).max(0);
        for (end, plane) in ends.iter().zip([s, t]) {
            if end.rise(plane) > 0 {
                return Err(no_rule());
            }
            let left_out = end.heights(plane).max().unwrap_or(0) + plane[1].abs() * exceptions;
            if left_out > 0 {
                bound += roots * (left_out + degree) + (up + down) * left_out / determinant + 1;
            }
        }
        Ok(bound)
    }
}

/// Keeps each number so small that no product here can overflow.
fn small(number: i128) -> Result<i128> {
    (number.unsigned_abs() <= MAX_ORDER as u128).then_some(number).ok_or_else(too_much_work)
}

fn no_rule() -> CompileError {
    NotLinear.error(
        "no linear rule is known for this sum: it may hold sequences at linear indices, and one \
         binomial coefficient whose top is not negative, over nearly all of its row or diagonal",
    )
}
