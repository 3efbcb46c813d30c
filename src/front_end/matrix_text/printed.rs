//! A matrix in brackets or in lines, as people type it and programs print it.

use super::{Grid, entry};
use crate::algebra::ParseError;
use crate::front_end::term_list::{
    Above, Cell, Gap, cells, check_points, doubt_at, starts_as_number,
};

/// Calls that only make a matrix of their argument. Any other, such as `transpose(`, is refused.
const CONSTRUCTORS: [&str; 5] = ["array(", "matrix(", "mat(", "tensor(", "vector("];

const EMPTY_CELL: &str = "a cell beside this one is empty; write 0 for it";

/// The brackets that are open, and what has happened since the last entry.
#[derive(Default)]
struct Nesting<'a> {
    open: Vec<Cell<'a>>,
    has_closed: bool,
    is_empty: bool,
}

impl<'a> Nesting<'a> {
    /// Whether the cell is a bracket.
    fn take(&mut self, cell: Cell<'a>) -> Result<bool, ParseError> {
        match cell.text {
            "[" | "{" | "(" if self.open.len() == 2 => {
                return Err(doubt_at(&cell, "a matrix has at most two levels of brackets"));
            }
            "[" | "{" | "(" => {
                self.open.push(cell);
                self.is_empty = true;
            }
            "]" | "}" | ")" => match self.open.pop().map(|first| [first.text, cell.text]) {
                _ if self.is_empty => return Err(doubt_at(&cell, "these brackets are empty")),
                Some(["[", "]"] | ["{", "}"] | ["(", ")"]) => self.has_closed = true,
                _ => return Err(doubt_at(&cell, "this bracket closes none of its kind")),
            },
            _ => return Ok(false),
        }
        Ok(true)
    }
}

pub(super) fn read(text: &str, is_vector: bool) -> Result<Grid, ParseError> {
    let mut lines = cells(text).filter(starts_as_number).map(|cell| cell.line);
    let is_one_line = lines.next().is_none_or(|first| lines.all(|line| line == first));
    let (label, mut is_call) = label_length(&Vec::from_iter(cells(text).take(3)));
    let (mut grid, mut nesting) = (Grid::new(0, 0), Nesting::default());
    // The last entry, its column, and the number of brackets around it.
    let mut last: Option<(Cell, usize, usize)> = None;
    let (mut rest, mut has_inner_rows) = (cells(text).skip(label), false);
    while let Some(cell) = rest.next() {
        if is_call && nesting.has_closed && nesting.open.is_empty() {
            is_call = false;
            end_call(cell, &mut rest)?;
            break;
        } else if nesting.take(cell)? {
            continue;
        }
        let (value, depth) = (entry(&cell)?, nesting.open.len());
        // A separator may start a line only within brackets, and may follow no opening one.
        let is_first = nesting.is_empty || depth == 0 && cell.is_indented;
        if is_first && cell.separators > 0
            || cell.above == Above::EmptyRow
            || cell.gap == Gap::EmptyCell
        {
            return Err(doubt_at(&cell, EMPTY_CELL));
        }
        let column = match last {
            None => 0,
            Some((_, _, earlier)) if earlier != depth => {
                return Err(doubt_at(
                    &cell,
                    "this entry is not in as many brackets as the one before",
                ));
            }
            Some((before, column, _)) => {
                let is_split = before.gap == Gap::Semicolon && (depth > 0 || is_one_line)
                    || before.line != cell.line && depth < 2 && !is_vector;
                has_inner_rows |= is_split && !nesting.has_closed;
                if has_inner_rows && (depth == 2 || nesting.has_closed) {
                    return Err(doubt_at(&cell, "rows in brackets of their own cannot be split"));
                } else if is_split || nesting.has_closed {
                    end_row(&mut grid, &before, column + 1)?;
                    0
                } else {
                    column + 1
                }
            }
        };
        grid.add((grid.rows, column), value)?;
        (last, nesting.has_closed, nesting.is_empty) = (Some((cell, column, depth)), false, false);
    }
    if let Some(bracket) = nesting.open.last() {
        return Err(doubt_at(bracket, "this bracket is not closed"));
    }
    let (cell, column, depth) = last.ok_or_else(|| ParseError::new("the input has no entries"))?;
    end_row(&mut grid, &cell, column + 1)?;
    if is_call {
        return Err(doubt_at(&cell, "the call around the matrix is not closed"));
    } else if depth == 0 {
        if text[cell.end()..].lines().skip(1).any(|line| line.trim_start().starts_with([',', ';']))
        {
            return Err(doubt_at(&cell, EMPTY_CELL));
        }
        // Only tables may come from a spreadsheet, which can group digits with points.
        check_points(cells(text).filter(starts_as_number))?;
    }
    Ok(grid)
}

/// Takes the closing bracket of a call, before which NumPy may name the type of the entries.
fn end_call<'a>(
    first: Cell<'a>,
    rest: &mut impl Iterator<Item = Cell<'a>>,
) -> Result<(), ParseError> {
    let is_type = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "._".contains(c));
    let is_closed = match first.text {
        "dtype=" => rest.next().and_then(|cell| cell.text.strip_suffix(')')).is_some_and(is_type),
        text => text == ")",
    };
    let other = if is_closed { rest.next() } else { Some(first) };
    other.map_or(Ok(()), |other| Err(doubt_at(&other, "this follows the matrix")))
}

/// The cells of a name such as `M =` and of a call such as `np.array(`, and whether there is a call.
fn label_length(first: &[Cell]) -> (usize, bool) {
    let is_word = |cell: &Cell| cell.text.starts_with(char::is_alphabetic);
    let name = match first {
        [name, sign, ..] if is_word(name) && ["=", ":="].contains(&sign.text) => 2,
        [name, ..] if is_word(name) && name.text.ends_with(['=', ':']) => 1,
        _ => 0,
    };
    let call = first.get(name).and_then(|cell| cell.text.rsplit('.').next());
    let is_call = call.is_some_and(|call| CONSTRUCTORS.contains(&&*call.to_lowercase()));
    (name + usize::from(is_call), is_call)
}

fn end_row(grid: &mut Grid, last: &Cell, length: usize) -> Result<(), ParseError> {
    grid.rows += 1;
    if grid.rows == 1 {
        grid.columns = length;
    } else if length != grid.columns {
        let (row, first) = (grid.rows, grid.columns);
        return Err(doubt_at(
            last,
            format!("row {row} has length {length}, and row 1 has {first}"),
        ));
    }
    Ok(())
}
