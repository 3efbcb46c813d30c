//! Timing, random inputs and tables.

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The result of `work` and its shortest time in seconds, over as many runs as fit `budget`.
pub fn fastest<T>(budget: Duration, mut work: impl FnMut() -> T) -> (T, f64) {
    let (began, mut best) = (Instant::now(), f64::INFINITY);
    loop {
        let start = Instant::now();
        let result = black_box(work());
        best = best.min(start.elapsed().as_secs_f64());
        if began.elapsed() >= budget {
            return (result, best);
        }
    }
}

/// Runs `work` on a pool of this many threads.
pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.expect("threads can be started").install(work)
}

/// A seeded stream of random words.
pub fn random(seed: u64) -> impl Iterator<Item = u64> {
    let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (1..).map(move |i| mix(mix(mix(i).wrapping_add(seed)))).map(|x| x ^ x >> 32)
}

/// A time with three digits and its unit.
pub fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    let value = seconds / size;
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

/// Prints the title and the head of a table.
pub fn table(title: &str, columns: &[&str]) {
    println!("\n{title}\n");
    row(columns);
    println!("{}|", "|---".repeat(columns.len()));
}

/// Prints a row of a table.
pub fn row(cells: &[impl AsRef<str>]) {
    println!("| {} |", cells.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(" | "));
}

/// The shortest time of each contestant, once they agree. They take turns for `budget`, so that a slow
/// spell of the machine hits them alike.
pub fn in_turns<T: PartialEq, const N: usize>(
    budget: Duration,
    contestants: [&dyn Fn() -> T; N],
) -> [f64; N] {
    let (began, mut best) = (Instant::now(), [f64::INFINITY; N]);
    loop {
        let results = contestants.map(|work| fastest(Duration::ZERO, work));
        for (best, (result, seconds)) in best.iter_mut().zip(&results) {
            assert!(*result == results[0].0, "the results differ");
            *best = best.min(*seconds);
        }
        if began.elapsed() >= budget {
            return best;
        }
    }
}

/// The words that an interpreter prints for `script`.
pub fn interpret(program: &str, arguments: &[&str], script: &str) -> Vec<String> {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("the peer is installed");
    child.stdin.take().expect("it is piped").write_all(script.as_bytes()).expect("the peer reads");
    let output = child.wait_with_output().expect("the peer ends").stdout;
    String::from_utf8_lossy(&output).split_whitespace().map(str::to_owned).collect()
}
