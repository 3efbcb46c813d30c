//! The tilings of a strip by dominoes: `cargo run --release --example tilings`.

use linrec::TransferMatrix;
use linrec::prelude::*;

/// Each way to finish a column from `row` on, as the cells of the next column that it covers.
fn fillings(width: u32, row: u32, covered: usize) -> Vec<usize> {
    let is_free = |row| row < width && covered >> row & 1 == 0;
    if row == width {
        return vec![0];
    } else if !is_free(row) {
        return fillings(width, row + 1, covered);
    }
    let lying = fillings(width, row + 1, covered).into_iter().map(|next| next | 1 << row);
    let standing = is_free(row + 1).then(|| fillings(width, row + 2, covered));
    lying.chain(standing.into_iter().flatten()).collect()
}

/// The number of tilings of each length. A state is the set of cells that the column before has covered.
fn tilings<R: Ring>(ring: R, width: u32) -> Result<Recurrence<R>, Error> {
    let states = 1 << width;
    let moves = |from| fillings(width, 0, from).into_iter().map(move |to| (from, to, 1));
    let flat = || (0..states).map(|state| u8::from(state == 0));
    TransferMatrix::sparse(ring, states, (0..states).flat_map(moves))?.sequence(flat(), flat())
}

fn main() -> Result<(), Error> {
    println!("width 3: {}", tilings(Integers, 3)?);

    let chessboard = tilings(Integers, 8)?.nth(8);
    println!("8 × 8: {chessboard}");
    assert_eq!(chessboard, 12_988_816.into());

    let last_digits = tilings(Modulo::new(1_000_000_000)?, 10)?.nth(10u64.pow(18));
    println!("10 × 10^18: …{last_digits}");
    assert_eq!(last_digits, 918_874_749);
    Ok(())
}
