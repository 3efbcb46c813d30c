//! `TransferMatrix` against plain products of matrices.

mod exact;
mod floats;
mod limits;

use linrec::prelude::*;

type Rows<T> = Vec<Vec<T>>;

/// A seeded stream of random words.
fn random(seed: u64) -> impl Iterator<Item = u64> {
    let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (1..).map(move |i| mix(mix(mix(i).wrapping_add(seed)))).map(|x| x ^ x >> 32)
}

fn square<T>(size: usize, mut entry: impl FnMut(usize, usize) -> T) -> Rows<T> {
    (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
}

fn column<T: Clone>(vector: &[T]) -> Rows<T> {
    vector.iter().map(|x| vec![x.clone()]).collect()
}

fn product<R: Ring>(ring: &R, a: &Rows<R::Elem>, b: &Rows<R::Elem>) -> Rows<R::Elem> {
    let row = |row: &Vec<R::Elem>| {
        let mut sums = vec![ring.zero(); b[0].len()];
        for (x, other) in row.iter().zip(b).filter(|(x, _)| !ring.is_zero(x)) {
            sums.iter_mut().zip(other).for_each(|(sum, y)| *sum = ring.add(sum, &ring.mul(x, y)));
        }
        sums
    };
    a.iter().map(row).collect()
}

fn power<R: Ring>(ring: &R, matrix: &Rows<R::Elem>, n: u64) -> Rows<R::Elem> {
    let one = square(matrix.len(), |i, j| ring.integer(u8::from(i == j)));
    (0..u64::BITS - n.leading_zeros()).rev().fold(one, |power, bit| {
        let power = product(ring, &power, &power);
        if n >> bit & 1 == 1 { product(ring, &power, matrix) } else { power }
    })
}
