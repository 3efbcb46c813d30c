//! The ways to reduce a signed row to a window entry, each with its bounds.
//!
//! Montgomery's reduction gives t/2^64 modulo an odd m. It takes off a multiple of m of at most
//! 2^63·m, so its result is at most |t|/2^64 + m/2.
//!
//! Barrett's takes q·m from t, where q is the high word of t times the rounded 2^64/m. That rounding
//! moves the quotient by at most |t|/2^65, which is a quarter for any word.

use crate::ring::{Ring, Wrapping};

const HIGH: &str = "#define LINREC_HIGH(a, b) ((int64_t)((__int128_t)(a) * (b) >> 64))";

/// Below 4, Barrett's constants do not fit a signed word.
pub(super) const MIN_LAZY_MODULUS: u128 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RowReduction {
    Montgomery(RowSize),
    Barrett(RowSize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RowSize {
    OneWord,
    /// Two words, that one reduction brings near the modulus.
    TwoWords,
    /// Two words, that a first reduction brings down to one.
    Large,
}

use RowReduction::{Barrett, Montgomery};
use RowSize::{Large, OneWord, TwoWords};

impl RowReduction {
    /// Those for a constant modulus, the fastest first.
    pub fn candidates(modulus: u128) -> [Self; 3] {
        [OneWord, TwoWords, Large].map(if modulus % 2 == 1 { Montgomery } else { Barrett })
    }

    pub fn takes(self, modulus: u128) -> bool {
        let max = if matches!(self, Montgomery(_)) { 1 << 62 } else { 1 << 60 };
        (MIN_LAZY_MODULUS..=max).contains(&modulus)
    }

    pub fn is_one_word(self) -> bool {
        matches!(self, Montgomery(OneWord) | Barrett(OneWord))
    }

    /// An entry is held times 2^64 to this power.
    pub fn radix_power(self) -> u32 {
        match self {
            Montgomery(Large) => 2,
            Montgomery(_) => 1,
            Barrett(_) => 0,
        }
    }

    /// The largest magnitude of a row.
    pub fn max_row(self, modulus: u128) -> u128 {
        match self {
            Montgomery(OneWord) => i64::MAX as u128,
            Montgomery(TwoWords) => modulus << 63,
            Montgomery(Large) => 1 << 126,
            // The margin is for the multiple of m that is taken off.
            Barrett(size) => ((1 << 63) - 2 * modulus) << ignored_bits(size, modulus),
        }
    }

    /// The largest magnitude of a reduced row.
    pub fn max_entry(self, modulus: u128) -> u128 {
        2 + match self {
            Montgomery(OneWord | Large) => modulus / 2,
            Montgomery(TwoWords) => modulus,
            Barrett(OneWord) => modulus * 3 / 4,
            Barrett(TwoWords) => modulus * 3 / 2,
            Barrett(Large) => modulus * 9 / 16,
        }
    }

    /// The lines that define `LINREC_HIGH` and `LINREC_REDUCE`, given the constant `m`.
    pub fn definitions(self, modulus: u128) -> Vec<String> {
        let reduce = match self {
            Montgomery(Large) => [montgomery("ONCE", modulus), twice("ONCE", "ONCE")].concat(),
            Montgomery(_) => montgomery("REDUCE", modulus),
            Barrett(OneWord) => narrow_barrett("REDUCE"),
            Barrett(TwoWords) => wide_barrett("REDUCE", "m", ignored_bits(TwoWords, modulus)),
            Barrett(Large) => [
                vec!["const int64_t multiple = ((int64_t)1 << 60) / m * m;".to_owned()],
                wide_barrett("TO_WORD", "multiple", ignored_bits(Large, modulus)),
                narrow_barrett("TO_ENTRY"),
                twice("TO_WORD", "TO_ENTRY"),
            ]
            .concat(),
        };
        [vec![HIGH.to_owned()], reduce].concat()
    }
}

/// 1/`odd` modulo 2^64.
pub(super) fn word_inverse(odd: u64) -> u64 {
    Wrapping::<u64>::new().inverse(&odd).expect("the number is odd")
}

/// The low bits of a row that Barrett's first quotient ignores. They make at most a quarter of its
/// divisor, so the remainder is at most 3/2 of that.
fn ignored_bits(size: RowSize, modulus: u128) -> u32 {
    match size {
        OneWord => 0,
        TwoWords => modulus.ilog2() - 2,
        // The divisor is a multiple of m from 2^59 to 2^60.
        Large => 57,
    }
}

fn montgomery(name: &str, modulus: u128) -> Vec<String> {
    vec![
        format!("const uint64_t inverse = {}u;", word_inverse(modulus as u64)),
        format!(
            "#define LINREC_{name}(t) \
             ((int64_t)((__int128_t)(t) >> 64) - LINREC_HIGH((int64_t)((uint64_t)(t) * inverse), m))"
        ),
    ]
}

fn narrow_barrett(name: &str) -> Vec<String> {
    vec![
        "const int64_t inverse = (int64_t)((((__int128_t)1 << 64) + m / 2) / m);".to_owned(),
        format!("#define LINREC_{name}(t) ((t) - LINREC_HIGH((t) + m / 2, inverse) * m)"),
    ]
}

fn wide_barrett(name: &str, divisor: &str, ignored_bits: u32) -> Vec<String> {
    let power = format!("((__int128_t)1 << {})", 64 + ignored_bits);
    vec![
        format!("const int64_t ratio = (int64_t)(({power} + {divisor} / 2) / {divisor});"),
        format!(
            "#define LINREC_{name}(t) ((int64_t)((uint64_t)(t) - \
             (uint64_t)LINREC_HIGH((int64_t)((t) >> {ignored_bits}), ratio) * {divisor}))"
        ),
    ]
}

fn twice(first: &str, second: &str) -> Vec<String> {
    vec![format!("#define LINREC_REDUCE(t) LINREC_{second}(LINREC_{first}(t))")]
}
