//! Real recurrences through the real macro.

use std::sync::LazyLock;

use linrec::prelude::*;
use linrec_oeis::{Row, rows};

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(rows);

fn check(id: &str, sequence: &(impl Sequence<Term = BigInt> + IntegerSequence)) {
    let row = ROWS.iter().find(|row| row.id == id).unwrap();
    for (index, term) in (row.offset..).zip(&row.terms) {
        assert_eq!(sequence.try_nth(index).as_ref(), Ok(term), "a({index})");
    }
    for m in [10_007, 1_000_000_008, u64::MAX] {
        for (index, term) in (row.offset..).zip(&row.terms) {
            let residue = sequence.try_nth_mod(index, m).map(BigInt::from);
            assert_eq!(residue, Ok((term % m + m) % m), "a({index}) mod {m}");
        }
        // Published indices are mostly within the table of leading windows, so go far as well.
        let (far, looped) =
            (u64::MAX / 5, Recurrence::new(Modulo::new(m).unwrap(), &row.coeffs, &row.init));
        assert_eq!(sequence.nth_mod(far, m), looped.unwrap().with_offset(row.offset).nth(far));
    }
}

include!(concat!(env!("OUT_DIR"), "/rows.rs"));
