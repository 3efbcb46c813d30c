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
    for (format, offset) in [("list", "5"), ("json", "5"), ("b-file", "99")] {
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
fn a_header_is_reported() {
    let outcome = linrec_with_input(&["guess"], b"n,a(n)\n0,1\n1,2\n2,4\n");
    assert!(outcome.stderr.starts_with("note: ignored \"n,a(n)\"\n"), "{}", outcome.stderr);
}
