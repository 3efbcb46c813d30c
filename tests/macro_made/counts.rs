//! A ring that counts proves how many products a step takes.

use std::cell::Cell;

use linrec::prelude::*;

/// Wrapping words. Only products of two unknowns count.
#[derive(Clone)]
struct Counting<'a>(&'a Cell<usize>);

impl Ring for Counting<'_> {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }
    fn one(&self) -> u64 {
        1
    }
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_add(*b)
    }
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_sub(*b)
    }
    fn scale(&self, constant: &u64, a: &u64) -> u64 {
        constant.wrapping_mul(*a)
    }
    #[inline(never)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.set(self.0.get() + 1);
        a.wrapping_mul(*b)
    }
}

/// The products of `double` and of `double_plus_one`, after checking their values against a loop.
fn products(sequence: &impl IntegerSequence, coeffs: &[i64]) -> [usize; 2] {
    let mut terms = vec![0; coeffs.len() - 1];
    terms.push(1u64);
    while terms.len() < 1000 {
        let products =
            coeffs.iter().zip(terms.iter().rev()).map(|(&c, a)| a.wrapping_mul(c as u64));
        terms.push(products.fold(0, u64::wrapping_add));
    }
    let count = Cell::new(0);
    let bound = sequence.over(Counting(&count));
    let [before, double, plus_one] = [437, 874, 875].map(|n| {
        assert_eq!(bound.nth(n), terms[n as usize], "order {}", coeffs.len());
        count.replace(0)
    });
    [double - before, plus_one - before]
}

/// Checks the list so far, and then the list with one more coefficient.
macro_rules! check_prefixes {
    ([$($c:literal)*]) => {};
    ([$($c:literal)*] $next:literal $($rest:literal)*) => {
        let d = [$($c,)* $next].len();
        let sequence = recurrence!(coeffs = [$($c,)* $next]);
        assert_eq!(products(&sequence, &[$($c,)* $next]), [d * (d + 1) / 2; 2]);
        check_prefixes!([$($c)* $next] $($rest)*);
    };
}

#[test]
fn orders_1_to_32_take_triangular_many_products() {
    check_prefixes!([] 3 5 -7 1 2 -1 11 13 -2 4 1 1 -9 17 1 -1 6 8 1 2 1 -3 1 19 -1 1 2 1 -1 1 23 1);
}

#[test]
fn zeros_and_a_square_q_take_fewer() {
    let p = 7;
    assert_eq!(products(&recurrence!(coeffs = [p, -1]), &[7, -1]), [2, 2]);
    assert_eq!(products(&recurrence!(coeffs = [18, -49]), &[18, -49]), [2, 2]);
    assert_eq!(products(&recurrence!(coeffs = [5, -p * p]), &[5, -49]), [2, 2]);
    assert_eq!(products(&recurrence!(coeffs = [1, 0, 0]), &[1, 0, 0]), [4, 3]);
}
