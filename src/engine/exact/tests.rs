//! Exact terms of a macro-made sequence come from its own rows, at every size.

use std::any::type_name;
use std::cell::Cell;
use std::marker::PhantomData;

use linrec_runtime::{Arithmetic, Growth, Rows};
use num_bigint::BigInt;

use crate::expansion::{Definition, MacroMade};
use crate::recurrence;
use crate::ring::Integers;
use crate::sequence::{Sequence, Unrolled};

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
