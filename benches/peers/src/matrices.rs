//! Powers of small matrices beside squaring by hand, of a sparse one beside Wiedemann's method, and of a
//! Markov chain beside NumPy.

use std::array::from_fn;
use std::hint::black_box;
use std::time::Duration;

use linrec::TransferMatrix;
use linrec::prelude::*;

use crate::measure::{fastest, in_turns, interpret, on_threads, random, row, table, time};
use crate::random_matrices::{INDEX, PRIME, chain, dense, first_state};

const BUDGET: Duration = Duration::from_millis(200);

unsafe extern "C" {
    fn wiedemann(size: usize, columns: *const u32, values: *const u32, vector: *mut u32, n: u64);
}

pub fn run(arguments: &[String]) {
    if cfg!(feature = "parallel") {
        return threads();
    }
    let jobs: [(&str, fn()); 3] = [("small", small), ("chain", numpy), ("sparse", sparse)];
    for (_, job) in jobs.iter().filter(|(name, _)| arguments.iter().all(|wanted| wanted == name)) {
        job();
    }
}

fn small() {
    table("Small matrices:", &["rows", "modulus", "job", "linrec", "by hand", "times as fast"]);
    let sizes = [rows::<2>, rows::<3>, rows::<4>, rows::<5>, rows::<6>, rows::<7>, rows::<8>];
    for m in [PRIME, (1 << 61) - 1] {
        sizes.iter().for_each(|rows| rows(black_box(m)));
    }
}

/// A sum of up to 8 products takes one reduction: Barrett's below 2^30, and a division otherwise.
fn rows<const N: usize>(m: u64) {
    let inverse = u64::MAX / m;
    let short = |a: &[u64; N], b: &[u64; N]| {
        let sum: u64 = a.iter().zip(b).map(|(x, y)| x * y).sum();
        let rest = sum - ((u128::from(sum) * u128::from(inverse)) >> 64) as u64 * m;
        rest.min(rest.wrapping_sub(m))
    };
    let long = |a: &[u64; N], b: &[u64; N]| {
        let sum: u128 = a.iter().zip(b).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum();
        (sum % u128::from(m)) as u64
    };
    if m < 1 << 30 { beside_squaring(m, short) } else { beside_squaring(m, long) }
}

fn beside_squaring<const N: usize>(m: u64, dot: impl Fn(&[u64; N], &[u64; N]) -> u64) {
    let mut words = random(m).map(|x| x % m);
    let entries: [[u64; N]; N] = from_fn(|_| from_fn(|_| words.next().unwrap()));
    let indices = Vec::from_iter(random(2).take(100).map(|n| n >> 4 | 1 << 59));
    let times = |a: &[[u64; N]; N], b: &[[u64; N]; N]| -> [[u64; N]; N] {
        let columns: [[u64; N]; N] = from_fn(|j| from_fn(|i| b[i][j]));
        from_fn(|i| from_fn(|j| dot(&a[i], &columns[j])))
    };
    let whole = |n: u64| {
        (0..n.ilog2()).rev().fold(entries, |power, bit| {
            let square = times(&power, &power);
            if n >> bit & 1 == 1 { times(&square, &entries) } else { square }
        })[0][0]
    };
    let image = |n: u64| {
        let (mut power, mut vector) = (entries, entries[0]);
        for bit in 0..n.ilog2() {
            if n >> bit & 1 == 1 {
                vector = from_fn(|i| dot(&power[i], &vector));
            }
            power = times(&power, &power);
        }
        dot(&power[0], &vector)
    };
    // Each call starts from the entries.
    let matrix = || TransferMatrix::new(Modulo::new(m).unwrap(), entries).unwrap();
    let compare = |job: &str, contestants: [&dyn Fn(u64) -> u64; 2]| {
        let [ours, theirs] = contestants.map(|work| {
            let indices = &indices;
            move || Vec::from_iter(indices.iter().map(|&n| work(n)))
        });
        let [ours, theirs] = in_turns(BUDGET, [&ours, &theirs]).map(|x| x / indices.len() as f64);
        let ratio = format!("{:.2}", theirs / ours);
        row(&[N.to_string(), m.to_string(), job.to_owned(), time(ours), time(theirs), ratio]);
    };
    compare("Mⁿ·v", [&|n| matrix().apply(n, entries[0]).unwrap()[0], &image]);
    compare("Mⁿ", [&|n| matrix().pow(n).unwrap()[0][0], &whole]);
}

