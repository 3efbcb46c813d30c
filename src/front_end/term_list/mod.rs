//! Text → cells → terms: which cells are a header, which are indices, and which belong together.
//!
//! Where two readings would give different terms, there is a doubt and no result.

mod cells;
mod digits;
mod doubt;
mod frame;
mod list;
mod table;
#[cfg(test)]
mod tests;
mod value;

use std::ops::Range;

use num_bigint::BigUint;

pub(super) use self::cells::{Above, Cell, Gap, cells};
use self::cells::{MAX_CELLS, lines};
pub(super) use self::doubt::doubt_at;
use self::frame::{check_header, drop_brackets, drop_ellipsis, header_length};
use self::value::values;
pub(super) use self::value::{check_points, exact_value, starts_as_number};
use crate::algebra::ParseError;
use crate::ring::Fraction;

/// The terms of a list, a column or a b-file, and what a user should know of how they were read.
///
/// The page on [the command](crate::manual::command#guess) has the forms.
///
/// ```
/// use linrec::front_end::TermList;
///
/// let list = TermList::parse("n,a(n)\n5,8\n6,13\n7,21", None)?;
/// assert_eq!((list.terms.len(), list.offset, list.header), (3, Some(5), Some(0..6)));
/// assert_eq!(TermList::parse("610\n987\n1,597", None).unwrap_err().span(), 8..13);
/// # Ok::<(), linrec::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TermList {
    /// The terms, exactly. There may be none.
    pub terms: Vec<Fraction>,
    /// The first index, if the input has a column of them.
    pub offset: Option<i64>,
    /// The title, header or label before the first number, in bytes of the text.
    pub header: Option<Range<usize>>,
    /// The first line of a column that follows a blank one, which may have been an empty cell.
    pub after_blank_line: Option<usize>,
    /// Whether the terms are the digits of one string.
    pub is_string: bool,
}

impl TermList {
    /// Reads the terms. With a `modulus` up to 10, one string of digits is a list too.
    ///
    /// # Errors
    /// If the text has no reading or more than one, or more than 2^24 numbers.
    pub fn parse(text: &str, modulus: Option<&BigUint>) -> Result<Self, ParseError> {
        let cells: Vec<_> = cells(text).take(MAX_CELLS + 1).collect();
        if cells.len() > MAX_CELLS {
            return Err(ParseError::new(format!("the input has more than {MAX_CELLS} numbers")));
        }
        read(cells, modulus)
    }
}

fn read(mut cells: Vec<Cell>, modulus: Option<&BigUint>) -> Result<TermList, ParseError> {
    let header: Vec<_> = cells.drain(..header_length(&cells)).collect();
    check_header(&header)?;
    drop_ellipsis(&mut cells);
    let is_enclosed = drop_brackets(&mut cells);
    drop_ellipsis(&mut cells);
    let (count, mut after_blank_line) = (cells.len(), None);
    if let Some(modulus) = modulus {
        cells = digits::split(cells, modulus)?;
    }

    let lines: Vec<_> = lines(&cells).collect();
    let is_table = table::is_table(&lines, is_enclosed);
    let (offset, terms) = if is_table {
        table::read(&lines, self::lines(&header).next_back())?
    } else {
        let terms = values(&cells)?;
        if !is_enclosed {
            list::check_wrapping(&lines)?;
        }
        list::check_separators(&lines)?;
        list::check_holes(&cells, is_enclosed)?;
        (None, terms)
    };
    // Indices would show a missing term, and they are no digits of a string.
    if offset.is_none() {
        if let Some(modulus) = modulus {
            digits::check_blocks(&cells, modulus)?;
        }
        let after_blank = cells.iter().skip(1).find(|cell| cell.above == Above::BlankLine);
        after_blank_line = after_blank.filter(|_| is_table).map(|cell| cell.line);
    }
    let header = header.first().zip(header.last()).map(|(first, last)| first.start..last.end());
    Ok(TermList { terms, offset, header, after_blank_line, is_string: cells.len() > count })
}
