//! The kernels on the inputs that bring their columns closest to overflow.

use num_bigint::BigInt;
use num_traits::{One, Pow, Zero};

use super::on_lanes::{self, LaneSchoolbook};
use super::schoolbook::{self, Schoolbook};
use super::transform::{Transforms, safe_widths};
use super::{Digits, IntegerProduct, Multipliers, mul, poly_mul, to_decimal};
use crate::kernel::{ErasedRows, Tape};
use crate::support::Backend;
use crate::support::cutoffs::*;

/// Rules whose weights add up in every row, or cancel, from the smallest gains to the largest.
const RULES: [&[i64]; 10] = [
    &[1],
    &[1, 1],
    &[-4, -4],
    &[7, 7, 7],
    &[3, 0, -5, 0, 9],
    &[-8191, -8191],
    &[-(1 << 29), -(1 << 29) + 2],
    &[(1 << 40) - 1],
    &[-(1 << 36), 1 << 36, -(1 << 36)],
    // Its rows have more products than a sum of points can hold.
    &[3; 17],
];

/// Signs of the digits, by entry and place: equal, alternating, and irregular.
const SIGNS: [fn(usize, usize) -> bool; 5] = [
    |_, _| true,
    |_, _| false,
    |entry, _| entry % 2 == 0,
    |_, place| place % 2 == 0,
    |entry, place| (place * place + entry).count_ones() % 2 == 0,
];

fn value(digits: &[i64], width: u32) -> BigInt {
    match digits {
        [digit] => (*digit).into(),
        _ => {
            let (low, high) = digits.split_at(digits.len() / 2);
            value(low, width) + (value(high, width) << (width as usize * low.len()))
        }
    }
}

fn values(x: &Digits) -> Vec<BigInt> {
    (0..x.count).map(|i| value(x.entry(i), x.width)).collect()
}

/// Entries whose digits all have the largest magnitude.
fn extreme(count: usize, len: usize, width: u32, sign: fn(usize, usize) -> bool) -> Digits {
    let stride = len + 1;
    let digit = |entry, place| match (place < len, sign(entry, place)) {
        (false, _) => 0,
        (true, is_positive) => (if is_positive { 1 } else { -1 }) << (width - 1),
    };
    let data = (0..count * stride).map(|i| digit(i / stride, i % stride)).collect();
    Digits { width, count, len, stride, data }
}

/// X(2k + r), straight from the closed form of the rows.
fn row(coeffs: &[i64], x: &[BigInt], r: usize) -> BigInt {
    let (d, c) = (x.len(), [&[-1], coeffs].concat());
    let pairs = (0..d).flat_map(|a| (0..d).map(move |b| (a, b)));
    let term = |(a, b): (usize, usize)| {
        let w = (d + r - 1).checked_sub(a + b).and_then(|j| c.get(j))?;
        ((a < r) == (b < r)).then(|| &x[a] * &x[b] * if a < r { *w } else { -w })
    };
    pairs.filter_map(term).sum()
}

/// A step that gives a window, or with `weights` one combination of it.
#[derive(Clone, Copy, Debug)]
struct TestedStep {
    coeffs: &'static [i64],
    bit: bool,
    weights: Option<&'static [i64]>,
}

impl TestedStep {
    fn tape(self) -> Tape {
        let (order, mut tape) = (self.coeffs.len(), Tape::default());
        ErasedRows::of_order(order).record(order, self.coeffs, self.bit, &mut tape);
        self.weights.inspect(|weights| tape.merge(weights));
        tape
    }
}

fn expected(step: TestedStep, x: &[BigInt]) -> Vec<BigInt> {
    let rows = (usize::from(step.bit)..).take(x.len()).map(|r| row(step.coeffs, x, r));
    match step.weights {
        None => rows.collect(),
        Some(weights) => vec![rows.zip(weights).map(|(row, e)| row * e).sum()],
    }
}

/// Each step of each rule with each pattern of signs, and the order.
fn cases() -> impl Iterator<Item = (TestedStep, usize, fn(usize, usize) -> bool)> {
    let steps = |coeffs| {
        let both = |bit| {
            [None, Some(&[1, -1, 0, 1, 1][..])].map(|weights| TestedStep { coeffs, bit, weights })
        };
        [false, true].map(both).into_iter().flatten()
    };
    RULES
        .into_iter()
        .flat_map(steps)
        .flat_map(|step| SIGNS.map(|sign| (step, step.coeffs.len(), sign)))
}

