//! What is chosen for an exact term, and that a macro-made sequence runs its own rows at every size.

use std::any::type_name;
use std::cell::Cell;
use std::marker::PhantomData;

use linrec_runtime::{Arithmetic, Growth, Rows};
use num_bigint::BigInt;

use super::route::{ExactRoute, exact_route};
use super::sequence::ExactSequence;
use crate::expansion::{Definition, MacroMade};
use crate::kernel::ErasedRows;
use crate::recurrence;
use crate::ring::Integers;
use crate::sequence::{Sequence, Unrolled};
use crate::support::cutoffs::*;
use crate::support::{Backend, with_int};

thread_local! {
    /// The steps so far on words, and for longer integers.
    static CALLS: Cell<[usize; 2]> = const { Cell::new([0; 2]) };
    /// The number of the one step that takes the wrong bit.
    static SPOILED: Cell<Option<usize>> = const { Cell::new(None) };
}

struct Counted<F>(PhantomData<F>);

impl<F> Counted<F> {
    fn step<R: Arithmetic, const D: usize>(
        ring: &R,
        factors: &[R::Elem; D],
        x: &[R::Elem; D],
        bit: bool,
    ) -> [R::Elem; D]
    where
        F: Rows<D>,
    {
        let mut calls = CALLS.get();
        let is_spoiled = SPOILED.get() == Some(calls[0] + calls[1]);
        calls[usize::from(!type_name::<R>().contains("Wrap"))] += 1;
        CALLS.set(calls);
        if bit == is_spoiled {
            F::double(ring, factors, x)
        } else {
            F::double_plus_one(ring, factors, x)
        }
    }
}

impl<F: Rows<D>, const D: usize> Rows<D> for Counted<F> {
    const LEADING: &'static [i64] = F::LEADING;
    const GROWTH: Growth = F::GROWTH;

    fn double<R: Arithmetic>(ring: &R, factors: &[R::Elem; D], x: &[R::Elem; D]) -> [R::Elem; D] {
        Self::step(ring, factors, x, false)
    }

    fn double_plus_one<R: Arithmetic>(
        ring: &R,
        factors: &[R::Elem; D],
        x: &[R::Elem; D],
    ) -> [R::Elem; D] {
        Self::step(ring, factors, x, true)
    }
}

/// The steps that a(n) takes on words and on longer integers. Spoiling any one of them must spoil the term.
fn steps<S, const D: usize>(sequence: &S, n: u64) -> [usize; 2]
where
    S: MacroMade<
        Definition: Rows<D> + Definition<Over<Integers> = Unrolled<Integers, S::Definition, D, D>>,
    >,
{
    let bound = S::Definition::bind(Integers, sequence.symbols().as_ref());
    let ([factors, coeffs, _], mut window) = (bound.lists().map(Clone::clone), bound.window(0));
    let counted = Unrolled::<_, Counted<S::Definition>, D, D>::new(
        Integers,
        coeffs.clone(),
        window.clone(),
        0,
        factors,
        (None, []),
    );
    for _ in 0..n {
        window[0] = coeffs.iter().zip(window.iter().rev()).map(|(c, a)| c * a).sum::<BigInt>();
        window.rotate_left(1);
    }
    let term = |spoiled| {
        CALLS.set([0; 2]);
        SPOILED.set(spoiled);
        counted.nth(n)
    };
    assert!(term(None) == window[0]);
    let calls = CALLS.get();
    assert!(
        counted.window(n) == window
            && CALLS.get().iter().sum::<usize>() == 2 * (calls[0] + calls[1])
    );
    assert!((0..calls[0] + calls[1]).all(|step| term(Some(step)) != window[0]));
    calls
}

/// The table of leading windows covers the first six bits of these indices, but never the last.
#[test]
fn words_digits_and_points_all_run_the_rows() {
    let tribonacci = recurrence!(coeffs = [1, 1, 1]);
    assert_eq!(steps(&tribonacci, 10), [1, 0]);
    assert_eq!(steps(&tribonacci, 1001), [1, 3]);
    // The last steps are far past the reach of long multiplication.
    assert_eq!(steps(&tribonacci, 100_003), [1, 10]);
}

#[test]
fn every_shape_of_rule_runs_its_rows() {
    let (p, big) = (7, 1u64 << 50);
    assert_eq!(steps(&recurrence!(coeffs = [p, -p * p], init = [2, 5]), 999), [5, 5]);
    assert_eq!(
        steps(&recurrence!(coeffs = [3, 1, 0, 0, -9, 0, 0, 1, 6], init = [1; 9]), 30_001),
        [0, 10]
    );
    assert_eq!(steps(&recurrence!(coeffs = [1, p], init = [big, -big]), 30_001), [6, 9]);
    // Big coefficients record each of the two steps once.
    assert_eq!(steps(&recurrence!(coeffs = [big, 3, -big]), 500), [0, 2]);
}

