//! Encloses terms in balls, and raises the precision until the balls are narrow enough.
//!
//! A *run* computes all wanted terms at one precision, by single steps or by a power of x. A term is
//! *open* while its ball misses the goal. Terms that die out or cancel would take too many digits, so
//! shortcuts for them are tried between the runs.

use std::mem::{replace, take};

use linrec_runtime::Budget;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::rounding::{LOWEST_EXPONENT, nearest};
use super::runs::{RealRule, bits_in, product_cost};
use crate::kernel::{FLOAT_DIGIT_BITS, MAX_FLOAT_DIGITS};
use crate::ring::{Ball, Balls, Ring};
use crate::support::{FLOAT_POWER_SET_UP, MIN_BITS_FOR_EXACT_FIRST};

/// The precision to aim for. A ball this narrow seldom has points that round to different doubles.
const DOUBLE_BITS: u64 = 66;
/// The extra bits of a first run, for what the rule loses and what the bounds overestimate.
const SPARE_BITS: u64 = 40;
/// A run is not charged to the budget if it costs no more than the cheaper way would with 16 digits. So
/// the budget limits extra precision, and not the size of the job. This is that cost for one product.
const FREE_WORK: u64 = product_cost(16);
/// Limits in bits for computing terms exactly. The early try allows a term the first number, and the
/// second for each unit of the order. The last resort allows the third for the whole window.
const EXACT_BITS: [u64; 3] = [1 << 12, 64, 1 << 26];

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
    order: usize,
}

/// A term whose ball is too wide.
pub(super) struct OpenTerm {
    /// Its position in the list.
    pub(super) place: usize,
    /// The bits that it seems to lack.
    lacking: i128,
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

/// One of the two ways to make a run: single steps, or a power of x.
///
/// Single steps lose bits where signs cancel, and a power loses one and a half for each bit of the
/// index. So each way has its own precision, and the cheaper goes next.
struct FloatWay {
    /// The index, if it goes by single steps.
    near: Option<usize>,
    /// About how many products a run takes.
    products: u64,
    /// The digits of its next run.
    len: usize,
    /// The way is given up once `len` is above this.
    most: usize,
    /// The size of the largest radius that its last run left open.
    reached: i128,
}

impl FloatWay {
    #[inline]
    fn cost(&self) -> u64 {
        self.products.saturating_mul(product_cost(self.len))
    }

    /// Takes more digits, after a run that has left these terms open.
    #[inline]
    fn lengthen(&mut self, open: &[OpenTerm]) {
        let (len, lacking) = (self.len, open.iter().map(|x| x.lacking).max().unwrap_or(0));
        let least = if open.iter().any(|x| x.is_blurred) { len } else { len / 4 + 1 };
        let next = len + len_of(lacking + i128::from(SPARE_BITS / 2)).clamp(least, 7 * len);
        self.len = if len < self.most { next.min(self.most) } else { next };
    }
}

impl RealRule {
    /// Balls around `count` terms from the index `n`. They meet the goal unless the budget ends first, or
    /// the radii of the rule itself stand in the way.
    #[inline]
    pub(super) fn enclose(
        &self,
        (n, count): (&BigUint, usize),
        goal: Goal,
        budget: &mut Budget,
    ) -> Vec<Option<Ball>> {
        let (order, mut ways) = (self.coeffs.len(), self.ways(n, count, goal));
        let dies = self.coeffs.iter().all(|c| Balls::EXACT.is_zero(c));
        let first = n.to_usize().map_or(order, |n| n.min(order));
        let given =
            |i| if i < order { Some(self.given(i)) } else { dies.then(|| Balls::EXACT.zero()) };
        let mut known =
            Enclosures { balls: (first..first + count).map(given).collect(), goal, order };

        // Each shortcut is tried once. If the index is huge or a run gave no bound, the terms may have
        // died out. If a term has no known bit or very many are wanted, exact terms or a shorter rule
        // for a class of indices may be cheaper.
        let (mut may_decay, mut has_no_bound) = (true, n.bits() > 64);
        let (mut may_cancel, mut is_in_doubt) = (true, goal.bits >= MIN_BITS_FOR_EXACT_FIRST);
        let mut open = Vec::from_iter(known.open());
        let free = ways.iter().map(|way| way.products).min().unwrap_or(0).saturating_mul(FREE_WORK);
        while !open.is_empty() {
            let mut taken = None;
            if has_no_bound && take(&mut may_decay) {
                let ball = self.by_decay(n);
                known.narrow((0..count).filter_map(|i| Some((i, ball.clone()?))));
            } else if is_in_doubt && take(&mut may_cancel) {
                self.narrow_exactly(
                    n,
                    &mut known,
                    EXACT_BITS[0] + EXACT_BITS[1] * order as u64 + goal.bits,
                );
                self.narrow_by_classes(n, &mut known, budget);
            } else if let Some(way) =
                ways.iter_mut().filter(|x| x.len <= x.most).min_by_key(|x| x.cost())
                && (way.cost() <= free || budget.spend(1, way.cost()).is_ok())
            {
                let run = match way.near {
                    Some(n) => Some(self.by_steps(n, count, way.len)),
                    None => self.by_power(n, count, way.len),
                };
                let radii =
                    run.iter().flat_map(|run| open.iter().map(|x| run[x.place].radius.size()));
                if let Some(reached) = radii.max().filter(|_| !self.is_exact())
                    && reached + 1 >= replace(&mut way.reached, reached)
                {
                    // More digits did not help, so the radii of the rule stand in the way.
                    (way.most, known.goal.bits) = (0, 0);
                }
                (has_no_bound, taken) = (run.is_none(), Some(way));
                known.narrow(run.into_iter().flatten().enumerate());
            } else {
                self.narrow_exactly(n, &mut known, EXACT_BITS[2] / order.max(4) as u64);
                break;
            }
            open = known.open().collect();
            if let Some(way) = taken {
                way.lengthen(&open);
                is_in_doubt = open.iter().any(|x| x.is_blurred);
            }
        }
        known.balls
    }

