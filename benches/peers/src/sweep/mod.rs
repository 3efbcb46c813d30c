//! Each method of `Recurrence`, over each ring and all orders, beside the obvious plain code.
//!
//! It prints the cells in which linrec does worst, and draws all. An argument keeps only the rings whose
//! name starts with it, and lists each cell that loses in place of the picture.

mod picture;
mod plain;

use std::hint::black_box;
use std::time::Duration;

use linrec::prelude::*;

use self::plain::{Big, Exact, Narrow, Numbers, Rule, Wide, Words32, Words64, Words128};
use crate::measure::{in_turns, random, row, table, time};

/// Both sides of each cutoff are among them.
const ORDERS: [usize; 18] =
    [1, 2, 3, 6, 7, 9, 16, 32, 41, 64, 96, 97, 255, 256, 384, 1000, 10_000, 100_000];
const JOBS: [&str; 7] = [
    "nth, 30 steps on",
    "nth, 1,000 steps on",
    "nth, far",
    "window, far",
    "jump, far",
    "nth_many, 16 far terms",
    "terms_from, 3·d + 1,000 terms",
];
const BUDGET: Duration = Duration::from_millis(8);
/// A cell is left out where the plain code would take more nanoseconds than this.
const MAX_PLAIN_COST: f64 = 1.5e8;
const PICTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/benchmarks/sweep.svg");

struct Cell {
    job: usize,
    order: usize,
    ours: f64,
    plain: f64,
}

pub fn run(arguments: &[String]) {
    if cfg!(feature = "parallel") {
        return;
    }
    let (mut lines, wanted) = (Vec::new(), arguments.first().map_or("", String::as_str));
    macro_rules! rings {
        ($($name:literal: $ring:expr, $numbers:expr, $cost:expr;)*) => {$(
            for (shape, is_dense) in [("dense", true), ("sparse", false)] {
                if $name.starts_with(wanted) {
                    let cells = ORDERS.iter().flat_map(|&order| cells(&$ring, &$numbers, $cost, order, is_dense));
                    lines.push((format!("{}, {shape}", $name), cells.collect::<Vec<_>>()));
                }
            }
        )*};
    }
    let word = |m| Modulo::new(m).unwrap();
    let big = |bits: u32| (BigUint::from(3u8) << (bits - 2)) + 12_345u32;
    rings! {
        "Modulo 2": word(2), Narrow(black_box(2)), 4.0;
        "Modulo 998244353": word(998_244_353), Narrow(black_box(998_244_353)), 4.0;
        "Modulo 10^9+7": word(1_000_000_007), Narrow(black_box(1_000_000_007)), 4.0;
        "Modulo 10^18": word(10u64.pow(18)), Wide(black_box(10u64.pow(18))), 6.0;
        "Modulo 2^64−59": word(u64::MAX - 58), Wide(black_box(u64::MAX - 58)), 6.0;
        "Wrapping<u32>": Wrapping::<u32>::new(), Words32, 0.5;
        "Wrapping<u64>": Wrapping::<u64>::new(), Words64, 0.5;
        "Wrapping<u128>": Wrapping::<u128>::new(), Words128, 1.5;
        "BigModulo, 256 bits": BigModulo::new(big(256)).unwrap(), Big(big(256)), 200.0;
        "BigModulo, 2048 bits": BigModulo::new(big(2048)).unwrap(), Big(big(2048)), 3000.0;
        "Integers": Integers, Exact, 300.0;
    }

    let mut all = Vec::from_iter(
        lines.iter().flat_map(|(name, cells)| cells.iter().map(move |cell| (name, cell))),
    );
    all.sort_by(|a, b| (a.1.plain / a.1.ours).total_cmp(&(b.1.plain / b.1.ours)));
    let losing = all.iter().take_while(|(_, cell)| cell.ours > 1.2 * cell.plain).count();
    let title =
        format!("Of {} cells, {losing} are less than 0.83 times as fast. The worst:", all.len());
    table(&title, &["ring", "job", "order", "linrec", "plain code", "times as fast"]);
    for (name, Cell { job, order, ours, plain }) in all.into_iter().take(losing.clamp(5, 20)) {
        let ratio = format!("{:.2}", plain / ours);
        row(&[
            name.clone(),
            JOBS[*job].into(),
            order.to_string(),
            time(*ours),
            time(*plain),
            ratio,
        ]);
    }
    for (name, cells) in lines.iter().filter(|_| !arguments.is_empty()) {
        for (job, title) in JOBS.iter().enumerate() {
            let losing =
                cells.iter().filter(|cell| cell.job == job && cell.ours > 1.2 * cell.plain);
            let losing = Vec::from_iter(
                losing.map(|cell| format!("{}: {:.2}", cell.order, cell.plain / cell.ours)),
            );
            if !losing.is_empty() {
                println!("{name}; {title}; {}", losing.join(", "));
            }
        }
    }
    if arguments.is_empty() {
        std::fs::write(PICTURE, picture::draw(&lines)).expect("the docs are writable");
    }
}

