//! Reads `recurrences.tsv`: data from The On-Line Encyclopedia of Integer Sequences, CC BY-SA 4.0.

use linrec::BigInt;

/// A recurrence with its published terms.
#[derive(Debug)]
pub struct Row {
    pub id: String,
    pub offset: i64,
    /// Newest first.
    pub coeffs: Vec<BigInt>,
    pub init: Vec<BigInt>,
    /// From `offset` on.
    pub terms: Vec<BigInt>,
}

/// Every row of the file.
pub fn rows() -> Vec<Row> {
    let list = |text: &str| text.split(',').map(|number| number.parse().unwrap()).collect();
    let row = |line: &str| {
        let [id, offset, coeffs, init, terms] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("expected five columns: {line}")
        };
        let offset = offset.parse().unwrap();
        Row {
            id: id.to_owned(),
            offset,
            coeffs: list(coeffs),
            init: list(init),
            terms: list(terms),
        }
    };
    include_str!(env!("RECURRENCES_TSV")).lines().skip(1).map(row).collect()
}