    /// The ways that can reach the index `n`, each with the precision of its first run.
    #[inline]
    fn ways(&self, n: &BigUint, count: usize, goal: Goal) -> Vec<FloatWay> {
        // Rounding a sum costs about as much as three products.
        let step = self.coeffs.iter().filter(|c| !Balls::EXACT.is_zero(c)).count() as u64 + 3;
        let (d, count, wanted) =
            (self.coeffs.len() as u64, count as u64, goal.bits.max(DOUBLE_BITS) + SPARE_BITS);
        let [short, long] = [wanted, wanted + 3 * n.bits() / 2].map(|bits| len_of(bits.into()) + 1);
        let longest = self.numbers().map(Ball::bits).max().unwrap_or(0);
        let useful = if self.is_exact() { usize::MAX } else { 2 * (len_of(longest.into()) + long) };
        let most = useful.min(MAX_FLOAT_DIGITS);
        let steps = n.to_u32().filter(|&n| n <= u32::MAX / 2).map(|n| {
            let products = (u64::from(n) + count).saturating_sub(d) * step;
            FloatWay { near: Some(n as usize), products, len: short, most, reached: i128::MAX }
        });
        let power = (*n >= (2 * d).into()).then(|| {
            let squarings = n.bits() + 2 - u64::from(d.ilog2());
            let products = (d * (d / 2 + step + 3)).saturating_mul(squarings);
            let products = products.saturating_add(d * d + count * step + FLOAT_POWER_SET_UP);
            FloatWay { near: None, products, len: long, most, reached: i128::MAX }
        });
        steps.into_iter().chain(power).collect()
    }

    /// Initial value `i`, put together from its real part and any imaginary part.
    #[inline]
    fn given(&self, i: usize) -> Ball {
        let ring = Balls(bits_in(40) + self.windows.iter().map(|x| x[i].bits()).sum::<u64>());
        let parts = self.windows.iter().map(|window| window[i].clone());
        parts.reduce(|re, im| ring.complex(re, im)).expect("a sequence has a real part")
    }

    #[inline]
    fn numbers(&self) -> impl Iterator<Item = &Ball> {
        self.coeffs.iter().chain(self.windows.iter().flatten())
    }

    #[inline]
    pub(super) fn is_exact(&self) -> bool {
        self.numbers().all(Ball::is_exact)
    }
}

/// How many digits hold `bits` bits. A huge count is clamped, but stays above what a run may have.
#[inline]
fn len_of(bits: i128) -> usize {
    (bits.clamp(0, 1 << 24) as usize).div_ceil(FLOAT_DIGIT_BITS as usize)
}
