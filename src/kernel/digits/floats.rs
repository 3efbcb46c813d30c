//! Real floating-point numbers of a few signed digits, and a rule that runs on them.
//!
//! Exponents count whole digits, so a sum of products needs no shift. Every result is disturbed in its
//! last place on purpose. Two runs with different lengths then never agree by making the same error.

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Carry, Digits};

/// The bits in a digit. The leading digit may hold as little as one.
pub(crate) const FLOAT_DIGIT_BITS: u32 = 58;
/// The most digits. A column has room for twice as many doubled products.
pub(crate) const MAX_FLOAT_DIGITS: usize = 1 << 11;
/// The exponent of 0.
const NONE: i64 = i64::MIN / 4;
/// A number this many digits below the largest of its list sinks no further.
const DEPTH: i64 = 1 << 30;
/// The columns above the largest product, for its carries.
const SPARE: usize = 2;

/// Numbers of `len` digits. Each is the place of its leading digit, and then its digits from there down.
#[derive(Clone)]
pub(crate) struct FloatList {
    len: usize,
    data: Vec<i64>,
}

impl FloatList {
    /// Each mantissa times its power of two, of which none is above 2^(2^34).
    #[inline]
    pub(crate) fn new<'a>(
        len: usize,
        values: impl ExactSizeIterator<Item = (&'a BigInt, i128)>,
    ) -> Self {
        let (mut list, width) = (Self::zeros(len, values.len()), i128::from(FLOAT_DIGIT_BITS));
        for (number, (mantissa, exponent)) in list.data.chunks_mut(len + 1).zip(values) {
            if mantissa.is_zero() {
                continue;
            }
            let aligned = mantissa << exponent.rem_euclid(width) as u32;
            let all = Digits::from_integers(&[aligned], FLOAT_DIGIT_BITS);
            let (dropped, kept) = all.entry(0).split_at(all.len.saturating_sub(len));
            let place = exponent.div_euclid(width) + all.len as i128 - 1;
            number[0] = place.max(i128::from(-DEPTH) - len as i128) as i64;
            number[1..].iter_mut().zip(kept.iter().rev()).for_each(|(x, y)| *x = *y);
            number[len] |= i64::from(dropped.iter().any(|&x| x != 0));
        }
        list
    }

    #[inline]
    fn zeros(len: usize, count: usize) -> Self {
        let mut data = vec![0; (len + 1) * count];
        data.iter_mut().step_by(len + 1).for_each(|place| *place = NONE);
        Self { len, data }
    }

    /// Each mantissa, and the exponent of its power of two.
    #[inline]
    pub(crate) fn values(&self) -> impl Iterator<Item = (BigInt, i128)> {
        let (len, width) = (self.len, FLOAT_DIGIT_BITS);
        let mut integer = Digits { width, count: 1, len, stride: len, data: vec![0; len] };
        self.data.chunks(len + 1).map(move |number| {
            integer.data.iter_mut().zip(number.iter().rev()).for_each(|(x, y)| *x = *y);
            let lowest =
                if number[0] == NONE { 0 } else { i128::from(number[0]) + 1 - len as i128 };
            (integer.to_integer(0), lowest * i128::from(width))
        })
    }

    #[inline]
    fn number(&self, i: usize) -> &[i64] {
        &self.data[i * (self.len + 1)..][..self.len + 1]
    }

    /// Divides all numbers by the place of the largest, and returns that.
    #[inline]
    fn normalize(&mut self) -> i64 {
        let (len, places) = (self.len, self.data.iter().step_by(self.len + 1));
        let top = places.copied().max().filter(|&top| top != NONE).unwrap_or(0);
        for place in self.data.iter_mut().step_by(len + 1).filter(|place| **place != NONE) {
            *place = (*place - top).max(-DEPTH - len as i64);
        }
        top
    }
}

/// A product to add: a number, one that may have fewer digits, and a factor of 1 or 2.
type Summand<'a> = (&'a [i64], &'a [i64], i64);

/// The columns of a sum of products: [`SPARE`] of them, and then one more than a number has digits.
struct FloatSum {
    columns: Vec<i128>,
    /// The place of the largest product, unless all are 0.
    top: Option<i64>,
}

impl FloatSum {
    #[inline]
    fn new(len: usize) -> Self {
        Self { columns: vec![0; SPARE + len + 1], top: None }
    }

