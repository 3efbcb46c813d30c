//! How large the coefficients of the reciprocal of a polynomial get, by the test of Schur and Cohn.
//!
//! Let q have degree m, and let q* have its coefficients in reverse. Then t = q(0)·q − q*(0)·q* has a lower
//! degree. If t(0) > 0 and t has no zero in the unit disc, nor has q, by Rouché's theorem. On the circle,
//! |t| ≤ (|q(0)| + |q*(0)|)·|q|. The same theorem allows for a rounding of t that is below its least value.
//! The mean of 1/|q|² on the circle, which is the sum of the squared coefficients, is t(0) times that of 1/|t|².

use super::list::{FloatList, FloatSum, NONE, WIDTH, bound, flush, magnitude};
use crate::support::UpperBound;

impl FloatList {
    /// A bound on each coefficient of 1/q, where these are the coefficients of q. `None` if q has a
    /// zero in the closed unit disc, or the digits are too few to tell.
    #[inline]
    pub(crate) fn bound_on_reciprocal(mut self) -> Option<UpperBound> {
        let (mut next, mut sum) = (self.clone(), FloatSum::new(self.len));
        let (mut error, mut stages) = (self.radii.iter().copied().sum::<UpperBound>(), Vec::new());
        for degree in (0..self.radii.len()).rev() {
            let (place, leading) = (self.number(0)[0], magnitude(self.number(0)) + error);
            if self.number(0)[1] <= 0 {
                return None;
            }
            // Without this the sizes would be squared at each stage.
            for i in 0..=degree {
                let number = self.number_mut(i);
                number[0] -= if number[0] == NONE { 0 } else { place };
            }
            let (first, last) = (self.number(0), self.number(degree));
            let factor = match degree {
                0 => UpperBound::new(1.0 / (first[1] as f64 - 0.6), 0),
                _ => magnitude(first) + magnitude(last),
            };
            stages.push(SchurStage { factor, shift: -i128::from(place * WIDTH), leading, error });
            error = UpperBound::ZERO;
            for i in 0..degree {
                sum.set(
                    [(self.number(i), first, 1), (self.number(degree - i), last, -1)].into_iter(),
                );
                error += bound(sum.store(next.number_mut(i))) + bound(flush(next.number_mut(i), 0));
            }
            std::mem::swap(&mut self, &mut next);
        }
        // Bounds on the largest 1/|t| and on the mean of its square, and t(0), for the stage that follows.
        let one = UpperBound::two_to(0);
        let (mut largest, mut mean, mut next) = (one, one, None);
        for SchurStage { factor, shift, leading, error } in stages.into_iter().rev() {
            largest = (largest * factor).shifted(shift);
            mean = (mean * next.unwrap_or(factor * factor)).shifted(2 * shift);
            // 1/(1 − e) ≤ 1 + 2·e for e ≤ 1/2.
            let growth = one + Some((largest * error).shifted(1)).filter(|&share| share <= one)?;
            (largest, mean, next) = (largest * growth, mean * growth * growth, Some(leading));
        }
        Some(UpperBound::two_to((mean.size() + 1) >> 1))
    }
}

/// One polynomial on the way down.
struct SchurStage {
    /// Once it is multiplied by 2^`shift`: the sum of the magnitudes of its ends, or 1 over a constant.
    factor: UpperBound,
    shift: i128,
    /// Before that: its constant term, and the sum of its rounding errors.
    leading: UpperBound,
    error: UpperBound,
}
