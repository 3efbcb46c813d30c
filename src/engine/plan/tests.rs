//! What the plan picks, for each ring and on both sides of each cutoff.

use super::Method::*;
use super::Query::*;
use super::*;
use crate::ring::{BigModulo, Integers, Modulo, Ops, Wrapping};

/// The methods for a term, a window, a small batch and a large one.
fn choices(problem: Problem) -> [Method; 4] {
    [Term, Window, Batch(10), Batch(1000)].map(|query| plan(problem, query))
}

#[test]
fn macro_made_sequences_run_their_rows() {
    assert_eq!(choices(Problem::of::<Modulo>(3, true)), [Rows, Rows, RowsOnLanes, Table]);
    assert_eq!(choices(Problem::of::<Wrapping<u32>>(3, true)), [Rows, Rows, OneByOne, Table]);
    assert_eq!(choices(Problem::of::<Wrapping<u64>>(1, true)), [Rows, Rows, OneByOne, Table]);
    assert_eq!(choices(Problem::of::<Wrapping<u128>>(3, true)), [Rows, Rows, OneByOne, Table]);
    assert_eq!(choices(Problem::of::<BigModulo>(3, true)), [Rows, Rows, OneByOne, OneByOne]);
    assert_eq!(choices(Problem::of::<Ops<i64>>(3, true)), [Rows, Rows, OneByOne, OneByOne]);
    let floats = Problem::of::<Ops<f64>>(3, true).in_floats();
    assert_eq!(choices(floats), [Settled, Settled, OneByOne, OneByOne]);
    assert_eq!([0, 1].map(|count| plan(floats, Query::Skip(count))), [Steps, Settled]);
    let fractions = Problem::of::<crate::Rationals>(3, true);
    assert_eq!(choices(fractions), [Scaled, Scaled, OneByOne, OneByOne]);
    assert_eq!(choices(Problem::of::<Integers>(3, true)), [Exact, Exact, OneByOne, OneByOne]);
}

#[test]
fn run_time_rules_take_what_their_ring_allows() {
    let halving = [BostanMori, PowerOfX, BostanMori, Table];
    assert_eq!(choices(Problem::of::<Modulo>(2, false)), halving);
    assert_eq!(choices(Problem::of::<Wrapping<u32>>(2, false)), halving);
    assert_eq!(choices(Problem::of::<Wrapping<u64>>(2, false)), halving);
    assert_eq!(choices(Problem::of::<Modulo>(1, false)), [Geometric, PowerOfX, OneByOne, Table]);
    assert_eq!(
        choices(Problem::of::<Wrapping<u64>>(1, false)),
        [Geometric, PowerOfX, OneByOne, Table]
    );
    let bits = Problem { elements: ElementKind::Bits, order: 2, has_rows: false };
    for problem in [bits, Problem::of::<Wrapping<u128>>(2, false)] {
        assert_eq!(choices(problem), [PowerOfX, PowerOfX, OneByOne, Table]);
    }
    for problem in [Problem::of::<BigModulo>(2, false), Problem::of::<Ops<f64>>(2, false)] {
        assert_eq!(choices(problem), [PowerOfX, PowerOfX, OneByOne, OneByOne]);
    }
    assert_eq!(choices(Problem::of::<Integers>(2, false)), [Exact, Exact, OneByOne, OneByOne]);
}

#[test]
fn batches_and_skips_change_at_their_cutoffs() {
    let emitted = |order, query| plan(Problem::of::<Modulo>(order, true), query);
    let counts = [3, 4, 255, 256].map(|count| emitted(16, Batch(count)));
    assert_eq!(counts, [OneByOne, RowsOnLanes, RowsOnLanes, Table]);
    assert_eq!(emitted(17, Batch(255)), OneByOne);
    assert_eq!([511, 512].map(|count| emitted(4, Skip(count))), [Steps, Rows]);
    let looped = |order| plan(Problem::of::<Modulo>(order, false), Batch(256));
    assert_eq!([64, 65].map(looped), [Table, BostanMori]);
}

#[test]
fn exact_routes_change_at_their_cutoffs() {
    use ExactRoute::*;
    let small = |order| ExactProblem { order, has_rows: false, lags: 2, has_small_coeffs: true };
    assert_eq!([128, 129].map(|end| exact_route(small(128), end)), [Steps, Ladder]);
    let end = 129 + 129 * 64;
    assert_eq!([end, end + 1].map(|end| exact_route(small(129), end)), [Steps, PowerOfX]);
    let dense = ExactProblem { lags: 200, ..small(200) };
    assert_eq!(
        [328, 329, 400, 401].map(|end| exact_route(dense, end)),
        [Steps, Series, Series, PowerOfX]
    );
    let big = ExactProblem { has_small_coeffs: false, ..small(2) };
    assert_eq!([10, 11].map(|end| exact_route(big, end)), [Steps, PowerOfX]);
    assert_eq!(exact_route(ExactProblem { has_rows: true, ..big }, 3), RowsOnIntegers);
}