/// The cells of one rule. `cost` is about the nanoseconds of a plain product.
fn cells<R, N>(ring: &R, numbers: &N, cost: f64, order: usize, is_dense: bool) -> Vec<Cell>
where
    R: Ring<Elem: PartialEq>,
    N: Numbers<Elem = R::Elem>,
{
    // Only the integers do not wrap around. They get small values, and a far index of 5,000.
    let is_exact = size_of::<N>() == 0 && std::mem::needs_drop::<R::Elem>();
    let value = |x: u64| {
        if is_exact { ring.integer(1 + x % 3) } else { ring.integer(BigUint::from(x).pow(33)) }
    };
    let is_used = |lag: usize| is_dense || lag == order || lag == order * 3 / 7;
    let coefficient = |(lag, x): (usize, u64)| {
        if is_used(lag) { value(x | u64::from(lag == order)) } else { ring.zero() }
    };
    let coeffs = Vec::from_iter((1..=order).zip(random(1)).map(coefficient));
    let init = Vec::from_iter(random(2).take(order).map(value));
    let terms = Vec::from_iter((1..).zip(coeffs.clone()).filter(|(_, c)| !ring.is_zero(c)));
    let plain = Rule { numbers, terms, init: &init };
    let ours = Recurrence::from_elements(ring.clone(), coeffs, init.clone()).unwrap();

    let far = Vec::from_iter(
        random(3).take(16).map(|n| if is_exact { order as u64 + 5000 + n % 100 } else { n >> 4 }),
    );
    let (lags, n, streamed) = (plain.terms.len(), far[0], 3 * order + 1000);
    let squaring = f64::from(n.ilog2()) * (order * (order + lags)) as f64;
    let looping = |steps: usize| (steps * lags + order) as f64;
    let far_cost = if is_exact { squaring.min(looping(5000 + order)) } else { squaring };
    let far_terms = |n: u64, count: usize| match far_cost < squaring {
        true => plain.by_loop(n as usize + count).split_off(n as usize),
        false => plain.by_power(n, count),
    };

    let mut cells = Vec::new();
    let mut jobs = 0..;
    macro_rules! compare {
        ($($products:expr, $ours:expr, $plain:expr;)*) => {$(
            let (job, nanoseconds) = (jobs.next().unwrap(), $products * cost);
            if nanoseconds <= MAX_PLAIN_COST {
                // The clock is too slow for one short call.
                let batch = (2e4 / nanoseconds).clamp(1.0, 200.0) as usize;
                let [ours, plain] = in_turns(BUDGET, [
                    &|| (0..batch).map(|_| black_box($ours)).last(),
                    &|| (0..batch).map(|_| black_box($plain)).last(),
                ]).map(|seconds| seconds / batch as f64);
                cells.push(Cell { job, order, ours, plain });
            }
        )*};
    }
    let near = |steps: usize| black_box(order + steps);
    compare! {
        looping(30), ours.nth(near(30) as u64), plain.by_loop(near(30) + 1).pop().unwrap();
        looping(1000), ours.nth(near(1000) as u64), plain.by_loop(near(1000) + 1).pop().unwrap();
        far_cost, ours.nth(black_box(n)), far_terms(black_box(n), 1).remove(0);
        far_cost, ours.window(black_box(n)), far_terms(black_box(n), order);
        squaring, ours.jump(black_box(n)).unwrap().polynomial().to_vec(), plain.power(black_box(n));
        16.0 * far_cost, ours.nth_many(&far), Vec::from_iter(far.iter().map(|&n| far_terms(n, 1).remove(0)));
        looping(streamed), Vec::from_iter(ours.terms_from(0).take(streamed)), plain.by_loop(streamed);
    }
    cells
}
