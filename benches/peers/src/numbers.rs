//! Terms in floats beside NumPy, their streams beside the plain loop, and exact fractions beside PARI/GP.

use std::time::Duration;

use linrec::prelude::*;

use crate::measure::{fastest, interpret, random, row, table, time};

const BUDGET: Duration = Duration::from_millis(100);
const ROUNDS: usize = 3;

pub fn run(_arguments: &[String]) {
    if cfg!(feature = "parallel") {
        return;
    }
    let columns = ["order", "rule", "linrec", "NumPy", "times as fast"];
    table("A term in doubles, at a 60-bit index:", &columns);
    for order in [2, 4, 8] {
        rules(order).iter().for_each(|(name, coeffs)| floats(name, coeffs));
    }
    table(
        "A stream in doubles, for each term:",
        &["order", "rule", "linrec", "loop", "times as fast"],
    );
    streams::<2>();
    streams::<4>();
    streams::<8>();
    table("The die rule, exactly:", &["n", "linrec", "PARI/GP", "times as fast"]);
    [1000, 100_000, 1_000_000].into_iter().for_each(die);
}

fn rules(order: usize) -> [(&'static str, Vec<f64>); 3] {
    let weights = Vec::from_iter(random(1).take(order).map(|x| (x >> 11) as f64));
    let total: f64 = weights.iter().sum();
    [
        ("moving average", weights.iter().map(|weight| weight / total).collect()),
        ("band-pass filter", poles(order, 0.98, 0.02)),
        ("oscillators", poles(order, 1.0, 0.6)),
    ]
}

/// The loop keeps its window in registers, and takes the newest term last. Its terms are not compared, since they drift.
fn streams<const D: usize>() {
    // The filter stays above the smallest normal double, below which some processors slow the loop down.
    const COUNT: usize = 30_000;
    let init: [f64; D] = std::array::from_fn(|k| 1.0 / (k + 1) as f64);
    for (name, coeffs) in rules(D) {
        let ours = || {
            let a = Recurrence::new(Ops::<f64>::new(), &coeffs, init).unwrap();
            a.terms_from(0).take(COUNT).sum::<f64>()
        };
        let theirs = || {
            let coeffs: [f64; D] = std::hint::black_box(std::array::from_fn(|j| coeffs[D - 1 - j]));
            let (mut window, mut total) = (init, 0.0);
            for _ in 0..COUNT {
                let next = (1..D).fold(coeffs[0] * window[0], |sum, j| sum + coeffs[j] * window[j]);
                total += window[0];
                window = std::array::from_fn(|j| if j + 1 < D { window[j + 1] } else { next });
            }
            total
        };
        let count = COUNT as f64;
        compare(
            &[D.to_string(), name.to_owned()],
            || fastest(BUDGET, ours).1 / count,
            || fastest(BUDGET, theirs).1 / count,
        );
    }
}

/// The rule with pairs of poles at this radius, this angle apart.
fn poles(order: usize, radius: f64, spacing: f64) -> Vec<f64> {
    let mut q = vec![0.0; order + 1];
    q[0] = 1.0;
    for pair in 0..order / 2 {
        let middle = -2.0 * radius * (0.5 + spacing * pair as f64).cos();
        for i in (1..=order).rev() {
            q[i] += middle * q[i - 1] + if i > 1 { radius * radius * q[i - 2] } else { 0.0 };
        }
    }
    q[1..].iter().map(|q| -q).collect()
}

fn compare(cells: &[String], ours: impl Fn() -> f64, theirs: impl Fn() -> f64) {
    let best = |[a, b]: [f64; 2], _| [a.min(ours()), b.min(theirs())];
    let [ours, theirs] = (0..ROUNDS).fold([f64::INFINITY; 2], best);
    row(&[cells, &[time(ours), time(theirs), format!("{:.3}", theirs / ours)]].concat());
}

/// NumPy's terms are not compared: at these indices most of them are far from right.
fn floats(name: &str, coeffs: &[f64]) {
    let (order, indices) =
        (coeffs.len(), Vec::from_iter(random(2).take(20).map(|n| n >> 4 | 1 << 59)));
    let term = |&n: &u64| {
        let init = (1..=order).map(|k| 1.0 / k as f64);
        Recurrence::new(Ops::<f64>::new(), coeffs.iter().copied(), init).unwrap().nth(n)
    };
    let script = format!(
        "import numpy, timeit\n\
         numpy.seterr(all='ignore')\n\
         m = numpy.eye({order}, k=1); m[-1] = {coeffs:?}[::-1]; v = 1 / numpy.arange(1, {order} + 1)\n\
         work = lambda: [numpy.linalg.matrix_power(m, n)[0] @ v for n in {indices:?}]\n\
         print(min(timeit.repeat(work, number=1, repeat=40)))"
    );
    let count = indices.len() as f64;
    compare(
        &[order.to_string(), name.to_owned()],
        || fastest(BUDGET, || Vec::from_iter(indices.iter().map(term))).1 / count,
        || interpret("python3", &[], &script)[0].parse::<f64>().unwrap() / count,
    );
}

/// PARI/GP gets the faster of a power of x over the rationals, and of the same over the integers with
/// one division at the end.
fn die(n: u64) {
    const P: u64 = 1_000_000_007;
    let die = recurrence!(coeffs = [1 / 6; 6], init = [0, 0, 0, 0, 0, 1]);
    let script = format!(
        "plain() = polcoef(lift(Mod(x, x^6 - sum(j = 0, 5, x^j) / 6)^{n}), 5);\n\
         scaled() = polcoef(lift(Mod(x, x^6 - sum(j = 1, 6, 6^(j - 1) * x^(6 - j)))^{n}), 5) / 6^({n} - 5);\n\
         timed(f) = my(t = getabstime(), runs = 0); until(getabstime() - t > 200, a = f(); runs++); \
           print(lift(Mod(numerator(a), {P})), \" \", (getabstime() - t) / runs / 1000.);\n\
         default(format, \"f0.12\"); timed(plain); timed(scaled);\n"
    );
    let residue = Modulo::new(P).unwrap().integer(die.nth(n).numer()).to_string();
    let theirs = || {
        let words = interpret("gp", &["-q", "-s", "1000000000"], &script);
        assert_eq!([&words[0], &words[2]], [&residue; 2], "the terms differ");
        words[1].parse::<f64>().unwrap().min(words[3].parse().unwrap())
    };
    compare(&[n.to_string()], || fastest(BUDGET, || die.nth(n)).1, theirs);
}
