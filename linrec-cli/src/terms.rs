//! `linrec terms`: a stream of consecutive terms.

use std::fmt::Display;
use std::io::Write;
use std::time::{Duration, Instant};

use linrec::front_end::TermValue;
use linrec::{BigInt, Error, Sequence};

use crate::arguments::{TermsArguments, TermsFormat};
use crate::console::Console;
use crate::failure::Failure;
use crate::{formula, number};

/// Slow terms do not wait longer than this in the buffer.
const FLUSH_INTERVAL: Duration = Duration::from_millis(100);
/// A word takes about as long to print as the clock takes to read.
const WORDS_BETWEEN_CLOCK_READS: u64 = 256;

/// An exact term, a residue, or a decimal.
trait PrintedTerm: Display {
    /// Whether JSON has no number for it.
    fn is_fraction(&self) -> bool {
        false
    }

    fn is_word(&self) -> bool {
        false
    }
}

impl PrintedTerm for String {}

impl PrintedTerm for TermValue {
    fn is_fraction(&self) -> bool {
        matches!(self, Self::Fraction(_))
    }

    fn is_word(&self) -> bool {
        matches!(self, Self::Word(_))
    }
}

pub fn run(arguments: &TermsArguments, console: &mut Console) -> Result<(), Failure> {
    let count = number::count("--count", &arguments.count)?;
    let from = number::index("--from", arguments.from.as_deref())?;
    let digits = number::digits(arguments.digits.as_deref())?;
    let formula = formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    let index = from.unwrap_or(formula.exact.offset().into());
    console.progress.set(|| "jumping to the first term".to_owned());
    let (sequence, format) = (formula.sequence()?, arguments.format);
    let Some(digits) = digits else {
        return print(sequence.terms_from(&index)?.map(Ok), index, count, format, console);
    };
    // A start without a term is refused before anything is printed.
    let mut terms = sequence.terms_in_digits(&index, digits)?;
    let first = terms.next().transpose()?;
    print(first.map(Ok).into_iter().chain(terms), index, count, format, console)
}

fn print(
    terms: impl Iterator<Item = Result<impl PrintedTerm, Error>>,
    mut index: BigInt,
    count: u64,
    format: TermsFormat,
    console: &mut Console,
) -> Result<(), Failure> {
    let mut last_flush = Instant::now();
    let [opening, separator, closing] = match format {
        TermsFormat::List => ["", ", ", "\n"],
        TermsFormat::BFile => ["", "", ""],
        TermsFormat::Json | TermsFormat::JsonStrings => ["[", ", ", "]\n"],
    };
    write!(console, "{opening}")?;
    for (position, term) in (0..count).zip(terms) {
        let (term, separator) = (term?, if position == 0 { "" } else { separator });
        match (format, term.is_fraction()) {
            (TermsFormat::BFile, _) => {
                writeln!(console, "{index} {term}")?;
                index += 1;
            }
            (TermsFormat::Json, true) | (TermsFormat::JsonStrings, _) => {
                write!(console, "{separator}\"{term}\"")?
            }
            _ => write!(console, "{separator}{term}")?,
        }
        let reads_clock = position % WORDS_BETWEEN_CLOCK_READS == 0 || !term.is_word();
        if reads_clock && last_flush.elapsed() >= FLUSH_INTERVAL {
            console.flush()?;
            console.progress.set(|| format!("printed {} of {count} terms", position + 1));
            console.progress.set_printed((position + 1) as f64 / count as f64);
            last_flush = Instant::now();
        }
    }
    Ok(write!(console, "{closing}")?)
}
