//! `linrec terms`: a stream of consecutive terms.

use std::io::Write;
use std::time::{Duration, Instant};

use linrec::Sequence;
use linrec::front_end::TermValue;

use crate::arguments::{TermsArguments, TermsFormat};
use crate::console::Console;
use crate::failure::Failure;
use crate::{formula, number};

/// Slow terms do not wait longer than this in the buffer.
const FLUSH_INTERVAL: Duration = Duration::from_millis(100);
/// A word takes about as long to print as the clock takes to read.
const WORDS_BETWEEN_CLOCK_READS: u64 = 256;

pub fn run(arguments: &TermsArguments, console: &mut Console) -> Result<(), Failure> {
    let count = number::count("--count", &arguments.count)?;
    let from = arguments.from.as_deref().map(|text| number::integer("--from", text)).transpose()?;
    let formula = formula::read(&arguments.formula, arguments.modulus.as_deref(), console)?;
    let mut index = from.unwrap_or(formula.exact.offset().into());
    console.progress.set(|| "jumping to the first term".to_owned());
    let terms = formula.sequence()?.terms_from(&index)?;

    let (format, mut last_flush) = (arguments.format, Instant::now());
    let [opening, separator, closing] = match format {
        TermsFormat::List => ["", ", ", "\n"],
        TermsFormat::BFile => ["", "", ""],
        TermsFormat::Json | TermsFormat::JsonStrings => ["[", ", ", "]\n"],
    };
    write!(console, "{opening}")?;
    for (position, term) in (0..count).zip(terms) {
        let separator = if position == 0 { "" } else { separator };
        match (format, &term) {
            (TermsFormat::BFile, _) => {
                writeln!(console, "{index} {term}")?;
                index += 1;
            }
            (TermsFormat::Json, TermValue::Fraction(_)) | (TermsFormat::JsonStrings, _) => {
                write!(console, "{separator}\"{term}\"")?
            }
            _ => write!(console, "{separator}{term}")?,
        }
        let reads_clock =
            position % WORDS_BETWEEN_CLOCK_READS == 0 || !matches!(term, TermValue::Word(_));
        if reads_clock && last_flush.elapsed() >= FLUSH_INTERVAL {
            console.flush()?;
            console.progress.set(|| format!("printed {} of {count} terms", position + 1));
            console.progress.set_printed((position + 1) as f64 / count as f64);
            last_flush = Instant::now();
        }
    }
    Ok(write!(console, "{closing}")?)
}
