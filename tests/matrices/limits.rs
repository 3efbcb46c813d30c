//! Sizes at the limits, and input that is refused.

use std::iter::repeat;

use linrec::TransferMatrix;
use linrec::prelude::*;

fn cycle(size: usize) -> TransferMatrix<Modulo> {
    let steps = (0..size).map(|i| (i, (i + 1) % size, 1));
    TransferMatrix::sparse(Modulo::new(1 << 30).unwrap(), size, steps).unwrap()
}

#[test]
fn a_million_sparse_rows_take_steps_and_refuse_more() {
    let (size, matrix) = (1_000_000, cycle(1_000_000));
    assert!(matrix.apply(3, 0..size).unwrap().into_iter().eq((3..size).chain(0..3)));
    assert!(matches!(matrix.apply(u64::MAX, 0..size), Err(Error::OverBudget(_))));
    assert!(matches!(matrix.pow(2), Err(Error::OrderTooLarge { .. })));
    assert!(matrix.characteristic_polynomial().is_err());
}

#[test]
fn counts_that_outgrow_the_limit_are_refused_without_their_rule() {
    let size = 4000;
    let steps = (0..size).flat_map(|i| [(i, (i * i + 1) % size, 1), (i, (3 * i + 2) % size, 1)]);
    let matrix = TransferMatrix::sparse(Integers, size, steps).unwrap();
    assert!(matches!(matrix.apply(u64::MAX, 1..=size), Err(Error::TooLarge { .. })));
}

#[test]
fn a_matrix_without_rows_has_empty_powers() {
    let (matrix, none) = (cycle(0), [0u8; 0]);
    assert_eq!((matrix.pow(-3), matrix.apply(7, none)), (Ok(vec![]), Ok(vec![])));
    assert_eq!(matrix.characteristic_polynomial(), Ok(vec![1]));
    assert_eq!(matrix.sequence(none, none).unwrap().nth(5), 0);
}

#[test]
fn bad_shapes_are_refused() {
    let is_invalid = |error| matches!(error, Some(Error::InvalidArgument(_)));
    let is_too_large = |error| matches!(error, Some(Error::OrderTooLarge { .. }));
    assert!(is_invalid(TransferMatrix::new(Integers, [vec![1, 1], vec![1]]).err()));
    assert!(is_invalid(TransferMatrix::new(Integers, [[1, 1]]).err()));
    assert!(is_invalid(TransferMatrix::new(Integers, repeat([1, 1])).err()));
    assert!(is_too_large(TransferMatrix::new(Integers, [0..]).err()));
    assert!(is_invalid(TransferMatrix::sparse(Integers, 2, [(0, 2, 1)]).err()));
    assert!(is_invalid(TransferMatrix::sparse(Integers, 2, repeat((0, 0, 1))).err()));
    assert!(is_too_large(TransferMatrix::sparse(Integers, usize::MAX, [(0, 0, 1)]).err()));
    assert!(is_invalid(cycle(3).apply(1, [1, 2]).err()));
    assert!(is_invalid(cycle(3).apply_left(0.., 1).err()));
    assert!(is_invalid(cycle(3).sequence([1; 3], [1; 4]).err()));
    let third = TransferMatrix::new(Rationals, [[Ratio::new(1, 3)]]).unwrap();
    assert!(matches!(third.try_over(Modulo::new(6).unwrap()), Err(Error::NoInverse { .. })));
}
