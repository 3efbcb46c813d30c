//! A queue as a Markov chain: `cargo run --example queue`.

use linrec::TransferMatrix;
use linrec::prelude::*;

/// The most jobs that can wait.
const ROOM: usize = 49;

fn main() -> Result<(), Error> {
    // In each minute a job arrives with the chance 1/5, or one leaves with the chance 2/5.
    let moves = (0..=ROOM).flat_map(|jobs| {
        let outcomes = [((jobs + 1).min(ROOM), 1), (jobs.saturating_sub(1), 2), (jobs, 2)];
        outcomes.map(|(next, fifths)| (jobs, next, Ratio::new(fifths, 5)))
    });
    let chain = TransferMatrix::sparse(Rationals, ROOM + 1, moves)?.try_over(Ops::<f64>::new())?;
    let empty = || (0..=ROOM).map(|jobs| u8::from(jobs == 0));

    println!("minutes  idle                 full");
    for minutes in [10, 100, 1000, 1_000_000_000] {
        let chances = chain.apply_left(empty(), minutes)?;
        println!("{minutes:7e}  {:<19}  {:e}", chances[0], chances[ROOM]);
    }
    let waited = chain.sum_of_powers(1440, 0..=ROOM)?[0];
    println!("in the first day, all jobs together wait {waited:.2} minutes on average");

    // In the long run each length is half as likely as the one before. The tiny chance has all its digits.
    let full = chain.apply_left(empty(), 1_000_000_000)?[ROOM];
    assert_eq!(full, 1.0 / ((2u64 << ROOM) - 1) as f64);
    Ok(())
}
