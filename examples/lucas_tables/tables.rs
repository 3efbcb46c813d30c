//! Computes the tables of Montgomery's paper on Lucas chains. The tests compare them with the print.

use std::collections::BTreeMap;

use linrec::prelude::*;

pub fn primes_below(limit: usize) -> Vec<u64> {
    let mut is_prime = vec![true; limit];
    for p in 2..=limit.isqrt() {
        (p * p..limit).step_by(p).for_each(|multiple| is_prime[multiple] = false);
    }
    (2..limit).filter(|&n| is_prime[n]).map(|p| p as u64).collect()
}

/// Table 1: the binary chain for `n`, and every shortest chain.
pub fn table_1(n: u64) -> (Chain, Vec<Chain>) {
    let length = Chain::shortest(n).expect("n is small").len();
    let extend = |chains: Vec<Chain>, _| {
        let longer = |chain: &Chain| -> Vec<_> {
            let with = |next| Chain::from_terms(&[chain.terms(), vec![next]].concat()).ok();
            (chain.index() + 1..=n).filter_map(with).collect()
        };
        chains.iter().flat_map(longer).collect()
    };
    let mut shortest: Vec<_> = (0..length).fold(vec![Chain::binary(1)], extend);
    shortest.retain(|chain| *chain.index() == n);
    (Chain::binary(n), shortest)
}

/// Table 2: the lengths of a shortest addition chain and of the binary, binary-ternary, CFRC and
/// PRAC chains, and the best values of r up to p/2.
pub fn table_2(p: u64) -> ([usize; 5], Vec<u64>) {
    let [binary, ternary, cfrc, prac] =
        [Chain::binary, Chain::binary_ternary, Chain::cfrc, Chain::prac]
            .map(|chain| chain(p).len());
    let is_best = |&r: &u64| Chain::cfrc_with(p, r).is_ok_and(|chain| chain.len() == cfrc);
    let addition = (1..).find(|&steps| adds_up(&mut vec![1], p, steps)).unwrap_or_default();
    ([addition, binary, ternary, cfrc, prac], (1..=p / 2).filter(is_best).collect())
}

/// Whether an addition chain gets to `n` in `steps` more steps. Below 12,509 some shortest chain
/// always adds to its latest term.
fn adds_up(terms: &mut Vec<u64>, n: u64, steps: usize) -> bool {
    let last = terms[terms.len() - 1];
    if last >= n || last << steps < n {
        return last == n;
    }
    (0..terms.len()).rev().any(|i| {
        terms.push(last + terms[i]);
        let found = adds_up(terms, n, steps - 1);
        terms.pop();
        found
    })
}

/// The Usage column of Table 4.
pub fn table_4(primes: &[u64]) -> [u32; 9] {
    let usages = primes.iter().map(|&p| Prac(p).rule_usage());
    usages.fold([0; 9], |sum, usage| std::array::from_fn(|rule| sum[rule] + usage[rule]))
}

/// A length for each prime.
pub type Length = fn(u64) -> usize;

/// The rows of Table 5, and `Chain::best`.
pub const TABLE_5: [(&str, Length); 6] = [
    ("Theorem 8", Chain::lower_bound),
    ("binary", |p| Chain::binary(p).len()),
    ("binary-ternary", |p| Chain::binary_ternary(p).len()),
    ("PRAC", |p| Chain::prac(p).len()),
    ("CFRC", |p| Chain::cfrc(p).len()),
    ("best", |p| Chain::best(p).len()),
];

/// The total length, and the slope and intercept of its least squares line over log₂ p.
pub fn table_5(primes: &[u64], length: Length) -> (usize, f64, f64) {
    let lengths: Vec<_> = primes.iter().map(|&p| length(p)).collect();
    let (total, count) = (lengths.iter().sum(), primes.len() as f64);
    let logs = || primes.iter().map(|&p| (p as f64).log2());
    let mean = logs().sum::<f64>() / count;
    let covariance: f64 = logs().zip(lengths).map(|(x, y)| (x - mean) * y as f64).sum();
    let slope = covariance / logs().map(|x| (x - mean).powi(2)).sum::<f64>();
    (total, slope, total as f64 / count - slope * mean)
}

/// Table 6: for each saving of PRAC over the binary method, how many primes have it, and the first.
pub fn table_6(primes: &[u64]) -> BTreeMap<isize, (usize, u64)> {
    let mut tally = BTreeMap::new();
    for &p in primes {
        let saving = Chain::binary(p).len() as isize - Chain::prac(p).len() as isize;
        tally.entry(saving).or_insert((0, p)).0 += 1;
    }
    tally
}