#[test]
fn long_multiplication_holds_the_largest_columns() {
    for (i, (step, order, sign)) in cases().enumerate() {
        let longest = if order <= 2 { 512 } else { 40 };
        for len in [1 + i % 19, longest] {
            let mut x = extreme(order, len, schoolbook::digit_width(step.tape().gain()), sign);
            let expected = expected(step, &values(&x));
            Schoolbook::default().apply(&mut step.tape(), &mut x);
            assert!(values(&x) == expected, "{step:?} on {len} digits");
        }
    }
}

#[test]
fn lanes_hold_the_largest_columns() {
    let cases = cases().filter(|(step, ..)| step.tape().gain() <= MAX_GAIN_ON_LANES);
    let (width, mut kernel) = (on_lanes::digit_width, LaneSchoolbook::default());
    for (i, (step, order, sign)) in cases.enumerate() {
        for len in [1 + i % 37, if order <= 2 && i % 5 < 2 { on_lanes::MAX_LEN } else { 40 }] {
            let input = || extreme(order, len, width(step.tape().gain()), sign);
            let expected = expected(step, &values(&input()));
            for backend in Backend::available().filter(|b| b.has_lanes()) {
                let mut x = input();
                kernel.apply(backend, &mut step.tape(), &mut x);
                assert!(values(&x) == expected, "{step:?} on {len} digits with {backend:?}");
            }
        }
    }
}

#[test]
fn short_forms_hold_the_largest_columns() {
    for (step, _, sign) in cases().filter(|(step, order, _)| *order == 2 && step.weights.is_none())
    {
        let forms = ErasedRows::of_order(2).as_forms.unwrap()(step.coeffs, step.bit);
        for len in 1..=super::short::MAX_LEN {
            let mut x = extreme(2, len, schoolbook::digit_width(step.tape().gain()), sign);
            let expected = expected(step, &values(&x));
            super::short::apply(&forms, &mut x);
            assert!(values(&x) == expected, "{step:?} on {len} digits");
        }
    }
}

#[test]
fn transforms_hold_the_largest_columns() {
    for (i, (step, order, sign)) in cases().enumerate() {
        // Just before the digits get narrower, the bound has no slack.
        let widest = |len| *safe_widths(step.tape().gain(), len).end();
        let tight = (40..200).find(|&len| widest(len + 1) < widest(len)).unwrap_or(64);
        for len in [1 + i % 70, tight] {
            let expected = expected(step, &values(&extreme(order, len, widest(len), sign)));
            for backend in Backend::available() {
                let mut x = extreme(order, len, widest(len), sign);
                Transforms::new(backend).apply(&mut step.tape(), &mut x);
                assert!(values(&x) == expected, "{step:?} on {len} digits with {backend:?}");
            }
        }
    }
}

#[test]
fn carries_pass_between_the_parts_of_a_long_result() {
    // The gain is 3, so this length has no slack either.
    let (step, len) = (TestedStep { coeffs: &[1, 1], bit: false, weights: None }, (1 << 15) / 3);
    for sign in [SIGNS[1], SIGNS[4]] {
        let width = *safe_widths(step.tape().gain(), len).end();
        let expected = expected(step, &values(&extreme(2, len, width, sign)));
        for backend in Backend::available() {
            let mut x = extreme(2, len, width, sign);
            Transforms::new(backend).apply(&mut step.tape(), &mut x);
            assert!(values(&x) == expected, "{backend:?}");
        }
    }
}

#[test]
fn double_words_become_digits() {
    for (width, bits) in (23..=62).flat_map(|width| (0..=126).map(move |bits| (width, bits))) {
        let (words, mut x) = ([(1i128 << bits) - 1, 1 - (1 << bits), 0], Digits::default());
        x.set_words(&words.map(i128::cast_unsigned), width);
        assert_eq!(values(&x), words.map(BigInt::from));
    }
}

/// All ones, a lone one, and an irregular pattern, with both signs.
fn integers(bits: u64) -> Vec<BigInt> {
    let top = BigInt::one() << bits;
    let irregular = Pow::pow(BigInt::from(3), bits * 5 / 8);
    vec![&top - 1, 1 - &top, -&top, top, -&irregular, irregular]
}

