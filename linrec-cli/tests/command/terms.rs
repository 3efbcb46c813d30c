//! `term` and `terms`.

use std::io::Read;
use std::process::{Command, Stdio};

use linrec::BigInt;

use crate::reference::{Rule, fraction, joined, plain_loop};
use crate::run::{FIBONACCI, LINREC, answer, linrec, linrec_with_input};

fn rules() -> [Rule; 4] {
    [
        Rule::new(&[1, 1], &[0, 1], 0),
        Rule::new(&[-3], &[5], -4),
        Rule::new(&[2, 0, -7], &[9, 9, -1, 4, 2], 3),
        Rule::new(&[1 << 70, -1, 0], &[1, -(1 << 90), 3], 1),
    ]
}

#[test]
fn exact_and_modular_terms_are_those_of_the_plain_loop() {
    for rule in rules() {
        let (formula, terms) = (rule.formula(), rule.terms(60));
        let indices = Vec::from_iter((rule.offset..).take(60).map(|index| index.to_string()));
        for modulus in ["", "1", "1000", "998244353", "18446744073709551616", &"9".repeat(40)] {
            let (flag, expected) = match modulus.parse::<BigInt>() {
                Err(_) => (vec![], terms.iter().map(|term| term.to_integer()).collect()),
                Ok(m) => {
                    let residues = terms.iter().map(|term| (term.to_integer() % &m + &m) % &m);
                    (vec!["--mod", modulus], Vec::from_iter(residues))
                }
            };
            let list = answer(&[&["terms", "--count", "60", &formula], &flag[..]].concat());
            assert_eq!(list, joined(&expected, ", "), "{formula} modulo {modulus}");
            let indices = indices.iter().map(String::as_str).collect();
            let lines = answer(&[vec!["term", &formula], indices, flag].concat());
            assert_eq!(lines, joined(&expected, "\n"), "{formula} modulo {modulus}");
        }
    }
}

#[test]
fn far_terms_are_those_of_matrix_powers() {
    for (rule, modulus) in rules().iter().zip([1_000_000_007, 1 << 64, (1 << 64) - 59, 10_000]) {
        let index = format!("10^18+{}", rule.offset);
        let term = answer(&["term", "--mod", &modulus.to_string(), &rule.formula(), &index]);
        assert_eq!(term, rule.far_term(10u64.pow(18), modulus).to_string());
    }
    // The last digit repeats after 60 terms, and 10^100 leaves the remainder 40.
    assert_eq!(answer(&["term", FIBONACCI, "10^100", "-10^100", "--mod", "10"]), "5\n5");
}

#[test]
fn fractions_are_exact_and_move_to_a_modulus() {
    let die = "coeffs = [1/6; 6], init = [0, 0, 0, 0, 0, 1]";
    let terms =
        plain_loop(&vec![fraction(1, 6); 6], &[0, 0, 0, 0, 0, 1].map(|x| fraction(x, 1)), 30);
    assert_eq!(answer(&["terms", "--count", "30", die]), joined(terms, ", "));
    assert_eq!(answer(&["term", die, "20"]), "134526474769/470184984576");
    assert_eq!(answer(&["term", "--mod", "998244353", die, "20"]), "749407381");
}

#[test]
fn integers_run_back_into_fractions() {
    let hanoi = "a(n) = 2*a(n-1) + 1, a(1) = 1";
    assert_eq!(answer(&["term", hanoi, "0", "-3"]), "0\n-7/8");
    assert_eq!(answer(&["terms", "--from", "-2", "--count", "5", hanoi]), "-3/4, -1/2, 0, 1, 3");
    assert_eq!(answer(&["term", "--mod", "9", hanoi, "-1"]), "4");
}

#[test]
fn a_long_term_has_all_its_digits() {
    let term = answer(&["term", "a(n) = 10*a(n-1) + 7, a(0) = 0", "200000"]);
    assert!(term == "7".repeat(200_000));
}

