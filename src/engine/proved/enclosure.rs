//! Encloses terms in balls, and raises the precision until the balls are narrow enough.
//!
//! A *run* computes all wanted terms at one precision, by single steps or by a power of x. A term is
//! *open* while its ball misses the goal. Terms that die out or cancel would take too many digits, so
//! shortcuts for them are tried between the runs.

use std::mem::{replace, take};

use linrec_runtime::Budget;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::exactly::IndexClass;
use super::goal::{DOUBLE_BITS, Enclosures, Goal, OpenTerm};
use super::runs::{MAX_EXPONENT, RealRule, bits_in, float_product_cost};
use crate::kernel::{FLOAT_DIGIT_BITS, MAX_FLOAT_DIGITS};
use crate::ring::{Ball, Balls, Ring};
use crate::support::{
    FLOAT_POWER_SET_UP, MAX_EXACT_WINDOW_BITS, MIN_BITS_FOR_DECAY_FIRST, MIN_BITS_FOR_EXACT_FIRST,
    SHORT_TERM_BITS, SHORT_TERM_BITS_PER_LAG,
};

/// The extra bits of a first run, for what the rule loses and what the bounds overestimate.
const SPARE_BITS: u64 = 40;
/// A run is not charged to the budget if it costs no more than the cheaper way would with 16 digits. So
/// the budget limits extra precision, and not the size of the job. This is that cost for one product.
const FREE_WORK: u64 = float_product_cost(16);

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
        self.products.saturating_mul(float_product_cost(self.len))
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
        let (mut may_decay, mut has_no_bound) = (true, n.bits() >= MIN_BITS_FOR_DECAY_FIRST);
        let (mut may_cancel, mut is_in_doubt) = (true, goal.bits >= MIN_BITS_FOR_EXACT_FIRST);
        let mut open = Vec::from_iter(known.open());
        let free = ways.iter().map(|way| way.products).min().unwrap_or(0).saturating_mul(FREE_WORK);
        while !open.is_empty() {
            let mut taken = None;
            if has_no_bound && take(&mut may_decay) {
                known.narrow_all(self.by_decay(n).map(|ball| vec![ball; count]));
            } else if is_in_doubt && take(&mut may_cancel) {
                let limit = SHORT_TERM_BITS + SHORT_TERM_BITS_PER_LAG * order as u64 + goal.bits;
                known.narrow_all(self.exact_terms(n, count, limit));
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
                known.narrow_all(run);
            } else {
                let limit = MAX_EXACT_WINDOW_BITS / order.max(4) as u64;
                known.narrow_all(self.exact_terms(n, count, limit));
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

    /// Takes each open term from a sequence of lower order, in which the roots that cancel there are gone.
    #[inline]
    fn narrow_by_classes(&self, n: &BigUint, known: &mut Enclosures, budget: &mut Budget) {
        let (count, goal) = (known.balls.len(), known.goal);
        let open = Vec::from_iter(known.open().filter(|x| x.is_blurred).map(|x| x.place));
        if self.windows.len() == 2 && !open.is_empty() && self.is_exact() {
            let [re, im] = [0, 1].map(|part| {
                let windows = vec![self.windows[part].clone()];
                Self { coeffs: self.coeffs.clone(), windows }.enclose((n, count), goal, budget)
            });
            let ring = Balls(goal.bits + 256);
            // Clamped exponents do not tell which part is the larger, so neither may hide the other.
            let level = |x: Ball| match MAX_EXPONENT - x.upper_bound().size() {
                gap if gap < MAX_EXPONENT / 2 => (!x.is_blurred()).then(|| x.shifted(gap)),
                _ => Some(x),
            };
            let join = |(i, (re, im)): (_, (Option<_>, Option<_>))| {
                Some((i, ring.complex(level(re?)?, level(im?)?)))
            };
            return known.narrow(re.into_iter().zip(im).enumerate().filter_map(join));
        }
        let mut is_done = vec![false; count];
        for first in open {
            if is_done[first] {
                continue;
            }
            let Some(IndexClass { rule, stride, index }) = self.class_of(&(n + first)) else {
                return;
            };
            let places = (first..count).step_by(stride);
            places.clone().for_each(|i| is_done[i] = true);
            let terms = rule.enclose((&index, places.len()), goal, budget);
            known.narrow(places.zip(terms).filter_map(|(i, term)| Some((i, term?))));
        }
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
}

/// How many digits hold `bits` bits. A huge count is clamped, but stays above what a run may have.
#[inline]
fn len_of(bits: i128) -> usize {
    (bits.clamp(0, 1 << 24) as usize).div_ceil(FLOAT_DIGIT_BITS as usize)
}
