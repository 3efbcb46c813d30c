//! The main jobs of linrec, without peers: `cargo bench`, or `cargo bench -- batch` for one group.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput};
use linrec::prelude::*;

const MODULI: [(&str, u64); 3] =
    [("30-bit", 1_000_000_007), ("even", 1_000_000_008), ("64-bit", u64::MAX - 58)];

/// An endless stream of 60-bit indices.
fn indices() -> impl Iterator<Item = u64> {
    let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (1..).map(move |i| mix(mix(i)) >> 4)
}

fn per_index<T>(criterion: &mut Criterion, name: &str, term: impl Fn(u64) -> T) {
    let mut indices = indices();
    criterion.bench_function(name, |bencher| bencher.iter(|| indices.next().map(&term)));
}

fn term(criterion: &mut Criterion) {
    macro_rules! orders {
        ($($d:literal)*) => {$(
            let sequence = recurrence!(coeffs = [1; $d]);
            for (kind, m) in MODULI {
                per_index(criterion, &format!("term/{kind}/{}", $d), |n| sequence.nth_mod(n, black_box(m)));
            }
            let fixed = recurrence!(coeffs = [1; $d], modulus = 1_000_000_007);
            per_index(criterion, &format!("fixed/{}", $d), |n| fixed.nth(n));
        )*};
    }
    orders!(2 3 4 8 9 16);
}

fn batch(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("batch");
    macro_rules! orders {
        ($($d:literal)*) => {$(
            let sequence = recurrence!(coeffs = [1; $d]).over(Modulo::new(MODULI[0].1).unwrap());
            for count in [3, 4, 64, 255, 256, 4096, 100_000] {
                let indices: Vec<_> = indices().take(count).collect();
                group.throughput(Throughput::Elements(count as u64));
                let id = BenchmarkId::new($d.to_string(), count);
                group.bench_function(id, |bencher| bencher.iter(|| sequence.nth_many(&indices)));
            }
        )*};
    }
    orders!(2 4 8);
}

fn large_order(criterion: &mut Criterion) {
    for order in [100, 10_000] {
        let [coeffs, init] = [0, order].map(|first| indices().skip(first).take(order));
        let sequence = Recurrence::new(Modulo::new(MODULI[0].1).unwrap(), coeffs, init).unwrap();
        per_index(criterion, &format!("large/{order}"), |n| sequence.nth(n));
    }
}

fn exact(criterion: &mut Criterion) {
    let (fibonacci, tetranacci) = (recurrence!(coeffs = [1, 1]), recurrence!(coeffs = [1; 4]));
    for n in [100, 10_000, 1_000_000] {
        criterion
            .bench_function(&format!("exact/2/{n}"), |bencher| bencher.iter(|| fibonacci.nth(n)));
        criterion
            .bench_function(&format!("exact/4/{n}"), |bencher| bencher.iter(|| tetranacci.nth(n)));
    }
}

/// V(P, 1), where P and the index are about as long as the modulus.
fn lucas(criterion: &mut Criterion) {
    let word = Lucas::new(Modulo::new(MODULI[2].1).unwrap(), black_box(u64::MAX / 3), 1);
    per_index(criterion, "lucas/64", |n| word.v(n));
    for bits in [256, 2048] {
        let [p, n, m] = [0, 1, 2].map(|i| {
            let digits = indices().skip(i * bits).take(bits / 32).map(|x| x as u32 | 1 << 31 | 1);
            BigUint::new(digits.collect())
        });
        let lucas = Lucas::new(BigModulo::new(m).unwrap(), p, 1);
        criterion.bench_function(&format!("lucas/{bits}"), |bencher| {
            bencher.iter(|| lucas.try_v(black_box(&n)).unwrap())
        });
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    for group in [term, batch, large_order, exact, lucas] {
        group(&mut criterion);
    }
    criterion.final_summary();
}
