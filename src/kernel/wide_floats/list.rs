//! Real floating-point numbers of a few signed digits, and sums of their products.
//!
//! Exponents count whole digits, so a sum of products needs no shift.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::kernel::digits::{Carry, Digits};
use crate::support::{UpperBound, two_to};

/// The bits in a digit. The leading digit may hold as little as one.
pub(crate) const FLOAT_DIGIT_BITS: u32 = 58;
/// The most digits. A column has room for twice as many doubled products.
pub(crate) const MAX_FLOAT_DIGITS: usize = 1 << 11;
pub(super) const WIDTH: i64 = FLOAT_DIGIT_BITS as i64;
/// The place of 0, and the size of an error that is 0.
pub(super) const NONE: i64 = i64::MIN / 4;
/// A number this many digits below 1 becomes 0, with an error.
pub(super) const DEPTH: i64 = 1 << 30;
/// The columns above the largest product, for its carries.
const SPARE: usize = 2;

/// Numbers of `len` digits. Each is the place of its leading digit, and then its digits from there down.
#[derive(Clone)]
pub(crate) struct FloatList {
    pub(super) len: usize,
    pub(super) data: Vec<i64>,
    /// How far each number may lie from the one that it stands for.
    pub(super) radii: Vec<UpperBound>,
}

impl FloatList {
    /// Each mantissa times its power of two, with its radius. None is above 2^(2^34).
    #[inline]
    pub(crate) fn new<'a>(
        len: usize,
        values: impl ExactSizeIterator<Item = (&'a BigInt, i128, UpperBound)>,
    ) -> Self {
        let (mut list, width) = (Self::zeros(len, values.len()), i128::from(WIDTH));
        let slots = list.data.chunks_mut(len + 1).zip(&mut list.radii);
        for ((number, radius), (mantissa, exponent, given)) in slots.zip(values) {
            *radius = given;
            if mantissa.is_zero() {
                continue;
            }
            let aligned = mantissa << exponent.rem_euclid(width) as u32;
            let all = Digits::from_integers(&[aligned], FLOAT_DIGIT_BITS);
            let (dropped, kept) = all.entry(0).split_at(all.len.saturating_sub(len));
            let place = exponent.div_euclid(width) + all.len as i128 - 1;
            if place < (-DEPTH).into() {
                *radius += UpperBound::two_to((place + 1) * width);
                continue;
            }
            number[0] = place as i64;
            number[1..].iter_mut().zip(kept.iter().rev()).for_each(|(x, y)| *x = *y);
            if dropped.iter().any(|&digit| digit != 0) {
                *radius += UpperBound::two_to((place + 1 - len as i128) * width);
            }
        }
        list
    }

    #[inline]
    pub(super) fn zeros(len: usize, count: usize) -> Self {
        let mut data = vec![0; (len + 1) * count];
        data.iter_mut().step_by(len + 1).for_each(|place| *place = NONE);
        Self { len, data, radii: vec![UpperBound::ZERO; count] }
    }

    /// Each mantissa, the exponent of its power of two, and its radius.
    #[inline]
    pub(crate) fn values(&self) -> impl Iterator<Item = (BigInt, i128, UpperBound)> {
        let (len, width) = (self.len, FLOAT_DIGIT_BITS);
        let mut integer = Digits { width, count: 1, len, stride: len, data: vec![0; len] };
        self.data.chunks(len + 1).zip(&self.radii).map(move |(number, &radius)| {
            integer.data.iter_mut().zip(number.iter().rev()).for_each(|(x, y)| *x = *y);
            let lowest =
                if number[0] == NONE { 0 } else { i128::from(number[0]) + 1 - len as i128 };
            (integer.to_integer(0), lowest * i128::from(width), radius)
        })
    }

    /// At least the magnitude of each number, and of whatever it stands for.
    #[inline]
    pub(crate) fn upper_bounds(&self) -> impl DoubleEndedIterator<Item = UpperBound> {
        (0..self.radii.len()).map(|i| upper_bound(self.number(i)) + self.radii[i])
    }

    #[inline]
    pub(super) fn number(&self, i: usize) -> &[i64] {
        &self.data[i * (self.len + 1)..][..self.len + 1]
    }

    #[inline]
    pub(super) fn number_mut(&mut self, i: usize) -> &mut [i64] {
        &mut self.data[i * (self.len + 1)..][..self.len + 1]
    }
}

/// At least the magnitude of a number, from its first two digits.
#[inline]
pub(super) fn upper_bound(number: &[i64]) -> UpperBound {
    let leading = number[1] as f64 + number[2] as f64 * two_to(-(WIDTH as i32));
    UpperBound::new(leading, i128::from(number[0]) * i128::from(WIDTH))
}

/// The exponent of a power of two above a number.
#[inline(always)]
pub(super) fn size(number: &[i64]) -> i64 {
    let leading = number[1].unsigned_abs().checked_ilog2();
    leading.map_or(NONE, |bits| number[0] * WIDTH + i64::from(bits) + 1)
}