/// The routes to one term that ends at `end`, and to the next.
fn routes_around(coeffs: &[BigInt], end: usize) -> [ExactRoute; 2] {
    [end - 1, end].map(|n| exact_route(ExactSequence::new(coeffs, coeffs), n as u64, 1))
}

#[test]
fn routes_change_at_their_cutoffs() {
    use ExactRoute::*;
    let rule = |order, lags| Vec::from_iter((0..order).rev().map(|i| BigInt::from(i < lags)));
    assert!(matches!(routes_around(&rule(SMALL_ORDER, 2), SMALL_ORDER), [Steps, Ladder { .. }]));

    let (order, products) = (SMALL_ORDER + 1, STEP_PRODUCTS_PER_ORDER as usize);
    assert_eq!(routes_around(&rule(order, 2), order + order * products / 2), [Steps, PowerOfX]);
    let order = 2 * products.max(SMALL_ORDER);
    let dense = rule(order, order);
    assert_eq!(routes_around(&dense, order + products), [Steps, Series]);
    assert_eq!(routes_around(&dense, MAX_SERIES_WINDOWS as usize * order), [Series, PowerOfX]);

    let big = [BigInt::from(u64::MAX), 1.into()];
    assert_eq!(routes_around(&big, 2 + 2 * SQUARINGS_COST as usize), [Steps, PowerOfX]);
    let rows = Some(&(ErasedRows::of_order(2), &big[..]));
    let emitted = ExactSequence { rows, ..ExactSequence::new(&big, &big) };
    assert_eq!([1, 2].map(|n| exact_route(emitted, n, 1)), [Steps, RowsOnIntegers]);
}

fn explained(coeffs: &[i64], init: &[i64], n: i64) -> String {
    let [coeffs, init] = [coeffs, init].map(|list| Vec::from_iter(list.iter().map(|&x| x.into())));
    let rule = crate::engine::RuleView { ring: &Integers, coeffs: &coeffs, init: &init, offset: 0 };
    let parts = with_int(&n, |n| super::explain(&rule, None, n, 1));
    Vec::from_iter(parts.iter().map(|(part, choice)| format!("{part}: {choice}"))).join(", ")
}

#[test]
fn each_reduction_is_explained() {
    let cases: [(&[_], &[_], _); 7] = [
        (&[1, 1, 0], &[5, 0, 1], "IdleTerms"),
        (&[0, 3], &[1, 1], "Interleaving"),
        (&[3, -3, 1], &[0, 1, 4], "QuasiPolynomial"),
        (&[5, -6], &[1, 3], "ShorterRule"),
        (&[3, -2, -1, 1], &[0, 0, -1, -1], "Split"),
        (&[3, -3], &[0, 1], "Class"),
        (&[2, 4], &[0, 1], "Twos"),
    ];
    for (coeffs, init, name) in cases {
        assert_eq!(explained(coeffs, init, 60_000_000), format!("reduction: {name}"));
    }
    assert_eq!(explained(&[1, 1], &[0, 1], -5), "direction: Backward");
    let refusal = format!("refusal: {}", crate::Error::TooLarge { limit: Integers.limit() });
    assert_eq!(explained(&[1, 1], &[0, 1], i64::MAX), refusal);
}

#[test]
fn reductions_start_where_a_window_costs_more_than_they_do() {
    // A step of this rule adds two bits.
    let n = ANALYSIS_COST as i64 / 2;
    assert!(explained(&[4], &[1], n / 2).starts_with("reduction: None"));
    assert_eq!(explained(&[4], &[1], n + 1), "reduction: Twos");
}

#[test]
fn the_last_product_is_explained() {
    let ladder = "reduction: None, route: Ladder";
    assert_eq!(explained(&[1, 1], &[0, 1], 50), ladder);
    let lanes = if Backend::best().has_lanes() { "Lanes" } else { "LongMultiplication" };
    let products = [
        (1000, "ShortForms"),
        (3500, "LongMultiplication"),
        (10_000, lanes),
        (1 << 30, "Transforms"),
    ];
    for (n, name) in products {
        assert_eq!(
            explained(&[1, 1], &[0, 1], n),
            format!("{ladder}, product of integers: {name}")
        );
    }
    assert_eq!(explained(&[1 << 50, 1], &[0, 1], 1000), "reduction: None, route: PowerOfX");
}