#[test]
fn digits_round_trip_at_every_width() {
    for (width, bits) in (20..=62).flat_map(|width| (0..200).map(move |bits| (width, bits))) {
        let integers = integers(bits);
        let x = Digits::from_integers(&integers, width);
        assert_eq!(values(&x), integers);
        assert!(x.data.iter().all(|digit| digit.abs() <= 1 << (width - 1)));
        assert_eq!(x.to_integers(), integers);
        let other = 20 + bits as u32 % 43;
        let rebased = Digits::from_integers(&x.to_integers(), other);
        assert_eq!(values(&rebased), integers);
        assert!(rebased.data.iter().all(|digit| digit.abs() <= 1 << (other - 1)));
    }
}

/// The digits from which transforms beat long multiplication on words.
fn least_transformed(outputs: usize) -> usize {
    let slowdown = if Backend::best().has_lanes() { 1 } else { PORTABLE_SLOWDOWN };
    (slowdown * (TRANSFORM_DIGITS_BASE * outputs + TRANSFORM_DIGITS_SHARED)).div_ceil(outputs)
}

#[test]
fn the_product_changes_at_its_cutoffs() {
    use IntegerProduct::*;
    let around = |multipliers: Multipliers, len, outputs| {
        [len - 1, len].map(|len| multipliers.choose(len, outputs))
    };
    let in_words = [LongMultiplication, Transforms];
    assert_eq!(around(Multipliers::SINGLE, least_transformed(1), 1), in_words);
    let with_forms = Multipliers::for_rows(3, true, 0);
    assert_eq!(around(with_forms, super::short::MAX_LEN + 1, 2), [ShortForms, LongMultiplication]);

    let gain = MAX_GAIN_ON_LANES;
    let bits = u64::from(schoolbook::digit_width(gain)) * MIN_DIGITS_ON_LANES[1] as u64;
    for outputs in [2, 3, 32] {
        let least = least_transformed(outputs);
        assert_eq!(around(Multipliers::for_rows(gain, false, bits - 1), least, outputs), in_words);
        assert_eq!(around(Multipliers::for_rows(gain + 1, false, bits), least, outputs), in_words);
        let long = Multipliers::for_rows(gain, false, bits);
        if Backend::best().has_lanes() {
            assert_eq!(around(long, MIN_DIGITS_ON_LANES[0], outputs), [LongMultiplication, Lanes]);
            assert_eq!(around(long, LANE_SPEED_UP * least, outputs), [Lanes, Transforms]);
        } else {
            assert_eq!(around(long, least, outputs), in_words);
        }
    }
}

#[test]
fn products_match_num_bigint_around_the_cutoff() {
    let cutoff = least_transformed(1) as u64 * u64::from(SINGLE_PRODUCT_WIDTH);
    for bits in [cutoff - 1, cutoff, 2 * cutoff, 40_000] {
        for a in integers(bits) {
            assert!(mul(&a, &a) == &a * &a, "{bits} bits");
            for b in [integers(bits), integers(5 * bits + 1)].concat().iter().step_by(3) {
                assert!(mul(&a, b) == &a * b, "{bits} bits");
            }
        }
    }
}

#[test]
fn polynomial_products_match_the_definition() {
    for (bits, len) in [(0, 1), (14, 2), (15, 3), (30, 4), (31, 7), (500, 40)] {
        let pool = [integers(bits), vec![BigInt::zero()]].concat();
        for (first, step) in (0..pool.len()).flat_map(|first| [(first, 0), (first, 3)]) {
            let pick = |len| (0..len).map(|i| pool[(first + i * step) % 7].clone()).collect();
            let (a, longer): (Vec<_>, Vec<_>) = (pick(len), pick(len + 3));
            for b in [&a, &longer] {
                let mut product = vec![BigInt::zero(); a.len() + b.len() - 1];
                for (i, a) in a.iter().enumerate() {
                    product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
                }
                assert_eq!(poly_mul(&a, b), product);
            }
        }
    }
}

#[test]
fn decimal_digits_match_to_string() {
    for length in [0u64, 1, 31_997, 32_001, 63_997, 63_999, 64_000, 70_001] {
        let power = Pow::pow(BigInt::from(10), length);
        let near = [&power - 1, &power + 1, -&power, power];
        for value in near.into_iter().chain(integers(length * 10 / 3)) {
            assert!(to_decimal(&value) == value.to_string(), "{length} digits");
        }
    }
}
