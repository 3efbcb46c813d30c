//! The format of Boisvert, Pozo and Remington, "The Matrix Market exchange formats: initial design".

use std::cmp::Ordering;

use num_traits::{One, Zero};

use super::{Grid, entry};
use crate::algebra::ParseError;
use crate::front_end::term_list::{Cell, cells, doubt_at};
use crate::ring::Fraction;

const BANNER: &str = "%%MatrixMarket";

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

pub(super) fn has_banner(text: &str) -> bool {
    text.trim_start().get(..BANNER.len()).is_some_and(|start| start.eq_ignore_ascii_case(BANNER))
}

pub(super) fn read(text: &str) -> Result<Grid, ParseError> {
    let mut cells = cells(text).peekable();
    let mut lines = std::iter::from_fn(|| {
        let mut line = vec![cells.next()?];
        while let Some(cell) = cells.next_if(|cell| cell.line == line[0].line) {
            // No line of the format has as many, so a long one need not be kept.
            line.truncate(5);
            line.push(cell);
        }
        Some(line)
    });
    let banner = lines.next().expect("the text has a banner");
    let [_, object, format, field, symmetry] = fields(&banner, "the first line")?;
    choice(&object, [("matrix", ())])?;
    let is_sparse = choice(&format, [("coordinate", true), ("array", false)])?;
    let kinds = [("real", true), ("double", true), ("integer", true), ("pattern", !is_sparse)];
    let has_values = choice(&field, kinds)?;
    let symmetry = choice(
        &symmetry,
        [
            ("general", Symmetry::General),
            ("symmetric", Symmetry::Symmetric),
            ("skew-symmetric", Symmetry::Skew),
        ],
    )?;

    let mut lines = lines.filter(|line| !line[0].text.starts_with('%'));
    let sizes = lines.next().ok_or_else(|| ParseError::new("the file ends before its sizes"))?;
    let [rows, columns, count] = match is_sparse {
        true => fields(&sizes, "the line of sizes")?.map(Some),
        false => fields(&sizes, "the line of sizes").map(|[m, n]| [Some(m), Some(n), None])?,
    }
    .map(|cell| cell.map_or(Ok(0), |cell| number(&cell, 0, u32::MAX as usize)));
    let (rows, columns) = (rows?, columns?);
    if rows == 0 || rows != columns && (symmetry != Symmetry::General || rows.min(columns) != 1) {
        return Err(doubt_at(
            &sizes[0],
            format!("{rows} × {columns} is no square matrix or vector"),
        ));
    }
    // An array goes down each column, from the first entry that symmetry does not give.
    let top = |column| match symmetry {
        Symmetry::General => 0,
        Symmetry::Symmetric => column,
        Symmetry::Skew => column + 1,
    };
    let mut places = (0..columns).flat_map(|j| (top(j)..rows).map(move |i| (i, j)));
    let (mut grid, mut left, mut side) = (Grid::new(rows, columns), count?, Ordering::Equal);
    for line in lines {
        let surplus = || doubt_at(&line[0], "this entry is one more than the sizes announce");
        let (i, j) = if is_sparse {
            left = left.checked_sub(1).ok_or_else(surplus)?;
            let [i, j] = match has_values {
                true => fields(&line, "an entry").map(|[i, j, _]| [i, j])?,
                false => fields(&line, "an entry of a pattern")?,
            };
            (number(&i, 1, rows)? - 1, number(&j, 1, columns)? - 1)
        } else {
            fields::<1>(&line, "an entry of an array")?;
            places.next().ok_or_else(surplus)?
        };
        let value = if has_values { entry(&line[line.len() - 1])? } else { Fraction::one() };
        if symmetry != Symmetry::General && i != j {
            if std::mem::replace(&mut side, i.cmp(&j)) == j.cmp(&i) {
                return Err(doubt_at(
                    &line[0],
                    "a symmetric file lists only one side of the diagonal",
                ));
            }
            grid.add((j, i), if symmetry == Symmetry::Skew { -&value } else { value.clone() })?;
        } else if symmetry == Symmetry::Skew && !value.is_zero() {
            return Err(doubt_at(&line[0], "a skew-symmetric matrix has zeros on its diagonal"));
        }
        grid.add((i, j), value)?;
    }
    if left > 0 || !is_sparse && places.next().is_some() {
        return Err(doubt_at(&sizes[0], "the file has fewer entries than these sizes announce"));
    }
    Ok(grid)
}

fn fields<'a, const N: usize>(line: &[Cell<'a>], name: &str) -> Result<[Cell<'a>; N], ParseError> {
    let plural = if N == 1 { "" } else { "s" };
    let doubt = |_| doubt_at(&line[line.len() - 1], format!("{name} must have {N} field{plural}"));
    line.try_into().map_err(doubt)
}

fn choice<T: Copy, const N: usize>(cell: &Cell, words: [(&str, T); N]) -> Result<T, ParseError> {
    let found = words.iter().find(|(word, _)| word.eq_ignore_ascii_case(cell.text));
    found.map(|(_, meaning)| *meaning).ok_or_else(|| {
        doubt_at(cell, format!("this word must be {}", words.map(|(word, _)| word).join(" or ")))
    })
}

fn number(cell: &Cell, least: usize, most: usize) -> Result<usize, ParseError> {
    let number = cell.text.parse().ok().filter(|number| (least..=most).contains(number));
    number.ok_or_else(|| doubt_at(cell, format!("this must be an integer from {least} to {most}")))
}
