//! `try_nth_as` against a plain loop.

use linrec::prelude::*;

use super::reference::{bigs, by_loop};

fn check(sequence: &impl IntegerSequence, coeffs: &[i128], init: &[i128]) {
    for (n, term) in by_loop(&bigs(coeffs), &bigs(init), 300).iter().enumerate() {
        assert_eq!(sequence.try_nth_as::<i64>(n).ok(), term.try_into().ok(), "{coeffs:?} at {n}");
        assert_eq!(sequence.try_nth_as::<i128>(n).ok(), term.try_into().ok(), "{coeffs:?} at {n}");
        let overflow = Error::Overflow { target: "u128" };
        assert_eq!(
            sequence.try_nth_as::<u128>(n),
            term.try_into().or(Err(overflow)),
            "{coeffs:?} at {n}"
        );
    }
}

#[test]
fn a_term_is_given_exactly_when_it_fits() {
    check(&recurrence!(coeffs = [1, 1]), &[1, 1], &[0, 1]);
    check(&recurrence!(coeffs = [2, -1], init = [9, 7, 4]), &[2, -1], &[9, 7, 4]);
    let cases = [
        ([2, 0], [1, 2]),
        ([-2, 0], [1, -2]),
        ([3, -2], [0, 1]),
        ([1001, -1000], [5, 5]),
        ([0, -1], [i128::MIN, i128::MAX]),
    ];
    for ([p, q], [a, b]) in cases {
        check(&recurrence!(coeffs = [p, q], init = [a, b]), &[p, q], &[a, b]);
        check(&Recurrence::new(Integers, [p, q], [a, b]).unwrap(), &[p, q], &[a, b]);
    }
}

#[test]
fn indices_count_from_the_offset_in_both_directions() {
    let fib = recurrence!(coeffs = [1, 1], offset = 10);
    assert_eq!([4, 10, 20].map(|n| fib.try_nth_as::<i8>(n)), [Ok(-8), Ok(0), Ok(55)]);
    assert_eq!(fib.try_nth_as::<i8>(i128::MIN), Err(Error::Overflow { target: "i8" }));
    assert_eq!(fib.try_nth_as::<i8>(u128::MAX), Err(Error::Overflow { target: "i8" }));
}
