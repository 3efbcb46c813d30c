//! What the plan picks, for each ring and on both sides of each cutoff.

use super::Method::*;
use super::Query::*;
use super::*;
use crate::ring::{BigModulo, Integers, Modulo, Ops, Wrapping};

fn around(cutoff: usize) -> [usize; 2] {
    [cutoff, cutoff + 1]
}

/// The methods for a term, a window, a small batch and a large one.
fn choices(problem: Problem) -> [Method; 4] {
    [Term, Window, Batch(MIN_BATCH_ON_LANES), Batch(MIN_TABLE_BATCH)]
        .map(|query| plan(problem, query))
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
    let looped = MAX_RUN_TIME_ROWS + 1;
    let words = |order| {
        [Problem::of::<Modulo>, Problem::of::<Wrapping<u32>>, Problem::of::<Wrapping<u64>>]
            .map(|of| choices(of(order, false)))
    };
    assert_eq!(words(1), [[Geometric, Rows, OneByOne, Table]; 3]);
    assert_eq!(words(MAX_RUN_TIME_ROWS), [[Rows, Rows, OneByOne, Table]; 3]);
    assert_eq!(words(looped), [[BostanMori, PowerOfX, BostanMori, Table]; 3]);
    let of_kind = |elements, order| Problem { elements, ..Problem::of::<Modulo>(order, false) };
    for problem in
        [of_kind(ElementKind::Bits, looped), Problem::of::<Wrapping<u128>>(looped, false)]
    {
        assert_eq!(choices(problem), [PowerOfX, PowerOfX, OneByOne, Table]);
    }
    let small = |order| choices(of_kind(ElementKind::SmallResidues, order));
    let halving = [BostanMori, PowerOfX, BostanMori, Table];
    let short = if TERM_TAKES_LANES { [PowerOfX, PowerOfX, OneByOne, Table] } else { halving };
    assert_eq!(small(looped), short);
    assert_eq!(around(MAX_TERM_ORDER_ON_LANES).map(small), [short, halving]);
    let wide = |order| plan(Problem { limbs: 2, ..Problem::of::<Modulo>(order, false) }, Term);
    assert_eq!(around(MAX_WIDE_TERM_ROWS).map(wide), [Rows, BostanMori]);
    let sparse =
        |(order, lags)| plan(Problem { lags, ..Problem::of::<Wrapping<u64>>(order, false) }, Term);
    let (order, lags) = (MAX_SPARSE_POWER_ORDER, MAX_SPARSE_POWER_ORDER / SPARSE_SHARE);
    let rules = [(order, lags), (order, lags + 1), (order + 1, 2)];
    assert_eq!(rules.map(sparse), [PowerOfX, BostanMori, BostanMori]);
    let big =
        |(order, limbs)| plan(Problem { limbs, ..Problem::of::<BigModulo>(order, false) }, Term);
    let [few, many] = around(MAX_LIMBS_FOR_ROWS);
    assert_eq!(
        [(looped - 1, few), (looped, few), (2, many), (1, many)].map(big),
        [Rows, PowerOfX, PowerOfX, Rows]
    );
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
    assert_eq!([0, 1].map(|n| near(sparse, 1000 + MAX_UNCHECKED_STEPS + n)), [Steps, Exact]);
    let dense = Problem::of::<Integers>(1024, false);
    let last = 1024 + MAX_UNCHECKED_PRODUCTS / 1024;
    assert_eq!([last, last + 1].map(|n| near(dense, n)), [Steps, Exact]);
    assert_eq!(near(Problem { limbs: 2, ..sparse }, 1001), Exact);
}

#[test]
fn batches_and_skips_change_at_their_cutoffs() {
    let emitted = |order, query| plan(Problem::of::<Modulo>(order, true), query);
    let counts = [around(MIN_BATCH_ON_LANES - 1), around(MIN_TABLE_BATCH - 1)].concat();
    let batches = counts.into_iter().map(|count| emitted(MAX_ORDER_ON_LANES, Batch(count)));
    assert!(batches.eq([OneByOne, RowsOnLanes, RowsOnLanes, Table]));
    assert_eq!(emitted(MAX_ORDER_ON_LANES + 1, Batch(MIN_TABLE_BATCH - 1)), OneByOne);
    let skips = around(4 * WINDOWS_PER_JUMP - 1);
    assert_eq!(skips.map(|count| emitted(4, Skip(count))), [Steps, Rows]);
    let looped = |order| plan(Problem::of::<Modulo>(order, false), Batch(MIN_TABLE_BATCH));
    assert_eq!(around(MAX_TABLE_ORDER).map(looped), [Table, BostanMori]);
}

#[test]
fn many_moduli_take_lanes_where_there_are_rows() {
    for (has_rows, most) in [(true, MAX_ORDER_ON_LANES), (false, MAX_RUN_TIME_ROWS)] {
        let method = |order, count| plan(Problem::of::<Integers>(order, has_rows), Moduli(count));
        assert_eq!(around(most).map(|order| method(order, 1000)), [RowsOnLanes, OneByOne]);
        assert_eq!(
            around(MIN_BATCH_ON_LANES - 1).map(|n| method(most, n)),
            [OneByOne, RowsOnLanes]
        );
    }
    assert_eq!(plan(Problem::of::<Modulo>(2, true), Moduli(1000)), OneByOne);
}
