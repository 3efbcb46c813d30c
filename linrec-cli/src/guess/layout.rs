//! Cells → terms: which are a header, which are indices, and which belong together.
//!
//! Where two readings would give different terms, there is a doubt and no result.

use std::ops::Range;

use linrec::BigUint;

use super::cells::{Above, Cell, lines};
use super::frame::{check_header, drop_brackets, drop_ellipsis, header_length};
use super::value::values;
use super::{Doubt, digits, list, table};
use crate::formula::Fraction;

pub struct TermList {
    pub terms: Vec<Fraction>,
    /// The first index, if the input has a column of them.
    pub offset: Option<i64>,
    /// The title, header or label before the first number.
    pub header: Option<Range<usize>>,
    /// The first line of a column that follows a blank one, which may have been an empty cell.
    pub after_blank_line: Option<usize>,
    /// Whether the terms are the digits of one string.
    pub is_string: bool,
}

pub fn read(mut cells: Vec<Cell>, modulus: Option<&BigUint>) -> Result<TermList, Doubt> {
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
