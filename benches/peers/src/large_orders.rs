//! `Recurrence` beside FLINT and NTL, from order 1 up.
//!
//! Arguments: `orders [ORDER…]`, `gf2`, `scaling` or `others`. Without any, all run.

use std::hint::black_box;
use std::process::Command;
use std::time::Duration;

use linrec::prelude::*;

use crate::measure::{fastest, in_turns, random, row, table, time};

unsafe extern "C" {
    fn large_flint(modulus: u64, coeffs: *const u64, init: *const u64, d: usize, n: u64) -> u64;
    safe fn large_ntl_modulus(modulus: u64);
    fn large_ntl(coeffs: *const u64, init: *const u64, d: usize, n: u64) -> u64;
    fn large_ntl_gf2(g: *const u64, words: usize, distance: &[u64; 2], out: *mut u64, len: usize);
}

const MODULI: [u64; 3] = [998_244_353, 1_000_000_007, (1 << 60) - 93];
const COLUMNS: [&str; 4] = ["order", "998244353", "10^9+7", "2^60−93"];
const ORDERS: [usize; 17] =
    [1, 2, 3, 4, 5, 8, 12, 15, 32, 64, 108, 128, 256, 512, 2000, 16_384, 100_000];
const BUDGET: Duration = Duration::from_millis(30);
/// Above this order FLINT is left out: it is the slower peer from order 2000 on.
const MAX_FLINT_ORDER: usize = 4000;

pub fn run(arguments: &[String]) {
    let numbers = arguments.iter().skip(1).map(|number| number.parse().expect("a number"));
    let numbers: Vec<usize> = numbers.collect();
    match arguments.first().map(String::as_str) {
        Some("alone") => alone(numbers[0], MODULI[numbers[1]]),
        _ if cfg!(feature = "parallel") => threads(),
        Some("orders") => orders(if numbers.is_empty() { &ORDERS } else { &numbers }),
        Some("gf2") => twister(),
        Some("scaling") => scaling(),
        Some("others") => others(),
        Some(other) => panic!("there is no table called {other}"),
        None => {
            orders(&ORDERS);
            twister();
            scaling();
            others();
        }
    }
}

/// A random recurrence, and enough 60-bit indices that neither the clock nor a trained branch
/// predictor decides a time.
struct Job {
    modulus: u64,
    coeffs: Vec<u64>,
    init: Vec<u64>,
    indices: Vec<u64>,
}

impl Job {
    fn new(order: usize, modulus: u64) -> Self {
        let mut words = random(order as u64);
        let [coeffs, init] =
            [(); 2].map(|()| (&mut words).take(order).map(|x| x % modulus).collect());
        let indices = words.take(512usize.div_ceil(order)).map(|n| n >> 4 | 1 << 59).collect();
        Self { modulus, coeffs, init, indices }
    }

    fn recurrence(&self) -> Recurrence<Modulo> {
        Recurrence::new(Modulo::new(black_box(self.modulus)).unwrap(), &self.coeffs, &self.init)
            .unwrap()
    }

    /// The terms, and the time for each.
    fn time(&self, term: impl Fn(u64) -> u64) -> (Vec<u64>, f64) {
        let (terms, seconds) = fastest(BUDGET, || self.indices.iter().map(|&n| term(n)).collect());
        (terms, seconds / self.indices.len() as f64)
    }

    fn ours(&self) -> (Vec<u64>, f64) {
        self.time(|n| self.recurrence().nth(n))
    }

    /// The name and the time of the faster peer. Each must find `terms`.
    fn peer(&self, terms: &[u64]) -> (&'static str, f64) {
        let (coeffs, init, d) = (self.coeffs.as_ptr(), self.init.as_ptr(), self.coeffs.len());
        large_ntl_modulus(self.modulus);
        // SAFETY: both lists have d entries.
        let mut runs = vec![("NTL", self.time(|n| unsafe { large_ntl(coeffs, init, d, n) }))];
        if d <= MAX_FLINT_ORDER {
            // SAFETY: as above.
            runs.push((
                "FLINT",
                self.time(|n| unsafe { large_flint(self.modulus, coeffs, init, d, n) }),
            ));
        }
        runs.iter().for_each(|(name, (theirs, _))| assert_eq!(theirs, terms, "{name}, order {d}"));
        let times = runs.into_iter().map(|(name, (_, seconds))| (name, seconds));
        times.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
    }
}

/// Prints a row for each order, with a cell for each modulus.
fn grid(title: &str, orders: &[usize], cell: impl Fn(Job) -> String) {
    table(title, &COLUMNS);
    for &order in orders {
        row(&[&[order.to_string()][..], &MODULI.map(|m| cell(Job::new(order, m)))].concat());
    }
}

