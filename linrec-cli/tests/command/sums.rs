//! `sum`, `limit` and `--digits`.

use crate::reference::{Fraction, Rule};
use crate::run::{FIBONACCI, answer, linrec};

/// The answer to a call with these options, which are separated by spaces.
fn ask(options: &str, formula: &str) -> String {
    answer(&Vec::from_iter(options.split(' ').chain([formula])))
}

#[test]
fn finite_sums_are_those_of_the_loop() {
    let rule = Rule::new(&[2, -3, 5], &[7, 1, -4, 2], -3);
    for (from, to) in [(-3, 0), (-2, 40), (17, 17), (9, 8)] {
        let terms = (-3..).zip(rule.terms(50)).filter(|(n, _)| (from..=to).contains(n));
        let sum = terms.map(|(_, term)| term).sum::<Fraction>().to_integer();
        let range = format!("sum --from {from} --to {to}");
        assert_eq!(ask(&range, &rule.formula()), sum.to_string());
        let decimal = ask(&format!("{range} --digits 30"), &rule.formula());
        assert_eq!(decimal.split('.').next().unwrap(), sum.to_string());
        for m in [1000, 1 << 64, 1 << 70, (1u128 << 89) - 1] {
            let residue = ask(&format!("{range} --mod {m}"), &rule.formula());
            assert_eq!(residue, ((&sum % m + m) % m).to_string());
        }
    }
    assert_eq!(ask("sum --from -3 --to 3", "2^n"), "127/8");
}

#[test]
fn infinite_sums_start_anywhere() {
    for (from, exact, decimal) in [(0, "3/2", "1.50"), (2, "1/6", "0.167"), (-2, "27/2", "13.5")] {
        assert_eq!(ask(&format!("sum --from {from}"), "1/3^n"), exact);
        assert_eq!(ask(&format!("sum --from {from} --digits 3"), "1/3^n"), decimal);
    }
}

#[test]
fn far_sums_in_decimals() {
    for (range, formula, expected) in [
        ("--to 10^18-2", FIBONACCI, "2.63e208987640249978733"),
        ("--from 10^18", "9/10^n", "1.00e-999999999999999999"),
        ("--from 10^18 --to 2*10^18", "3/10^n", "3.33e-1000000000000000000"),
        ("--from 10^35 --to 10^36", "9/10^n", "1.00e-99999999999999999999999999999999999"),
        ("--from 10^35 --to 10^35+1", "7*10^n", "7.70e100000000000000000000000000000000001"),
        ("--from 10^18 --to 2*10^18+1", "(-1)^n", "0"),
        ("--from 10^18 --to 10^18+1", "1.125*10^n/11", "1.12e1000000000000000000"),
        ("--to 10^18", "0.5625/2^n", "1.12"),
        ("--to 10^18", "0.5675/2^n", "1.13"),
    ] {
        assert_eq!(ask(&format!("sum --digits 3 {range}"), formula), expected, "{formula}");
    }
}

#[test]
fn a_stream_of_decimals_has_the_single_terms() {
    for (from, formula) in [(-5i64, "(-1)^n/8 + 1/8"), (-5, "n/2^n + 1/8"), (1 << 60, FIBONACCI)] {
        let indices = Vec::from_iter((from..from + 300).map(|n| n.to_string()));
        let call =
            ["term", "--digits", "2", formula].into_iter().chain(indices.iter().map(|n| &**n));
        let stream = ask(&format!("terms --digits 2 --count 300 --from {from}"), formula);
        assert_eq!(stream, answer(&Vec::from_iter(call)).replace('\n', ", "));
    }
}

#[test]
fn questions_without_an_answer() {
    for (call, status, cause) in [
        (&["limit", FIBONACCI][..], 1, "grow without bound"),
        (&["limit", "coeffs = [1], modulus = 7"], 1, "residues"),
        (&["sum", "(-1)^n"], 1, "oscillate"),
        (&["sum", "--digits", "3", "1 + 1/2^n"], 1, "not 0"),
        (&["sum", "--mod", "7", "1/2^n"], 1, "last index"),
        (&["sum", "--digits", "3", "--from", "-1", "coeffs = [0]"], 1, "backwards"),
        (
            &["terms", "--digits", "3", "--from", "-1", "--format", "json", "coeffs = [0]"],
            1,
            "backwards",
        ),
        (&["term", "--digits", "3", "coeffs = [1], modulus = 7", "1"], 1, "residues"),
        (&["term", "--digits", "3", "--mod", "7", FIBONACCI, "1"], 2, "cannot be used with"),
        (&["limit", "--digits", "0", "1/2^n"], 2, "--digits must be from 1"),
    ] {
        let outcome = linrec(call);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(status), ""), "{call:?}");
        assert!(outcome.stderr.contains(cause), "{outcome:?}");
    }
}
