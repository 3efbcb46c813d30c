//! Each operation of the algebra against the same operation on plain lists of terms.

/// Runs `$body` with `$ring` bound to each kind of ring: exact, prime, composite and opaque.
macro_rules! in_each_ring {
    ($ring:ident => $body:expr) => {{
        let big: BigInt = (BigInt::from(1) << 89) - 1;
        in_each_ring!($ring => $body; Integers, Ops::<BigInt>::new(), Wrapping::<u32>::new());
        for m in [1, 2, 12, 998_244_353, u64::MAX] {
            in_each_ring!($ring => $body; Modulo::new(m).unwrap());
        }
        for m in [&big * 6, big] {
            in_each_ring!($ring => $body; BigModulo::new(&m).unwrap());
        }
    }};
    ($ring:ident => $body:expr; $($value:expr),*) => {$({
        let $ring = $value;
        $body;
    })*};
}

mod combine;
mod describe;
mod growth;
mod guess;
mod index;
mod limits;
mod period;

use std::fmt::Debug;

use linrec::prelude::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn cases(cases: u32) -> ProptestConfig {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(7), None);
    ProptestConfig { cases, rng_seed, failure_persistence, ..ProptestConfig::default() }
}

/// A seeded stream of random words.
fn random(seed: u64) -> impl Iterator<Item = u64> {
    let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (1..).map(move |i| mix(mix(mix(i).wrapping_add(seed))) >> 1)
}

/// An integer sequence that only a plain loop computes.
#[derive(Clone, Debug)]
struct Model {
    coeffs: Vec<i64>,
    init: Vec<i64>,
    offset: i64,
}

/// Zero coefficients, exceptional leading terms and offsets of either sign are all common.
fn model(max_order: usize) -> impl Strategy<Value = Model> {
    let parts =
        (vec(-3..=3i64, 1..=max_order), vec(-5..=5i64, max_order + 3), 0..6usize, -3..=3i64);
    parts.prop_map(|(coeffs, mut init, lead, offset)| {
        init.truncate(coeffs.len() + lead.saturating_sub(2));
        Model { coeffs, init, offset }
    })
}

impl Model {
    fn over<R: Ring>(&self, ring: &R) -> Recurrence<R> {
        Recurrence::new(ring.clone(), &self.coeffs, &self.init).unwrap().with_offset(self.offset)
    }

    /// `count` terms from the offset.
    fn terms(&self, count: usize) -> Vec<BigInt> {
        let mut terms: Vec<BigInt> = self.init.iter().map(|&value| value.into()).collect();
        while terms.len() < count {
            terms.push(self.coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
        }
        terms.truncate(count);
        terms
    }

    /// `count` terms from an index that is not below the offset.
    fn terms_from(&self, index: i64, count: usize) -> Vec<BigInt> {
        let skipped = usize::try_from(index - self.offset).unwrap();
        self.terms(skipped + count).split_off(skipped)
    }
}

fn first_terms<S: Sequence>(sequence: &S, count: usize) -> Vec<S::Term> {
    sequence.try_terms_from(sequence.offset()).unwrap().take(count).collect()
}

#[track_caller]
fn assert_terms<R>(sequence: &Recurrence<R>, offset: i64, expected: &[BigInt])
where
    R: Ring<Elem: PartialEq + Debug> + Debug,
{
    let expected: Vec<_> = expected.iter().map(|term| sequence.ring().integer(term)).collect();
    assert_eq!(sequence.offset(), offset, "{sequence:?}");
    assert_eq!(first_terms(sequence, expected.len()), expected, "{sequence:?}");
}

/// The fewest initial values of any rule for `terms` modulo the prime `p`, by Gaussian elimination.
fn complexity(terms: &[u64], p: u64) -> usize {
    let mul = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
    let is_solvable = |&length: &usize| {
        let mut rows: Vec<_> = terms.windows(length + 1).map(<[u64]>::to_vec).collect();
        for column in 0..length {
            let Some(found) = rows.iter().position(|row| row[column] != 0) else { continue };
            let pivot = rows.swap_remove(found);
            for row in &mut rows {
                let factor = row[column];
                for (x, &y) in row.iter_mut().zip(&pivot) {
                    *x = (mul(*x, pivot[column]) + p - mul(y, factor)) % p;
                }
            }
        }
        rows.iter().all(|row| row[length] == 0)
    };
    (0..).find(is_solvable).unwrap()
}
