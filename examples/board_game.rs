//! The chance to finish a board game within n moves: `cargo run --example board_game`.

use linrec::prelude::*;

const GOAL: usize = 30;
/// Ladders go up, and snakes go down.
const SHORTCUTS: [(usize, usize); 6] = [(3, 22), (5, 8), (11, 26), (17, 4), (19, 7), (27, 1)];

/// The square after a throw. A throw past the goal is lost.
fn destination(square: usize, throw: usize) -> usize {
    let target = if square + throw > GOAL { square } else { square + throw };
    SHORTCUTS.iter().find(|(from, _)| *from == target).map_or(target, |(_, to)| *to)
}

fn main() -> Result<(), Error> {
    let throws = |from, to| (1..=6).filter(|&throw| destination(from, throw) == to).count();
    let moves = (0..=GOAL).map(|from| (0..=GOAL).map(move |to| Ratio::new(throws(from, to), 6)));
    let only = |square| (0..=GOAL).map(move |other| u8::from(other == square));
    let finished = Recurrence::from_matrix(Rationals, only(0), moves, only(GOAL))?;

    let exact = finished.nth(10);
    println!("within 10 moves:       {exact}");
    println!("modulo 998244353:      {}", finished.try_nth_mod(10, 998_244_353)?);
    let chance = finished.over(Ops::<f64>::new());
    for moves in [10, 100, 10u64.pow(18)] {
        println!("as a float, {moves:7e}:   {}", chance.nth(moves));
    }
    let median = chance.terms_from(0).position(|chance| chance >= 0.5);
    println!("half of all games end by move {}", median.expect("the stream is endless"));

    // Each throw is one of six, so counting the games gives the same fraction.
    let mut games = Vec::from_iter(only(0).map(u64::from));
    for _ in 0..10 {
        let into = |to| (0..=GOAL).map(|from| games[from] * throws(from, to) as u64).sum();
        games = (0..=GOAL).map(into).collect();
    }
    assert_eq!(exact, Ratio::new(games[GOAL].into(), 6u64.pow(10).into()));
    Ok(())
}
