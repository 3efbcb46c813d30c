//! A bound on all coefficients of the power series 1/q, by the test of Schur and Cohn.
//!
//! An envelope needs this bound, and the test gives it without finding a root. It lowers the degree of q
//! in stages until a constant is left, and then carries bounds back up through the stages.
//!
//! In one stage, let q* be q with its coefficients in reverse. Then t = q(0)·q − q*(0)·q* has a lower
//! degree. If t(0) > 0 and t has no zero in the unit disc, nor has q, by Rouché's theorem. On the unit
//! circle, |t| ≤ (|q(0)| + |q*(0)|)·|q|. The same theorem allows for a rounding error in t that is below
//! the least value of |t| there.
//!
//! The sum of the squared coefficients of 1/q is the mean of 1/|q|² on the circle, which is t(0) times
//! that of 1/|t|². Its square root bounds each coefficient.

use super::list::{FloatList, FloatSum, NONE, WIDTH, bound_of_size, flush, upper_bound};
use crate::support::{UpperBound, checkpoint};

impl FloatList {
    /// A bound on each coefficient of 1/q, where these are the coefficients of q. `None` if q has a
    /// zero in the closed unit disc, or the digits are too few to tell.
    #[inline]
    pub(crate) fn bound_on_reciprocal(mut self) -> Option<UpperBound> {
        let (mut next, mut sum) = (self.clone(), FloatSum::new(self.len));
        let (mut error, mut stages) = (self.radii.iter().copied().sum::<UpperBound>(), Vec::new());
        for degree in (0..self.radii.len()).rev() {
            checkpoint();
            let (place, leading) = (self.number(0)[0], upper_bound(self.number(0)) + error);
            if self.number(0)[1] <= 0 {
                return None;
            }
            // Scale the constant term to the place 0, or the sizes would be squared at each stage.
            for i in 0..=degree {
                let number = self.number_mut(i);
                number[0] -= if number[0] == NONE { 0 } else { place };
            }
            let (first, last) = (self.number(0), self.number(degree));
            let factor = match degree {
                0 => UpperBound::new(1.0 / (first[1] as f64 - 0.6), 0),
                _ => upper_bound(first) + upper_bound(last),
            };
            stages.push(SchurStage { factor, shift: -i128::from(place * WIDTH), leading, error });
            error = UpperBound::ZERO;
            for i in 0..degree {
                sum.set(
                    [(self.number(i), first, 1), (self.number(degree - i), last, -1)].into_iter(),
                );
                error += bound_of_size(sum.store(next.number_mut(i)))
                    + bound_of_size(flush(next.number_mut(i), 0));
            }
            std::mem::swap(&mut self, &mut next);
        }
        // Back up from the constant. For the polynomial t of the stage just passed, `largest` bounds
        // 1/|t| on the circle, `mean` bounds the mean of 1/|t|², and `next` bounds t(0).
        let one = UpperBound::two_to(0);
        let (mut largest, mut mean, mut next) = (one, one, None);
        for SchurStage { factor, shift, leading, error } in stages.into_iter().rev() {
            largest = (largest * factor).shifted(shift);
            mean = (mean * next.unwrap_or(factor * factor)).shifted(2 * shift);
            // Errors that are a share e of the least |t| enlarge 1/|t| by 1/(1 − e), which is at most 1
            // + 2·e for e ≤ 1/2. With larger errors there is no proof.
            let growth = one + Some((largest * error).shifted(1)).filter(|&share| share <= one)?;
            (largest, mean, next) = (largest * growth, mean * growth * growth, Some(leading));
        }
        Some(UpperBound::two_to((mean.size() + 1) >> 1))
    }
}

/// What the way back up needs to know of the polynomial q of one stage.
struct SchurStage {
    /// A bound on |q(0)| + |q*(0)| after scaling, or on 1/q if q is a constant.
    factor: UpperBound,
    /// Scaling multiplies q by 2 to this power.
    shift: i128,
    /// A bound on q(0) before scaling.
    leading: UpperBound,
    /// The sum of the errors of the coefficients before scaling.
    error: UpperBound,
}
