//! Every real recurrence through `Recurrence`, exact and modular.

use std::fmt::Debug;

use linrec::prelude::*;
use linrec_oeis::{Row, rows};

/// Each published term by a jump of its own, and all of them by single steps.
fn check<R: Ring<Elem: PartialEq + Debug>>(row: &Row, ring: R, term: impl Fn(&BigInt) -> R::Elem) {
    let sequence = Recurrence::new(ring, &row.coeffs, &row.init).unwrap().with_offset(row.offset);
    let terms: Vec<_> = row.terms.iter().map(term).collect();
    for (index, term) in (row.offset..).zip(&terms) {
        assert_eq!(sequence.try_nth(index).as_ref(), Ok(term), "{}({index})", row.id);
    }
    for skip in [0, terms.len() / 2] {
        let stepped = sequence.try_terms_from(row.offset + skip as i64).unwrap();
        assert_eq!(Vec::from_iter(stepped.take(terms.len() - skip)), terms[skip..], "{}", row.id);
    }
}

#[test]
fn exact() {
    rows().iter().for_each(|row| check(row, Integers, BigInt::clone));
}

#[test]
fn modular() {
    for row in rows() {
        for m in [2, 998_244_353, 1_000_000_008, u64::MAX] {
            check(&row, Modulo::new(m).unwrap(), |term| ((term % m + m) % m).try_into().unwrap());
        }
    }
}
