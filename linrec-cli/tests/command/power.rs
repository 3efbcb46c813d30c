//! `linrec power`.

use std::fs;

use crate::run::{answer, linrec, linrec_with_input, scratch};

fn power(flags: &str, matrix: &str, n: &str) -> String {
    answer(&[&["power"], &Vec::from_iter(flags.split_whitespace())[..], &[matrix, n]].concat())
}

#[test]
fn each_side_is_whole_or_a_vector() {
    // The cube is [[37, 54], [81, 118]].
    for (flags, exact, rounded) in [
        ("", "37, 54\n81, 118", "37.00, 54.00\n81.00, 118.0"),
        ("--left -1,1/2", "7/2, 5", "3.500, 5.000"),
        ("--right 1,1", "91, 199", "91.00, 199.0"),
        ("--left 0,1 --right 2,-1", "44", "44.00"),
    ] {
        assert_eq!(power(flags, "[1 2; 3 4]", "3"), exact);
        assert_eq!(power(&format!("--digits 4 {flags}"), "[1 2; 3 4]", "3"), rounded);
    }
    assert_eq!(power("", "[1 2; 3 4]", "-1"), "-2, 1\n3/2, -1/2");
    assert_eq!(power("--digits 2", "-3 0; 1 2", "-1"), "-0.33, 0\n0.17, 0.50");
    assert_eq!(power("--right 1,0", "1 0; 0 2", "-10^18"), "1, 0");
    assert_eq!(power("--right 0,0", "1 1; 1 0", "-10^18"), "0, 0");
    assert_eq!(power("", "1e3", "2"), "1000000");
    assert_eq!(power("--left 0,1 --right 1,1", "2 0; 0 1", "10^30"), "1");
}

#[test]
fn residues_and_decimals_are_those_of_the_terms() {
    let flags = ["--mod 10^9", "--mod 2^64", "--mod 2^70", "--mod 10^30+57", "--digits 30"];
    for (flags, n) in flags.into_iter().flat_map(|x| [(x, "10^18"), (x, "-1001"), (x, "10^40")]) {
        let term = [&["term"], &Vec::from_iter(flags.split(' '))[..], &["coeffs = [1, 1]", n]];
        let sides = format!("{flags} --left 1,0 --right 0,1");
        assert_eq!(power(&sides, "{{1, 1}, {1, 0}}", n), answer(&term.concat()), "{flags} {n}");
    }
}

#[test]
fn decimals_are_exact_and_ties_go_to_even() {
    let chain = "[[0.9, 0.1], [0.5, 0.5]]";
    assert_eq!(power("--left 1,0", chain, "2"), "43/50, 7/50");
    assert_eq!(
        power("--digits 20 --left 1,0", chain, "10^100"),
        "0.83333333333333333333, 0.16666666666666666667"
    );
    assert_eq!(power("--digits 1", "0.15 0.25; 0 0.35", "1"), "0.2, 0.2\n0, 0.4");
    assert_eq!(power("--digits 3 --left 1,-1 --right 1,1", chain, "10^18"), "0");
    assert_eq!(
        power("--digits 3 --right 1,1", "0.1 0; 0 1", "10^18"),
        "1.00e-1000000000000000000, 1.00"
    );
}

#[test]
fn the_rule_feeds_the_other_subcommands() {
    let file = scratch("power").join("triangle.mtx");
    fs::write(&file, "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n2 1\n3 1\n3 2\n")
        .unwrap();
    for (modulus, expected) in
        [(&[][..], "342"), (&["--mod", "100"], "42"), (&["--mod", "2^64"], "342")]
    {
        let call = ["power", "--rule", "--left", "1,0,0", "--right", "-", file.to_str().unwrap()];
        let rule = linrec_with_input(&[&call, modulus].concat(), b"1\n0\n0\n").answer();
        assert_eq!(answer(&["term", &rule, "10"]), expected);
    }
}

#[test]
fn faults_are_named() {
    for (arguments, status, message) in [
        (
            &["[[1,2],[3]]", "2"][..],
            1,
            "row 2 has length 1, and row 1 has 2\n  [[1,2],[3]]\n          ^",
        ),
        (&["--right", "1,2,3", "1 2; 3 4", "2"], 1, "--right: the vector has length 3"),
        (&["1 2; 2 4", "-1"], 1, "no inverse"),
        (&["--mod", "10", "0.5", "1"], 1, "2"),
        (&["2", "10^18"], 1, "--digits"),
        (&["missing.csv", "2"], 1, "cannot read"),
        (&["--left", "-", "-", "2"], 2, "standard input"),
        (&["--rule", "1"], 2, "--left"),
        (&["1"], 2, "<N>"),
    ] {
        let outcome = linrec(&[&["power"], arguments].concat());
        assert!(outcome.status == Some(status) && outcome.stderr.contains(message), "{outcome:?}");
    }
}
