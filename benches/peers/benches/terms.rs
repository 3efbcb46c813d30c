//! Single terms and batches, for tuning the cutoffs: `cargo bench`.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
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

fn single(criterion: &mut Criterion) {
    macro_rules! orders {
        ($($d:literal)*) => {$(
            let sequence = recurrence!(coeffs = [1; $d]);
            for (kind, m) in MODULI {
                per_index(criterion, &format!("single/{kind}/{}", $d), |n| sequence.nth_mod(n, black_box(m)));
            }
            let fixed = recurrence!(coeffs = [1; $d], modulus = 1_000_000_007);
            per_index(criterion, &format!("single/fixed/{}", $d), |n| fixed.nth(n));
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

fn exact(criterion: &mut Criterion) {
    let (fibonacci, tetranacci) = (recurrence!(coeffs = [1, 1]), recurrence!(coeffs = [1; 4]));
    for n in [100, 10_000, 1_000_000] {
        criterion
            .bench_function(&format!("exact/2/{n}"), |bencher| bencher.iter(|| fibonacci.nth(n)));
        criterion
            .bench_function(&format!("exact/4/{n}"), |bencher| bencher.iter(|| tetranacci.nth(n)));
    }
}

criterion_group!(benches, single, batch, exact);
criterion_main!(benches);