/// Divides a number by the place `top`. If it then lies too far down it becomes 0, and its size is returned.
#[inline]
pub(super) fn flush(number: &mut [i64], top: i64) -> i64 {
    if number[0] - top >= -DEPTH {
        number[0] -= top;
        return NONE;
    }
    let lost = size(number);
    number.fill(0);
    number[0] = NONE;
    lost
}

/// The bound of this size.
#[inline]
pub(super) fn bound_of_size(size: i64) -> UpperBound {
    if size == NONE { UpperBound::ZERO } else { UpperBound::two_to(size.into()) }
}

/// A product to add: a number, one that may have fewer digits, and a factor from −2 to 2.
pub(super) type Summand<'a> = (&'a [i64], &'a [i64], i64);

/// The columns of a sum of products. After [`SPARE`] of them, one more than a number has digits counts.
pub(super) struct FloatSum {
    columns: Vec<i128>,
    /// The place of the largest product.
    top: i64,
    /// The products in all, and the products of digits in a column since it was carried.
    count: usize,
    load: usize,
}

impl FloatSum {
    #[inline]
    pub(super) fn new(len: usize) -> Self {
        Self { columns: vec![0; SPARE + 2 * len + 1], top: NONE, count: 0, load: 0 }
    }

    /// Makes room for a product at this place. All come here before any is added.
    #[inline(always)]
    pub(super) fn expect(&mut self, place: i64) {
        self.top = self.top.max(place);
    }

    /// Adds a product. `A` and `B` are the digits of its factors where loops should be unrolled, and otherwise 0.
    #[inline(always)]
    pub(super) fn add<const A: usize, const B: usize>(&mut self, (a, b, factor): Summand<'_>) {
        let (place, a, b) = (a[0] + b[0], &a[1..], &b[1..]);
        self.count += 1;
        if place < NONE / 2 || self.top - place > a.len() as i64 {
            return;
        }
        let columns = &mut self.columns[SPARE + (self.top - place) as usize..][..a.len() + 1];
        let product = |x: i64, y: i64| i128::from(x) * i128::from(y);
        if A > 0 {
            let (a, b): (_, [i64; B]) = (&a[..A], std::array::from_fn(|j| factor * b[j]));
            for k in 0..A + 1 {
                let mut sum = columns[k];
                for j in 0..B {
                    sum += if j <= k && k - j < A { product(a[k - j], b[j]) } else { 0 };
                }
                columns[k] = sum;
            }
        } else {
            for (j, &digit) in b.iter().enumerate() {
                let digit = factor * digit;
                columns[j..].iter_mut().zip(a).for_each(|(sum, &x)| *sum += product(x, digit));
            }
        }
        self.load += b.len();
        if self.load >= MAX_FLOAT_DIGITS {
            carry(&mut self.columns);
            self.load = 0;
        }
    }

    /// Rounds the sum into `number`, and starts a new one. Returns the size of the error.
    ///
    /// In units of the last digit of a number at the place of the largest product, each product lacks
    /// columns that are worth less than `len`. Cutting the sum loses less than its own last digit.
    #[inline(always)]
    pub(super) fn store(&mut self, number: &mut [i64]) -> i64 {
        let (len, top, count) = (number.len() - 1, self.top, self.count);
        (self.top, self.count, self.load, number[0]) = (NONE, 0, 0, NONE);
        if top < NONE / 2 {
            number[1..].fill(0);
            return NONE;
        }
        let columns = &mut self.columns[..SPARE + 2 * len + 1];
        let (kept, ignored) = columns.split_at_mut(SPARE + len + 1);
        carry(kept);
        ignored.fill(0);
        let first = kept.iter().take_while(|&&digit| digit == 0).count();
        let place = top + SPARE as i64 - first as i64;
        if first < kept.len() {
            number[0] = place;
        }
        let digits = &columns[first.min(SPARE + len + 1)..][..len];
        number[1..].iter_mut().zip(digits).for_each(|(x, y)| *x = *y as i64);
        columns[..SPARE + len + 1].fill(0);
        let lacking = top * WIDTH + i64::from((count * len).ilog2()) + 1;
        lacking.max(place * WIDTH) + 1 - (len as i64 - 1) * WIDTH
    }

    /// Expects and adds all the products of a sum.
    #[inline]
    pub(super) fn set<'a>(&mut self, summands: impl Iterator<Item = Summand<'a>> + Clone) {
        summands.clone().for_each(|(a, b, _)| self.expect(a[0] + b[0]));
        summands.for_each(|summand| self.add::<0, 0>(summand));
    }
}

#[inline(always)]
fn carry(columns: &mut [i128]) {
    let mut carry = Carry::new(FLOAT_DIGIT_BITS);
    columns.iter_mut().rev().for_each(|column| *column = carry.digit(*column).into());
}
