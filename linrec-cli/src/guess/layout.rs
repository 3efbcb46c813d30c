//! Cells → terms: which are a header, which are indices, and which belong together.
//!
//! Where two readings would give different terms, there is a doubt and no result.

use std::ops::Range;

use super::cells::{Cell, lines};
use super::frame::{drop_brackets, drop_ellipsis, header_length};
use super::value::values;
use super::{Doubt, list, table};
use crate::formula::Fraction;

pub struct TermList {
    pub terms: Vec<Fraction>,
    /// The first index, if the input has a column of them.
    pub offset: Option<i64>,
    /// The title, header or label before the first number.
    pub header: Option<Range<usize>>,
}

pub fn read(mut cells: Vec<Cell>) -> Result<TermList, Doubt> {
    let header: Vec<_> = cells.drain(..header_length(&cells)).collect();
    drop_ellipsis(&mut cells);
    let is_enclosed = drop_brackets(&mut cells);
    drop_ellipsis(&mut cells);

    let lines: Vec<_> = lines(&cells).collect();
    let (offset, terms) = if table::is_table(&lines, is_enclosed) {
        table::read(&lines, self::lines(&header).next_back())?
    } else {
        let terms = values(&cells)?;
        if !is_enclosed {
            list::check_wrapping(&lines)?;
        }
        list::check_separators(&lines)?;
        (None, terms)
    };
    let header = header.first().zip(header.last()).map(|(first, last)| first.start..last.end());
    Ok(TermList { terms, offset, header })
}
