//! How narrow the balls around a list of terms must be, and which of them are not yet.

use super::rounding::{LOWEST_EXPONENT, nearest};
use crate::ring::Ball;

/// The precision to aim for. A ball this narrow seldom has points that round to different doubles.
pub(crate) const DOUBLE_BITS: u64 = 66;

/// How narrow the balls around a list of terms must be.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// The radius of each of the last d terms must lie this many bits below the largest of them. 0 asks
    /// for nothing.
    pub(crate) bits: u64,
    /// A radius below 2 to this power meets `bits` too, however small the terms are.
    pub(crate) floor: i128,
    /// Whether each ball must also round to one float.
    pub(crate) rounds: bool,
}

impl Goal {
    /// Each term must round to one float, and nothing more is asked.
    pub(crate) const FLOATS: Self = Self { bits: 0, floor: LOWEST_EXPONENT, rounds: true };

    /// So many bits, however small the terms are.
    #[inline]
    pub(crate) const fn bits(bits: u64) -> Self {
        Self { bits, floor: i128::MIN / 8, rounds: false }
    }
}

/// The narrowest ball so far around each term of a list.
pub(super) struct Enclosures {
    pub(super) balls: Vec<Option<Ball>>,
    pub(super) goal: Goal,
    pub(super) order: usize,
}

/// A term whose ball is too wide.
pub(super) struct OpenTerm {
    /// Its position in the list.
    pub(super) place: usize,
    /// The bits that it seems to lack.
    pub(super) lacking: i128,
    /// Whether not even its first bit is known.
    pub(super) is_blurred: bool,
}

impl Enclosures {
    /// Keeps each ball of `found` that is narrower than the one known at its position.
    #[inline]
    pub(super) fn narrow(&mut self, found: impl IntoIterator<Item = (usize, Ball)>) {
        for (i, ball) in found {
            // Radii alone cannot be compared where exponents have been clamped.
            let width = |x: &Ball| (x.is_blurred(), x.radius);
            if self.balls[i].as_ref().is_none_or(|known| width(&ball) < width(known)) {
                self.balls[i] = Some(ball);
            }
        }
    }

    /// The same for a ball at each position, if any were found.
    #[inline]
    pub(super) fn narrow_all(&mut self, found: Option<Vec<Ball>>) {
        self.narrow(found.into_iter().flatten().enumerate());
    }

    /// The terms that still miss the goal.
    #[inline]
    pub(super) fn open(&self) -> impl Iterator<Item = OpenTerm> {
        let (Goal { bits, floor, rounds }, last) =
            (self.goal, self.balls.len().saturating_sub(self.order));
        let largest = self.balls[last..].iter().flatten().map(Ball::size).max().unwrap_or(floor);
        self.balls.iter().enumerate().filter_map(move |(place, ball)| {
            let Some(ball) = ball else {
                return Some(OpenTerm { place, lacking: 0, is_blurred: true });
            };
            let (radius, size) = (ball.radius.size(), ball.size());
            let lacking = if rounds && nearest(ball).is_none() {
                radius - LOWEST_EXPONENT.max(size - i128::from(DOUBLE_BITS))
            } else {
                let lacking = radius - floor.max(largest - i128::from(bits));
                Some(lacking).filter(|&lacking| bits > 0 && place >= last && lacking > 0)?
            };
            Some(OpenTerm { place, lacking, is_blurred: ball.is_blurred() })
        })
    }
}
