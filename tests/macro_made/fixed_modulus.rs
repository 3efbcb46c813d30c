//! `modulus = …`, with each kind of reduction and of table.

use std::panic::catch_unwind;

use linrec::prelude::*;

use super::reference::by_matrix;

recurrence! { struct FibMod; coeffs = [1, 1], init = [0, 1], modulus = 1_000_000 }

/// The `const fn` against a matrix power at every digit boundary, and against the rows near the start.
fn check(sequence: &impl Sequence<Ring = Modulo, Term = u64>, nth: fn(u64) -> u64) {
    let rule = sequence.to_recurrence();
    for n in (0..40).chain(
        (0..64).flat_map(|bits| [1 << bits, u64::MAX >> bits, 0xb7e1_5162_8aed_2a6b >> bits]),
    ) {
        assert_eq!(Ok(nth(n)), rule.try_nth(n), "a({n}) of {rule:?}");
    }
    let (d, n) = (rule.order(), u64::MAX - 77);
    let lead = rule.init().len() - d;
    let [coeffs, window] = [rule.coeffs(), &rule.init()[lead..]].map(super::reference::bigs);
    let (steps, m) = (BigInt::from(n) - rule.offset() - lead, rule.ring().modulus().into());
    if d < 10 {
        assert_eq!(BigInt::from(nth(n)), by_matrix(&coeffs, &window, &steps, &m)[0]);
    }
}

macro_rules! check {
    ($($spec:tt)*) => {{
        recurrence! { struct Fixed; $($spec)* }
        check(&Fixed, |n| Fixed.nth(n));
    }};
}

#[test]
fn nth_is_a_const_fn() {
    const TERM: u64 = FibMod.nth(10u64.pow(15));
    const ANONYMOUS: u64 = recurrence!(coeffs = [48271], modulus = 0x7fff_ffff).nth(10_000);
    assert_eq!((TERM, ANONYMOUS), (546_875, 399_268_537));
    assert_eq!(FibMod.window(30), [832_040, 346_269]);
    assert_eq!(FibMod.try_nth(-6), Ok(999_992));
}

#[test]
fn each_reduction() {
    check!(coeffs = [5, -3], init = [-1, 8], modulus = 1);
    check!(coeffs = [-1, -1], init = [-1, -1], modulus = 3_037_000_500);
    check!(coeffs = [-1, -1], init = [-1, -1], modulus = 3_037_000_501);
    check!(coeffs = [-3], init = [-1], modulus = 0x1_0000_0000);
    check!(coeffs = [-3], init = [-1], modulus = 0x1_0000_0001);
    check!(coeffs = [1, -2, 0, 3, 1, 1, 1, -1], modulus = 0xffff_ffff_ffff_ffff);
    check!(
        coeffs = [0x7fff_ffff_ffff_fff1, 7, -0x6fff_ffff_ffff_ffff],
        modulus = 0xffff_ffff_ffff_ffc5
    );
    check!(
        coeffs = [0x7fff_ffff_ffff_fff1, 7, -1],
        init = [-1; 3],
        modulus = 0xffff_ffff_ffff_fffe
    );
    check!(coeffs = [1; 32], modulus = 998_244_353);
}

#[test]
fn each_table_size() {
    check!(coeffs = [2, 0, 5], modulus = 1_000_000_007, table_bytes = 0);
    check!(coeffs = [2, 0, 5], modulus = 1_000_000_007, table_bytes = 100);
    check!(coeffs = [2, 0, 5], modulus = 1_000_000_007, table_bytes = 1536);
    check!(coeffs = [2, 0, 5], modulus = 1_000_000_007, table_bytes = 5000);
    check!(coeffs = [2, 5], modulus = 0xffff_ffff_ffff_ffc5, table_bytes = 0);
    check!(coeffs = [7], modulus = 1_000_000_007, table_bytes = 1_000_000);
}

#[test]
fn offsets_and_leading_terms() {
    check!(coeffs = [3, 4, 5], init = [9, 8, 7, 6, 5], modulus = 101);
    check!(coeffs = [3, 4, 5], init = [9, 8, 7, 6, 5], offset = -1, modulus = 101);
    check!(
        coeffs = [3, 4, 5],
        init = [9, 8, 7, 6, 5],
        offset = -0x8000_0000_0000_0000,
        modulus = 101
    );
    check!(coeffs = [3, 4, 5], init = [1, 2, 3, 22], offset = 0x7fff_ffff_ffff_ffff, modulus = 101);
    check!(coeffs = [3], offset = 20, modulus = 100);
}

#[test]
fn constants_in_scope() {
    const SMALL: u32 = 998_244_353;
    const LARGE: u128 = 0xffff_ffff_ffff_ffc5;
    const P: i8 = -7;
    const HUGE: u128 = u128::MAX;
    check!(coeffs = [1, 1], modulus = SMALL);
    check!(coeffs = [1; 8], modulus = LARGE - 1);
    check!(coeffs = [1; 32], modulus = LARGE);
    check!(coeffs = [P, 2 * P * P + 1, HUGE], init = [i128::MIN, 0, P], modulus = 1_000_000_007);
    check!(a(n) = P * a(n - 1) + n, a(0) = 1, modulus = SMALL);
}

#[test]
fn variables_and_parameters() {
    recurrence! { struct Scaled { p: i32 } coeffs = [p, 1], modulus = 1_000_000 }
    let p = 1;
    assert_eq!(recurrence!(coeffs = [p, p], modulus = 1_000_000).nth(1 << 50), FibMod.nth(1 << 50));
    assert_eq!(Scaled::new(p).nth(1 << 50), FibMod.nth(1 << 50));
}

#[test]
fn nth_panics_with_the_message_of_try_nth() {
    let message = |nth: fn() -> u64| *catch_unwind(nth).unwrap_err().downcast::<String>().unwrap();
    recurrence! { struct Even; coeffs = [2], offset = 1, modulus = 10 }
    recurrence! { struct Odd; coeffs = [3], init = [1, 1], offset = 1, modulus = 10 }
    assert_eq!(message(|| Even.nth(0)), Even.try_nth(0).unwrap_err().to_string());
    assert_eq!(message(|| Odd.nth(0)), Odd.try_nth(0).unwrap_err().to_string());
}