#[test]
fn each_format_lays_out_the_same_terms() {
    let halves = "a(n) = -a(n-1)/2, a(-1) = 2";
    for (format, three, none) in [
        ("list", "2, -1, 1/2\n", "\n"),
        ("b-file", "-1 2\n0 -1\n1 1/2\n", ""),
        ("json", "[2, -1, \"1/2\"]\n", "[]\n"),
    ] {
        let output =
            |count| linrec(&["terms", "--format", format, "--count", count, halves]).stdout;
        assert_eq!([output("3"), output("0")], [three, none]);
    }
    let far = ["terms", "--mod", "10", "--format", "b-file", "--from", "10^20", "--count", "2"];
    let lines = "100000000000000000000 5\n100000000000000000001 1";
    assert_eq!(answer(&[&far[..], &[FIBONACCI]].concat()), lines);
}

#[test]
fn the_offset_applies_only_where_the_formula_has_none() {
    assert_eq!(answer(&["term", "--offset", "-5", "coeffs = [2], init = [1]", "0"]), "32");
    assert_eq!(answer(&["term", "--offset", "-5", FIBONACCI, "10"]), "55");
}

#[test]
fn a_formula_may_start_with_a_minus_hold_its_modulus_or_come_from_a_pipe() {
    assert_eq!(answer(&["term", "-a(n) = 2*a(n-1), a(0) = 1", "3"]), "-8");
    assert_eq!(answer(&["term", "coeffs = [2], modulus = 1000", "10", "--mod", "10^3"]), "24");
    let piped =
        linrec_with_input(&["term", "-", "12"], format!("\u{feff}{FIBONACCI}\r\n").as_bytes());
    assert_eq!(piped.answer(), "144");
}

#[test]
fn an_endless_stream_starts_at_once_and_ends_quietly_on_a_closed_pipe() {
    for ring in [&[][..], &["--mod", "1000"]] {
        let mut command = Command::new(LINREC);
        command.args(["terms", "--count", "10^30", FIBONACCI]).args(ring);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut start = [0; 13];
        child.stdout.take().unwrap().read_exact(&mut start).unwrap();
        assert_eq!(&start, b"0, 1, 1, 2, 3");
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

/// `script` of util-linux gives the command a terminal. The work ends when that terminal closes.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "it needs `script`, and waits for a second"]
fn long_work_shows_progress_on_a_terminal() {
    use std::io::{BufRead, BufReader};

    let endless =
        r#"exec timeout 60 "$LINREC" terms --mod 7 --count 10^18 'coeffs = [1, 1]' > /dev/null"#;
    let mut script = Command::new("script");
    script.args(["-qfc", endless, "/dev/null"]).env("LINREC", LINREC).env("SHELL", "/bin/sh");
    let mut terminal = script.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut drawings = BufReader::new(terminal.stdout.as_mut().unwrap()).split(b'\r');
    let line = drawings.nth(1).map(|line| String::from_utf8(line.unwrap()).unwrap());
    terminal.kill().unwrap();
    terminal.wait().unwrap();
    let line = line.expect("a line is drawn");
    assert!(
        line.starts_with("printed ") && line.contains(" of 1000000000000000000 terms ("),
        "{line}"
    );
}

#[test]
fn json_strings_quotes_every_term() {
    let terms = |rest: &[&str]| answer(&[&["terms", "--format", "json-strings"], rest].concat());
    assert_eq!(terms(&["--count", "3", "a(n) = -1/2^n"]), r#"["-1", "-1/2", "-1/4"]"#);
    assert_eq!(terms(&["--count", "1", "--from", "53", "2^n + 1"]), r#"["9007199254740993"]"#);
    assert_eq!(terms(&["--count", "2", "--mod", "5", "7^n"]), r#"["1", "2"]"#);
    assert_eq!(terms(&["--count", "0", "7^n"]), "[]");
}

#[test]
fn the_kind_of_line_break_in_a_formula_changes_nothing() {
    for end in ["\n", "\r\n", "\r", "\u{85}", "\u{2028}"] {
        let text = ["a(0) = 0", "a(1) = 1", "a(n) = a(n-1)", "  + a(n-2)", ""].join(end);
        let outcome = crate::run::linrec_with_input(&["term", "-", "12"], text.as_bytes());
        assert_eq!(outcome.answer(), "144", "{end:?}");
    }
}

#[test]
fn a_formula_is_worked_out_in_the_ring_of_the_flag() {
    // The first term alone has billions of digits.
    let formula = "a(n) = 3^n for n >= 10000000000";
    assert_eq!(answer(&["term", "--mod", "7", formula, "10^10 + 1"]), "5");
}
