//! Residues that are written as a string of digits, such as the bits `110100`.

use num_bigint::BigUint;

use super::cells::{Cell, Gap, MAX_CELLS};
use super::doubt::doubt_at;
use crate::algebra::ParseError;
use crate::sequence::decimal::is_natural;

/// A single string of digits → one cell for each. One number alone could determine no rule.
pub(super) fn split<'a>(
    cells: Vec<Cell<'a>>,
    modulus: &BigUint,
) -> Result<Vec<Cell<'a>>, ParseError> {
    let [only] = cells[..] else { return Ok(cells) };
    if only.text.len() == 1 || !only.text.split('_').all(is_natural) {
        return Ok(cells);
    }
    if !are_residues(&only, modulus) || only.text.len() > MAX_CELLS {
        let message = "this may be one term or a string of them; put spaces between the terms";
        return Err(doubt_at(&only, message));
    }
    let (gap, separators) = (Gap::Spaces, 0);
    let digit =
        |i| Cell { text: &only.text[i..=i], start: only.start + i, gap, separators, ..only };
    Ok((0..only.text.len()).map(digit).collect())
}

/// Refuses terms that may be a string of digits in blocks, as in `1101 0011 10`.
pub(super) fn check_blocks(terms: &[Cell], modulus: &BigUint) -> Result<(), ParseError> {
    let [first, .., last] = terms else { return Ok(()) };
    let width = first.text.len();
    let are_even = terms[..terms.len() - 1].iter().all(|cell| cell.text.len() == width)
        && last.text.len() <= width
        && width > if *modulus == BigUint::from(2_u8) { 1 } else { 2 };
    let is_padded = |cell: &Cell| cell.text.len() > 1 && cell.text.starts_with('0');
    if (are_even || terms.iter().any(is_padded)) && terms.iter().all(|t| are_residues(t, modulus)) {
        let advice = "join the digits into one string, or reduce each term";
        return Err(doubt_at(first, format!("this may be one term or several digits; {advice}")));
    }
    Ok(())
}

/// Whether each residue is one digit, and each character of the cell is a residue.
fn are_residues(cell: &Cell, modulus: &BigUint) -> bool {
    let radix = u32::try_from(modulus).ok().filter(|radix| (2..=10).contains(radix));
    radix.is_some_and(|radix| cell.text.chars().all(|c| c.is_digit(radix)))
}
