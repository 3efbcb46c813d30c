//! `guess`. The layouts of its input are tested beside their reader.

use std::fs;

use crate::reference::{Rule, fraction, joined, plain_loop, random_words};
use crate::run::{FIBONACCI, answer, linrec, linrec_with_input, scratch};

#[test]
fn the_formula_alone_goes_to_stdout_and_the_spare_terms_to_stderr() {
    let outcome = linrec(&["guess", "0", "1", "1,", "2,", "3", "5", "8", "..."]);
    assert_eq!(outcome.answer(), FIBONACCI);
    assert!(outcome.stderr.starts_with("note: 3 spare terms confirm"), "{}", outcome.stderr);

    let outcome = linrec(&["guess", "0,1,1,2"]);
    assert_eq!(outcome.answer(), FIBONACCI);
    assert!(outcome.stderr.starts_with("warning: 0 spare terms"), "{}", outcome.stderr);
}

#[test]
fn a_guess_gives_the_terms_that_were_held_back() {
    let mut small = random_words(1).map(|word| i128::from(word % 19) - 9);
    let random = |order: usize| {
        let values = Vec::from_iter(small.by_ref().take(2 * order + order % 3));
        Rule::new(&values[..order], &values[order..], 0).terms(40)
    };
    let mut lists: Vec<_> = (1..=8).map(random).collect();
    lists.push(plain_loop(
        &[fraction(1, 2), fraction(-2, 3)],
        &[fraction(6, 1), fraction(1, 5)],
        40,
    ));
    lists.push(vec![fraction(0, 1); 40]);
    for terms in lists {
        let formula = answer(&["guess", "--offset", "-2", &joined(&terms[..24], ", ")]);
        assert_eq!(
            answer(&["terms", "--from", "-2", "--count", "40", &formula]),
            joined(terms, ", ")
        );
    }
}

#[test]
fn a_guess_carries_its_modulus() {
    let rule = Rule::new(&[1 << 100, -5, 3], &[1, -2, 3], 0);
    for prime in ["2", "10^9+7", "2^127-1"] {
        let formula = answer(&["guess", "--mod", prime, &joined(rule.terms(10), " ")]);
        let expected = answer(&["term", "--mod", prime, &rule.formula(), "10^18"]);
        assert_eq!(answer(&["term", &formula, "10^18"]), expected, "{formula}");
    }
}

#[test]
fn each_format_of_terms_is_read_back() {
    let formula = "a(n) = -3*a(n-1) + a(n-2), a(5) = 1/2, a(6) = -4";
    for (format, offset) in [("list", "5"), ("json", "5"), ("json-strings", "5"), ("b-file", "99")]
    {
        let terms = answer(&["terms", "--format", format, formula]);
        let guess = linrec_with_input(&["guess", "--offset", offset, "-"], terms.as_bytes());
        assert_eq!(guess.answer(), formula);
    }
}

#[test]
fn the_encoding_of_a_file_changes_nothing() {
    let text = "# Signs\r\n\r\n1 1\r\n2 −2\r\n3 4\r\n4 −8\r\n...\r\n";
    let mut files = vec![[b"# Caf\xe9\n", text.as_bytes(), b"\x1a"].concat()];
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
        files.push(text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect());
        files.push(text.into_bytes());
    }
    let path = scratch("encodings").join("b000079.txt");
    for bytes in files {
        fs::write(&path, &bytes).unwrap();
        for outcome in
            [linrec(&["guess", path.to_str().unwrap()]), linrec_with_input(&["guess"], &bytes)]
        {
            assert_eq!(outcome.answer(), "a(n) = -2*a(n-1), a(1) = 1", "{bytes:?}");
        }
    }
}

#[test]
fn a_string_of_digits_with_a_modulus_is_a_list() {
    let outcome = linrec(&["guess", "--mod", "2", "110100111010"]);
    let spaced = answer(&["guess", "--mod", "2", "1 1 0 1 0 0 1 1 1 0 1 0"]);
    assert!(spaced.starts_with("a(n) = a(n-1) + a(n-3),"), "{spaced}");
    assert_eq!(outcome.answer(), spaced);
    assert!(outcome.stderr.contains("each digit"), "{}", outcome.stderr);
    assert_eq!(answer(&["guess", "--mod", "7", "01123516"]), format!("{FIBONACCI}, modulus = 7"));

    // Terms that only happen to have small digits.
    let doubling = "a(n) = 2*a(n-1), a(0) = 1, modulus = 7";
    assert_eq!(answer(&["guess", "--mod", "7", "1 2 4 1 16 32 64"]), doubling);

    for (modulus, terms) in [
        ("2", "1101 0011 1010"),
        ("2", "110 100 111 01"),
        ("2", "1 10 01 1"),
        ("2", "1101_0011"),
        ("2", "120100111010"),
        ("11", "1123582101"),
    ] {
        let outcome = linrec(&["guess", "--mod", modulus, terms]);
        assert_eq!(outcome.status, Some(1), "{terms}");
        assert!(outcome.stderr.contains("may be one term or"), "{}", outcome.stderr);
    }
}

#[test]
fn an_empty_argument_is_a_missing_term() {
    let outcome = linrec(&["guess", "1", "2", "", "8", "16", "32", "64", "128"]);
    assert_eq!(outcome.status, Some(1));
    assert!(outcome.stderr.contains("a term is missing"), "{}", outcome.stderr);
}

#[test]
fn a_blank_line_in_a_column_and_an_unused_offset_are_reported() {
    let outcome = linrec_with_input(&["guess"], b"1\n2\n\n4\n8\n");
    assert_eq!(outcome.answer(), "a(n) = 2*a(n-1), a(0) = 1");
    assert!(outcome.stderr.contains("the blank line above line 4"), "{}", outcome.stderr);
    let outcome = linrec_with_input(&["guess", "--offset", "5"], b"0 1\n1 2\n2 4\n");
    assert!(outcome.stderr.starts_with("note: ignored --offset"), "{}", outcome.stderr);
}

#[test]
fn a_header_is_reported() {
    let outcome = linrec_with_input(&["guess"], b"n,a(n)\n0,1\n1,2\n2,4\n");
    assert!(outcome.stderr.starts_with("note: ignored \"n,a(n)\"\n"), "{}", outcome.stderr);
}
