//! What the plan picks, for each ring and on both sides of each cutoff.

use super::Method::*;
use super::Query::*;
use super::*;
use crate::ring::{BigModulo, Integers, Modulo, Ops, Wrapping};

/// The methods for a term, a window, a small batch and a large one.
fn choices(problem: Problem) -> [Method; 4] {
    [Term, Window, Batch(20), Batch(1000)].map(|query| plan(problem, query))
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
    assert_eq!(choices(floats), [Proved, Proved, OneByOne, OneByOne]);
    assert_eq!([0, 1].map(|count| plan(floats, Query::Skip(count))), [Steps, Proved]);
    let fractions = Problem::of::<crate::Rationals>(3, true);
    assert_eq!(choices(fractions), [Scaled, Scaled, OneByOne, OneByOne]);
    assert_eq!(choices(Problem::of::<Integers>(3, true)), [Exact, Exact, OneByOne, OneByOne]);
}

#[test]
fn run_time_rules_take_what_their_ring_allows() {
    let words = |order| {
        [Problem::of::<Modulo>, Problem::of::<Wrapping<u32>>, Problem::of::<Wrapping<u64>>]
            .map(|of| choices(of(order, false)))
    };
    assert_eq!(words(1), [[Geometric, Rows, OneByOne, Table]; 3]);
    assert_eq!(words(6), [[Rows, Rows, OneByOne, Table]; 3]);
    assert_eq!(words(7), [[BostanMori, PowerOfX, BostanMori, Table]; 3]);
    let of_kind = |elements, order| Problem { elements, ..Problem::of::<Modulo>(order, false) };
    for problem in [of_kind(ElementKind::Bits, 7), Problem::of::<Wrapping<u128>>(7, false)] {
        assert_eq!(choices(problem), [PowerOfX, PowerOfX, OneByOne, Table]);
    }
    let small = |order| choices(of_kind(ElementKind::SmallResidues, order));
    let halving = [BostanMori, PowerOfX, BostanMori, Table];
    let short = if TERM_TAKES_LANES { [PowerOfX, PowerOfX, OneByOne, Table] } else { halving };
    assert_eq!([7, 24, 25].map(small), [short, short, halving]);
    let wide = |order| plan(Problem { limbs: 2, ..Problem::of::<Modulo>(order, false) }, Term);
    assert_eq!([4, 5].map(wide), [Rows, BostanMori]);
    let sparse =
        |(order, lags)| plan(Problem { lags, ..Problem::of::<Wrapping<u64>>(order, false) }, Term);
    assert_eq!([(255, 63), (255, 64), (256, 2)].map(sparse), [PowerOfX, BostanMori, BostanMori]);
    let big =
        |(order, limbs)| plan(Problem { limbs, ..Problem::of::<BigModulo>(order, false) }, Term);
    assert_eq!([(6, 4), (7, 4), (2, 5), (1, 5)].map(big), [Rows, PowerOfX, PowerOfX, Rows]);
    assert_eq!(
        choices(Problem::of::<Ops<i64>>(2, false)),
        [PowerOfX, PowerOfX, OneByOne, OneByOne]
    );
    assert_eq!(choices(Problem::of::<Integers>(2, false)), [Exact, Exact, OneByOne, OneByOne]);
}

#[test]
fn near_terms_of_run_time_rules_take_single_steps() {
    let near = |problem, distance| plan(Problem { distance, ..problem }, Term);
    assert_eq!([20, 1000].map(|n| near(Problem::of::<Modulo>(4, false), n)), [Steps, Rows]);
    assert_eq!(near(Problem::of::<Modulo>(4, true), 20), Rows);
    let sparse = Problem { lags: 2, ..Problem::of::<Integers>(1000, false) };
    assert_eq!([1000 + 8192, 1000 + 8193].map(|n| near(sparse, n)), [Steps, Exact]);
    let dense = Problem::of::<Integers>(1024, false);
    assert_eq!([1024 + 128, 1024 + 129].map(|n| near(dense, n)), [Steps, Exact]);
    assert_eq!(near(Problem { limbs: 2, ..sparse }, 1001), Exact);
}

#[test]
fn batches_and_skips_change_at_their_cutoffs() {
    let emitted = |order, query| plan(Problem::of::<Modulo>(order, true), query);
    let counts = [MIN_BATCH_ON_LANES - 1, MIN_BATCH_ON_LANES, 255, 256]
        .map(|count| emitted(16, Batch(count)));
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