fn sparse() {
    const SIZE: usize = 20_000;
    let residues = |seed| random(seed).map(|x| (x % PRIME) as u32);
    let columns = Vec::from_iter(random(1).take(4 * SIZE).map(|x| (x % SIZE as u64) as u32));
    let (values, start) =
        (Vec::from_iter(residues(2).take(4 * SIZE)), Vec::from_iter(residues(3).take(SIZE)));
    let ours = || {
        let entries = (0..4 * SIZE).map(|k| (k / 4, columns[k] as usize, values[k]));
        let matrix = TransferMatrix::sparse(Modulo::new(PRIME).unwrap(), SIZE, entries).unwrap();
        Vec::from_iter(matrix.apply(INDEX, &start).unwrap().into_iter().map(|x| x as u32))
    };
    let theirs = || {
        let mut vector = start.clone();
        // SAFETY: there are four columns and values for each row, and each column is below the size.
        unsafe { wiedemann(SIZE, columns.as_ptr(), values.as_ptr(), vector.as_mut_ptr(), INDEX) };
        vector
    };
    let [ours, theirs] = in_turns(BUDGET, [&ours, &theirs]);
    table("Mⁿ·v for 20,000 states:", &["linrec", "by hand, with NTL", "times as fast"]);
    row(&[time(ours), time(theirs), format!("{:.2}", theirs / ours)]);
}

/// NumPy's entries are not compared, since their last digits are wrong.
fn numpy() {
    table("u·Mⁿ for a chain of 100 states:", &["n", "linrec", "NumPy", "times as fast"]);
    let rows = chain(100);
    for n in [1000, 1_000_000_000] {
        let matrix = || TransferMatrix::new(Ops::<f64>::new(), &rows).unwrap();
        let (_, ours) = fastest(BUDGET, || matrix().apply_left(first_state(100), n).unwrap());
        let script = format!(
            "import os; os.environ['OPENBLAS_NUM_THREADS'] = '1'\n\
             import numpy, timeit\n\
             m = numpy.array({rows:?}); u = numpy.eye(100)[0]\n\
             print(min(timeit.repeat(lambda: u @ numpy.linalg.matrix_power(m, {n}), number=1, repeat=100)))"
        );
        let theirs: f64 = interpret("python3", &[], &script)[0].parse().unwrap();
        row(&[n.to_string(), time(ours), time(theirs), format!("{:.3}", theirs / ours)]);
    }
}

fn threads() {
    table("Matrices on threads:", &["job", "one thread", "two", "times as fast"]);
    let (rows, ring) = (dense(1000), Modulo::new(PRIME).unwrap());
    let matrix = |size| {
        TransferMatrix::new(ring, rows[..size].iter().map(|row: &Vec<_>| &row[..size])).unwrap()
    };
    let jobs: [(&str, &(dyn Fn() -> Vec<u64> + Sync)); 2] = [
        ("Mⁿ·v, 1,000 rows", &|| matrix(1000).apply(INDEX, &rows[0]).unwrap()),
        ("Mⁿ, 500 rows", &|| matrix(500).pow(INDEX).unwrap().concat()),
    ];
    for (name, job) in jobs {
        let [one, two] = in_turns(10 * BUDGET, [&|| on_threads(1, job), &|| on_threads(2, job)]);
        row(&[name.to_owned(), time(one), time(two), format!("{:.2}", one / two)]);
    }
}