    #[inline]
    fn set<'a>(&mut self, summands: impl Iterator<Item = Summand<'a>> + Clone) {
        self.columns.fill(0);
        self.top =
            summands.clone().map(|(a, b, _)| a[0] + b[0]).max().filter(|&top| top > NONE / 2);
        let (Some(top), mut products) = (self.top, 0) else { return };
        summands.for_each(|(a, b, factor)| {
            let offset = usize::try_from(top - a[0] - b[0]).unwrap_or(usize::MAX);
            let columns = self.columns[SPARE..].get_mut(offset..).unwrap_or_default();
            for (j, &digit) in b[1..].iter().enumerate().take(columns.len()) {
                let digit = i128::from(factor * digit);
                columns[j..]
                    .iter_mut()
                    .zip(&a[1..])
                    .for_each(|(sum, &x)| *sum += i128::from(x) * digit);
            }
            products += b.len();
            if products >= MAX_FLOAT_DIGITS {
                self.carry();
                products = 0;
            }
        });
    }

    #[inline]
    fn carry(&mut self) {
        let mut carry = Carry::new(FLOAT_DIGIT_BITS);
        self.columns.iter_mut().rev().for_each(|column| *column = carry.digit(*column).into());
    }

    /// Rounds the sum into a place of `list`.
    #[inline]
    fn store(&mut self, list: &mut FloatList, i: usize) {
        let (len, number) = (list.len, &mut list.data[i * (list.len + 1)..][..list.len + 1]);
        number.fill(0);
        let Some(top) = self.top else {
            number[0] = NONE;
            return;
        };
        self.columns[SPARE + len - 1] += 1;
        self.carry();
        self.columns[SPARE + len] |= 1;
        let first = self.columns.iter().take_while(|&&digit| digit == 0).count();
        number[0] = top + SPARE as i64 - first as i64;
        number[1..].iter_mut().zip(&self.columns[first..]).for_each(|(x, y)| *x = *y as i64);
        number[len] |= 1;
    }
}

/// A rule with real coefficients.
pub(crate) struct FloatRule {
    order: usize,
    /// Each j and c(j) with c(j) ≠ 0, by rising j. A coefficient has no zeros at its end.
    terms: Vec<(usize, Vec<i64>)>,
}

impl FloatRule {
    /// The rule of c1, …, cd.
    #[inline]
    pub(crate) fn new(FloatList { len, data }: FloatList) -> Self {
        let used = (1..).zip(data.chunks(len + 1)).filter(|(_, c)| c[0] != NONE);
        let terms = used.map(|(lag, c)| (lag, super::trimmed(c).to_vec())).collect();
        Self { order: data.len() / (len + 1), terms }
    }

    /// From x^k modulo the characteristic polynomial to x^(2k + bit), for each bit. The result is still
    /// to be multiplied by 2 to the power that comes with it.
    #[inline]
    pub(crate) fn climb(&self, mut old: FloatList, bits: &[bool]) -> (FloatList, BigInt) {
        let (d, mut sum, mut scale) =
            (self.order, FloatSum::new(old.len), BigInt::from(old.normalize()));
        let mut new = FloatList::zeros(old.len, 2 * d);
        for &bit in bits {
            // From the top down: each coefficient at or above x^d folds into the d below it.
            let end = 2 * d - 1 + usize::from(bit);
            for k in (0..end).rev() {
                let [first, last] = [d.saturating_sub(k), end - k]
                    .map(|lag| self.terms.partition_point(|term| term.0 < lag));
                let folds = self.terms[first.min(last)..last]
                    .iter()
                    .map(|(lag, c)| (new.number(k + lag), &c[..], 1));
                // The entries whose places add up to k − bit. They pair up around the middle.
                let count = k + 1 - usize::from(bit);
                let pair = |i| {
                    (old.number(i), old.number(count - 1 - i), 1 + i64::from(2 * i + 1 != count))
                };
                sum.set((count.saturating_sub(d)..count.div_ceil(2)).map(pair).chain(folds));
                sum.store(&mut new, k);
            }
            old.data.copy_from_slice(&new.data[..d * (new.len + 1)]);
            scale <<= 1;
            scale += old.normalize();
        }
        (old, scale * FLOAT_DIGIT_BITS)
    }

    /// Appends `count` terms to at least d, and drops the first `dropped` of all.
    #[inline]
    pub(crate) fn step(&self, terms: &mut FloatList, mut count: usize, mut dropped: usize) {
        let (size, mut sum) = (terms.len + 1, FloatSum::new(terms.len));
        while count > 0 {
            let (known, added) = (terms.data.len() / size, count.min(self.order + 1024));
            terms.data.resize((known + added) * size, 0);
            for k in known..known + added {
                sum.set(self.terms.iter().map(|(lag, c)| (terms.number(k - lag), &c[..], 1)));
                sum.store(terms, k);
            }
            let idle = dropped.min(known + added - self.order);
            terms.data.drain(..idle * size);
            (count, dropped) = (count - added, dropped - idle);
        }
    }

    /// The window that starts n steps after `window` does, where `power` is x^n.
    #[inline]
    pub(crate) fn apply(&self, power: &FloatList, mut window: FloatList) -> FloatList {
        let (mut terms, mut sum) =
            (FloatList::zeros(window.len, self.order), FloatSum::new(window.len));
        self.step(&mut window, self.order - 1, 0);
        for k in 0..self.order {
            sum.set((0..self.order).map(|j| (power.number(j), window.number(k + j), 1)));
            sum.store(&mut terms, k);
        }
        terms
    }
}
