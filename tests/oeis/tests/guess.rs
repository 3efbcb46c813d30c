//! Real recurrences from their published terms alone.

use linrec::prelude::*;
use linrec_oeis::{Row, rows};

/// The rows with at least twice as many terms as initial values.
const ELIGIBLE_ROWS: usize = 2791;

fn published(row: &Row) -> Recurrence<Integers> {
    Recurrence::new(Integers, &row.coeffs, &row.init).unwrap().with_offset(row.offset)
}

#[test]
fn each_row_with_enough_terms_is_recovered() {
    let (mut recovered, mut shorter) = (0, 0);
    for row in rows().iter().filter(|row| row.terms.len() >= 2 * row.init.len()) {
        let guess = Recurrence::guess(Integers, &row.terms).unwrap().with_offset(row.offset);
        assert!(guess.is_determined(), "{}", row.id);
        assert!(guess.order() <= row.coeffs.len() && guess.init().len() <= row.init.len());
        // The published rule, by a plain loop, past all that was given.
        let mut terms = row.init.clone();
        while terms.len() < row.terms.len() + 50 {
            terms.push(row.coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
        }
        let guessed: Vec<_> = guess.try_terms_from(row.offset).unwrap().take(terms.len()).collect();
        assert_eq!(guessed, terms, "{}", row.id);
        assert_eq!(*guess, published(row).minimal().unwrap(), "{}", row.id);
        (recovered, shorter) =
            (recovered + 1, shorter + usize::from(guess.order() < row.coeffs.len()));
    }
    println!("{recovered} rows recovered, {shorter} with a lower order than the published one");
    assert_eq!(recovered, ELIGIBLE_ROWS);
}

#[test]
fn the_last_term_has_the_estimated_digits() {
    for row in rows().iter().filter(|row| row.coeffs.len() <= 64) {
        let last = u64::try_from(row.offset + row.terms.len() as i64 - 1).unwrap();
        let digits = row.terms.last().unwrap().magnitude().to_string();
        let estimate = published(row).approx_digits(last).unwrap() as usize;
        let is_close = digits.starts_with("999999999999") && estimate == digits.len() + 1;
        assert!(estimate == digits.len() || is_close, "{}: {estimate} for {digits}", row.id);
    }
}
