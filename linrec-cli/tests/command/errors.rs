//! Exit statuses and messages.

use crate::run::{FIBONACCI, linrec, linrec_with_input};

#[track_caller]
fn assert_refused(status: i32, arguments: &[&str], cause: &str) {
    let outcome = linrec(arguments);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(status), ""), "{arguments:?}");
    assert!(outcome.stderr.contains(cause), "{arguments:?}: {}", outcome.stderr);
}

#[test]
fn input_without_an_answer_has_status_1() {
    for (arguments, cause) in [
        (&["term", "a(n) = a(n-1) + a(n-2), a(0) = 1", "5"][..], "a(1)"),
        (&["term", "", "5"], "error: "),
        (&["terms", "1, 1, 2, 3, 5, 8"], "linrec guess"),
        (&["term", FIBONACCI, "10^18"], "--mod"),
        (&["term", "--mod", "4", "coeffs = [2]", "-1"], "backwards"),
        (&["term", "coeffs = [1, 0]", "-1"], "backwards"),
        (&["terms", "--mod", "9", "coeffs = [1/6]"], "denominator 6"),
        (&["info", "--mod", "9", "coeffs = [1/6]"], "denominator 6"),
        (&["guess"], "no terms"),
        (&["guess", "no-such-file.txt"], "cannot read `no-such-file.txt`"),
        (
            &["guess", "2", "3", "5", "7", "11", "13", "17", "19", "23"],
            "no rule is determined by 9 terms",
        ),
        (&["guess", "--mod", "10", "1", "2", "4", "8"], "prime"),
        (&["guess", "--mod", "7", "1", "1/7", "1/49"], "denominator 7"),
        (&["rows", "coeffs = [1; 33]"], "order 33"),
        (&["emit", "--mod", "7", "coeffs = [1; 4097]"], "order 4097"),
        (&["emit", "--mod", "2^64+1", FIBONACCI], "at most 2^64"),
        (&["emit", "coeffs = [1/2]"], "--mod"),
        (&["emit", "coeffs = [2^63]"], "--mod"),
    ] {
        assert_refused(1, arguments, cause);
    }
}

#[test]
fn a_wrong_call_has_status_2() {
    for (arguments, cause) in [
        (&[][..], "Usage"),
        (&["term", FIBONACCI], "<INDEX>"),
        (&["term", "10", FIBONACCI], "the formula comes first"),
        (&["term", FIBONACCI, "1..5"], "linrec terms"),
        (&["emit", "--lang", "c", "--name", "int", FIBONACCI], "reserves"),
        (&["term", FIBONACCI, "10.000"], "may separate thousands"),
        (&["term", FIBONACCI, "1", "1/2"], "the index"),
        (&["term", FIBONACCI, "9^9^9^9"], "the index"),
        (&["term", "-m", "7", FIBONACCI, "1"], "-m"),
        (&["term", "--mod", "0", FIBONACCI, "1"], "at least 1"),
        (&["term", "--mod", "-7", FIBONACCI, "1"], "at least 1"),
        (&["term", "--mod", "7", "coeffs = [2], modulus = 9", "1"], "the formula says 9"),
        (&["term", "--offset", "2^63", FIBONACCI, "1"], "--offset"),
        (&["terms", "--count", "-1", FIBONACCI], "--count"),
        (&["rows"], "FORMULA"),
        (&["rows", "--order", "0"], "from 1 to 32"),
        (&["rows", "--order", "33"], "from 1 to 32"),
        (&["rows", "--order", "2", FIBONACCI], "cannot be used with"),
        (&["emit", "--lang", "cobol", FIBONACCI], "cobol"),
        (&["emit", "--name", "f(){}", FIBONACCI], "--name"),
    ] {
        assert_refused(2, arguments, cause);
    }
}

#[test]
fn no_message_names_a_rust_function() {
    for (arguments, cause) in [
        (&["term", "coeffs = 5", "1"][..], "takes a list"),
        (&["term", "a(n) = a(n-1) + 3^n, a(10^12) = 0", "1"], "too large to work out"),
        (&["term", FIBONACCI, "(9^999999)^999999"], "too large to work out"),
        (&["term", FIBONACCI, "10^18"], "bits"),
        (&["terms", "--from", "10^18", "coeffs = [3/2]"], "bits"),
        (&["term", "coeffs = [2], ring = 7", "1"], "`ring`"),
        (&["guess", "--mod", "2^64", "1", "2", "4"], "prime"),
    ] {
        let stderr = linrec(arguments).stderr;
        let names_rust = ["::", "recurrence!", "`over", "Rust"].iter().any(|x| stderr.contains(x));
        assert!(stderr.contains(cause) && !names_rust, "{arguments:?}: {stderr}");
    }
}

#[test]
fn a_reserved_name_is_refused() {
    let names = "restrict typeof constexpr co_await xor_eq asm std linux _Bool __int128_t uint64_t \
                 int_fast8_t INT64_MAX UINT64_C SIZE_MAX PTRDIFF_WIDTH printf pow sqrtf y1";
    for name in names.split(' ') {
        assert_refused(2, &["emit", "--name", name, FIBONACCI], "reserves");
    }
    for name in ["interest", "INTEREST", "_fib", "fib_t", "power", "f"] {
        let function = linrec(&["emit", "--name", name, FIBONACCI]).answer();
        assert!(function.contains(&format!("uint64_t {name}(")), "{function}");
    }
}

#[test]
fn an_error_underlines_its_part_of_the_formula() {
    let stderr = linrec(&["terms", "a(0) = 1,\na(n) = 2·a(n−1) + b(n−1)"]).stderr;
    let [_, line, marks] = Vec::from_iter(stderr.lines())[..] else { panic!("{stderr}") };
    assert_eq!(line, "  a(n) = 2·a(n−1) + b(n−1)");
    assert_eq!(marks.find('^'), line.chars().position(|c| c == 'b'));
}

#[test]
fn ignored_prose_is_reported_apart_from_the_answer() {
    let outcome = linrec(&["term", &format!("Fibonacci numbers: {FIBONACCI}."), "12"]);
    assert_eq!(outcome.answer(), "144");
    assert!(outcome.stderr.starts_with("note: ignored \"Fibonacci numbers"), "{}", outcome.stderr);
    assert_eq!(linrec(&["term", FIBONACCI, "12"]).stderr, "");
    assert!(linrec(&["term", "--offset", "3", FIBONACCI, "12"]).stderr.contains("starts at 0"));
}

#[test]
fn a_binary_file_is_named_as_such() {
    let outcome = linrec_with_input(&["guess"], b"PK\x03\x04\x14\x00\x06\x00");
    assert!(outcome.status == Some(1) && outcome.stderr.contains("is not text"), "{outcome:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn endless_input_and_a_full_disk_are_errors() {
    use std::fs::File;
    use std::process::Command;

    assert_refused(1, &["guess", "/dev/zero"], "longer than");
    let mut command = Command::new(crate::run::LINREC);
    command
        .args(["terms", FIBONACCI])
        .stdout(File::options().write(true).open("/dev/full").unwrap());
    let output = command.output().unwrap();
    assert!(output.status.code() == Some(1) && output.stderr.starts_with(b"error: cannot write"));
}
