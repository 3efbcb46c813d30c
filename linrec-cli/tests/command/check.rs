//! `check`.

use std::fs;

use crate::run::{FIBONACCI, answer, linrec, linrec_with_input, scratch};

#[test]
fn a_list_that_agrees() {
    let agreed = "the formula agrees with 4 terms, from a(0) to a(3)";
    assert_eq!(answer(&["check", FIBONACCI, "0,", "1,", "1,", "2"]), agreed);
    assert_eq!(answer(&["check", "--mod", "5", FIBONACCI, "5, -4, 1, 1/3"]), agreed);
    assert_eq!(linrec_with_input(&["check", "1/2^n", "-"], b"1 1/2 0.25 1/8").answer(), agreed);
    assert!(answer(&["check", "--from", "-2", FIBONACCI, "-1, 1, 0"]).ends_with("a(-2) to a(0)"));
}

#[test]
fn the_first_difference_is_named_by_its_index() {
    let file = scratch("check").join("b000045.txt");
    fs::write(&file, "# Fibonacci\n10 55\n11 89\n12 145\n13 234\n").unwrap();
    let outcome = linrec(&["check", FIBONACCI, file.to_str().unwrap()]);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(1), ""));
    assert_eq!(
        outcome.stderr,
        "error: a(12) differs: the formula gives 144, but the list has 145\n"
    );
    let outcome = linrec(&["check", "--mod", "4", FIBONACCI, "0, 1/2"]);
    assert!(outcome.stderr.contains("a(1) differs"), "{outcome:?}");
}

#[test]
fn nothing_to_compare_is_no_success() {
    assert_eq!(linrec(&["check", FIBONACCI, "-"]).status, Some(1));
    assert_eq!(linrec(&["check", "-", "-"]).status, Some(2));
}