fn orders(orders: &[usize]) {
    grid("One term: our time, and how many times as fast as the faster peer", orders, |job| {
        let (terms, ours) = job.ours();
        let (name, theirs) = job.peer(&terms);
        format!("{}, {:.1}× {name}", time(ours), theirs / ours)
    });
}

/// The two pools take turns. Threads start between the middle two orders.
fn threads() {
    let pools = [1, 2].map(|n| rayon::ThreadPoolBuilder::new().num_threads(n).build().unwrap());
    let title = "One term: two threads, and how many times as fast as one";
    grid(title, &[8000, 28_000, 33_000, 100_000], |job| {
        let term = |pool: usize| pools[pool].install(|| job.recurrence().nth(job.indices[0]));
        let [one, two] = in_turns(100 * BUDGET, [&|| term(0), &|| term(1)]);
        format!("{}, {:.2}×", time(two), one / two)
    });
}

fn others() {
    let orders = [16, 64, 256, 2000, 100_000];
    grid("A window at a 60-bit index", &orders, |job| {
        time(job.time(|n| job.recurrence().window(n)[0]).1)
    });
    grid("Consecutive terms: the time for each", &orders, |job| {
        let count = 100_000.max(10 * job.coeffs.len());
        time(fastest(BUDGET, || job.recurrence().terms_from(0).take(count).last()).1 / count as f64)
    });
}

/// Prints the seconds and the peak resident kilobytes of a process that computes one term.
fn alone(order: usize, modulus: u64) {
    let job = Job::new(order, modulus);
    let seconds = fastest(Duration::ZERO, || job.recurrence().nth(job.indices[0])).1;
    let status = std::fs::read_to_string("/proc/self/status").expect("this is Linux");
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    println!("{seconds} {}", peak.trim_end_matches("kB"));
}

fn scaling() {
    table("A first call in a process of its own: time and peak memory", &COLUMNS);
    let measure = |order: usize, modulus: usize| -> Vec<f64> {
        let arguments = ["large-orders", "alone", &order.to_string(), &modulus.to_string()];
        let output = Command::new(std::env::current_exe().unwrap()).args(arguments).output();
        let text = String::from_utf8(output.unwrap().stdout).unwrap();
        text.split_whitespace().map(|number| number.parse().unwrap()).collect()
    };
    let mut cells = ["100000", "1000000", "growth"].map(|name| vec![name.to_owned()]);
    for modulus in 0..MODULI.len() {
        let [small, large] = [100_000, 1_000_000].map(|order| measure(order, modulus));
        for (cells, run) in cells.iter_mut().zip([&small, &large]) {
            cells.push(format!("{}, {:.0} MB", time(run[0]), run[1] * 1.024e-3));
        }
        cells[2].push(format!("{:.1}, {:.1}", large[0] / small[0], large[1] / small[1]));
    }
    cells.iter().for_each(|cells| row(cells));
}

/// The characteristic polynomial of MT19937, from the formula in Matsumoto and Nishimura, "Mersenne
/// Twister": with u = t^624 + t^397 and v = t^623 + t^396, Horner's rule over the bits of the twist.
fn twister_polynomial() -> Vec<u64> {
    let mut g = BigUint::from(1u8);
    for bit in 0..32 {
        let shorter = usize::from(bit < 31);
        g = &g << (624 - shorter)
            ^ &g << (397 - shorter)
            ^ BigUint::from(0x9908_b0df_u32 >> bit & 1);
    }
    g.to_u64_digits()
}

fn twister() {
    table(
        "A jump polynomial over GF(2), 128-bit distance",
        &["polynomial", "linrec", "NTL", "times as fast"],
    );
    let dense = |words| random(2).take(words).chain([1]).collect();
    let distance: [u64; 2] = [random(3).next().unwrap(), random(4).next().unwrap() | 1 << 63];
    let n = u128::from(distance[1]) << 64 | u128::from(distance[0]);
    for (name, g) in [
        ("dense, degree 256", dense(4)),
        ("MT19937", twister_polynomial()),
        ("dense, degree 262144", dense(4096)),
    ] {
        let (power, ours) = fastest(4 * BUDGET, || gf2_jump_polynomial(&g, n).unwrap());
        let mut expected = vec![0; power.len()];
        let out = expected.as_mut_ptr();
        // SAFETY: each list comes with its length.
        let ntl = || unsafe { large_ntl_gf2(g.as_ptr(), g.len(), &distance, out, power.len()) };
        let theirs = fastest(4 * BUDGET, ntl).1;
        assert_eq!(power, expected);
        row(&[name, &time(ours), &time(theirs), &format!("{:.1}×", theirs / ours)]);
    }
}
