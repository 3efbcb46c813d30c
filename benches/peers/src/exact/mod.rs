//! Exact terms, beside GMP and PARI/GP.
//!
//! The arguments name the tables to print: `fibonacci`, `largest`, `short`, `orders`, `shapes`, `decimal`
//! or `plot`. Without any, it prints all and draws the plot.

mod gmp;
mod plot;

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use gmp::Mpz;
use linrec::prelude::*;
use plot::Comparison;

use crate::measure::{fastest, on_threads, row, table, time};

recurrence! { struct Fib; coeffs = [1, 1], init = [0, 1] }

const BUDGET: Duration = Duration::from_millis(60);
const PLOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/benchmarks/exact.svg");

pub fn run(arguments: &[String]) {
    if let [mode, job, n] = arguments
        && mode == "--first-call"
    {
        return first_call(job, n.parse().expect("an index"));
    }
    if cfg!(feature = "parallel") {
        return threads();
    }
    let tables: [(&str, fn()); 7] = [
        ("fibonacci", || fibonacci(3..=8)),
        ("largest", || fibonacci(9..=9)),
        ("short", short),
        ("orders", orders),
        ("shapes", shapes),
        ("decimal", decimal),
        ("plot", draw),
    ];
    for (name, print) in tables {
        if arguments.is_empty() || arguments.iter().any(|argument| argument == name) {
            print();
        }
    }
}

/// The result of `work` and its time. Short calls are timed in batches, since the clock is slow.
fn repeated<T>(n: u64, mut work: impl FnMut(u64) -> T) -> (T, f64) {
    let batch = (300_000 / n).max(1);
    let (result, seconds) = fastest(BUDGET / 6, || {
        (1..batch).for_each(|_| drop(black_box(work(black_box(n)))));
        work(black_box(n))
    });
    (result, seconds / batch as f64)
}

fn all_ones(order: usize) -> Recurrence<Integers> {
    Recurrence::new(Integers, vec![1; order], (1..=order).map(|i| u8::from(i == order))).unwrap()
}

/// A field of `/proc/self/status`, in bytes.
fn memory(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix(field));
    let kilobytes = line.and_then(|line| line.split_whitespace().next()?.parse().ok());
    1024.0 * kilobytes.unwrap_or(f64::NAN)
}

/// In a process of its own: prints the time of one call, and its peak memory over the result's size.
fn first_call(job: &str, n: u64) {
    let before = memory("VmRSS:");
    let (seconds, bits) = match job {
        "gmp" => (fastest(Duration::ZERO, || Mpz::fibonacci(n)).1, 0),
        _ => {
            let sequence = all_ones(job.parse().expect("an order"));
            let (term, seconds) = fastest(Duration::ZERO, || sequence.nth(n));
            (seconds, term.bits())
        }
    };
    println!("{seconds} {}", 8.0 * (memory("VmHWM:") - before) / bits as f64);
}

/// The fastest [`first_call`] of a few.
fn in_fresh_process(job: &str, n: u64) -> [f64; 2] {
    let once = |_| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let output = command.args(["exact", "--first-call", job, &n.to_string()]).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        let (seconds, peak) = text.trim().split_once(' ').expect("two numbers");
        [seconds, peak].map(|number| number.parse::<f64>().unwrap())
    };
    (0..(200_000_000 / n).clamp(1, 9)).map(once).min_by(|a, b| a[0].total_cmp(&b[0])).unwrap()
}

/// Our time and GMP's for F(n). They take turns, so that a slow spell of the machine hits both.
fn beside_gmp(n: u64) -> [f64; 2] {
    let round = |_| {
        let (term, ours) = repeated(n, |n| Fib.nth(n));
        let (expected, theirs) = repeated(n, Mpz::fibonacci);
        assert!(expected.equals(&term), "F({n}) differs");
        [ours, theirs]
    };
    let rounds = (0..(100_000_000 / n).clamp(1, 10)).map(round);
    rounds.fold([f64::INFINITY; 2], |best, times| [0, 1].map(|i| best[i].min(times[i])))
}

/// Our time and PARI's for the term n of the rule whose coefficients are all 1.
fn beside_pari(order: usize, n: u64) -> [f64; 2] {
    let script = format!(
        "g = x^{order} - sum(i = 0, {order} - 1, x^i); runs = 0; start = getwalltime();\n\
         until(getwalltime() - start > 100, for(i = 0, 10^4 \\ {n}, r = Mod(x, g)^{n}; runs++));\n\
         printf(\"%d %d %x\", getwalltime() - start, runs, polcoef(lift(r), {order} - 1))\n"
    );
    let mut command = Command::new("gp");
    command.args(["-q", "-f", "-s", "4G"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut gp = command.spawn().expect("PARI/GP is installed");
    gp.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let text = String::from_utf8(gp.wait_with_output().unwrap().stdout).unwrap();
    let fields: Vec<_> = text.split_whitespace().collect();
    let [milliseconds, runs] = [0, 1].map(|i| fields[i].parse::<f64>().unwrap());

    let sequence = all_ones(order);
    let (term, ours) = repeated(n, |n| sequence.nth(n));
    assert!(format!("{term:x}") == fields[2], "order {order} differs at {n}");
    [ours, milliseconds / runs / 1e3]
}

fn cells([ours, theirs]: [f64; 2]) -> Vec<String> {
    vec![time(ours), time(theirs), format!("{:.2}", theirs / ours)]
}

fn fibonacci(exponents: impl Iterator<Item = u32>) {
    let columns = [
        "n",
        "linrec",
        "GMP",
        "times as fast",
        "first call",
        "GMP's",
        "times as fast",
        "peak / result",
    ];
    table("F(n), beside `mpz_fib_ui`", &columns);
    for exponent in exponents {
        let n = 10u64.pow(exponent);
        let ([ours, peak], [theirs, _]) = (in_fresh_process("2", n), in_fresh_process("gmp", n));
        let peak = if exponent < 7 { String::new() } else { format!("{peak:.1}") };
        row(&[
            vec![format!("10^{exponent}")],
            cells(beside_gmp(n)),
            cells([ours, theirs]),
            vec![peak],
        ]
        .concat());
    }
}

fn short() {
    table("Short terms, beside `mpz_fib_ui`", &["n", "linrec", "GMP", "times as fast"]);
    for n in [300, 1000, 3000, 10_000, 30_000, 100_000, 300_000] {
        row(&[vec![n.to_string()], cells(beside_gmp(n))].concat());
    }
}

fn orders() {
    let title = "All coefficients 1, n = 10^7, beside `Mod(x, g)^n`";
    table(title, &["order", "first call", "PARI/GP", "times as fast", "peak / result"]);
    for order in [3, 4, 8] {
        let [ours, peak] = in_fresh_process(&order.to_string(), 10_000_000);
        let times = cells([ours, beside_pari(order, 10_000_000)[1]]);
        row(&[vec![order.to_string()], times, vec![format!("{peak:.1}")]].concat());
    }
}

fn shapes() {
    const E18: u64 = 10u64.pow(18);
    table("Rules that get simpler", &["sequence", "coefficients", "n", "time"]);
    let cases: [(&str, &[i64], &[i64], u64); 7] = [
        ("n²", &[3, -3, 1], &[0, 1, 4], E18),
        ("change from 1, 2 and 5", &[1, 1, -1, 0, 1, -1, -1, 1], &[1, 1, 2, 2, 3, 4, 5, 6], E18),
        ("2^n + (−2)^n + n", &[2, 3, -8, 4], &[2, 1, 10, 3], E18 + 1),
        ("F(n), refused", &[1, 1], &[0, 1], E18),
        ("F(n)", &[1, 1], &[0, 1], 10_000_000),
        ("F(n) − n", &[3, -2, -1, 1], &[0, 0, -1, -1], 10_000_000),
        ("2^n − 1", &[3, -2], &[0, 1], 10_000_000),
    ];
    for (name, coeffs, init, n) in cases {
        let sequence = Recurrence::new(Integers, coeffs, init).unwrap();
        let seconds = fastest(BUDGET, || sequence.try_nth(n)).1;
        let index = format!("10^{}{}", n.ilog10(), if n % 2 == 1 { " + 1" } else { "" });
        row(&[name, &format!("{coeffs:?}"), &index, &time(seconds)]);
    }
}

fn decimal() {
    table("The digits of F(n)", &["n", "`nth`", "`to_string`", "`to_decimal`", "`mpz_get_str`"]);
    for exponent in 5..=7 {
        let n = 10u64.pow(exponent);
        let ((term, computing), peer) = (fastest(BUDGET, || Fib.nth(n)), Mpz::fibonacci(n));
        let (slow, plain) = fastest(BUDGET, || term.to_string());
        let (digits, ours) = fastest(BUDGET, || to_decimal(&term));
        let (expected, theirs) = fastest(BUDGET, || peer.to_decimal());
        assert!(digits == expected && slow == expected, "the digits of F({n}) differ");
        row(&[format!("10^{exponent}"), time(computing), time(plain), time(ours), time(theirs)]);
    }
}

/// Eight indices a decade, odd and even in turn, so that a cliff would show.
fn draw() {
    let index = |i: u64| (10f64.powf(i as f64 / 8.0) as u64 & !1) + i % 2;
    let fibonacci: Vec<_> = (24..=66).chain([68]).map(index).map(|n| (n, beside_gmp(n))).collect();
    table(
        "The worst ratio to GMP in each decade",
        &["from", "at n", "linrec", "GMP", "times as fast"],
    );
    for decade in fibonacci.chunk_by(|a, b| a.0.ilog10() == b.0.ilog10()) {
        let ratio = |(_, [ours, theirs]): &&(u64, [f64; 2])| ours / theirs;
        let (n, times) = decade.iter().max_by(|a, b| ratio(a).total_cmp(&ratio(b))).unwrap();
        row(&[vec![format!("10^{}", n.ilog10()), n.to_string()], cells(*times)].concat());
    }
    let order_4 = (24..=56).step_by(2).map(index).map(|n| (n, beside_pari(4, n))).collect();
    let comparisons = [
        Comparison { job: "Fibonacci", peer: "GMP", colour: "#1f5fbf", points: fibonacci },
        Comparison { job: "order 4", peer: "PARI/GP", colour: "#c8500a", points: order_4 },
    ];
    std::fs::write(PLOT, plot::draw(&comparisons)).expect("the plot can be written");
}

/// Keeps this thread on one core. A virtual machine's scheduler may leave two workers on the same.
fn pin(core: usize) {
    unsafe extern "C" {
        fn sched_setaffinity(thread: i32, bytes: usize, mask: *const u64) -> i32;
    }
    // SAFETY: the mask has the stated size. If the call fails, the thread stays where it is.
    unsafe { sched_setaffinity(0, size_of::<u64>(), &(1 << core)) };
}

fn threads() {
    table("F(n) on threads", &["n", "one thread", "two threads", "times as fast"]);
    for exponent in 6..=8 {
        let n = 10u64.pow(exponent);
        let timed = |threads| {
            on_threads(threads, || {
                rayon::broadcast(|worker| pin(worker.index()));
                fastest(15 * BUDGET, || Fib.nth(n))
            })
        };
        let ((_, one), (term, two)) = (timed(1), timed(2));
        assert!(Mpz::fibonacci(n).equals(&term), "F({n}) differs");
        row(&[format!("10^{exponent}"), time(one), time(two), format!("{:.2}", one / two)]);
    }
}
