//! One far coefficient of a rational function, by the algorithm of Bostan and Mori.

use linrec_runtime::Int;

use super::product::diagonal;
use super::words::{elements, modulus, words};
use crate::Ring;
use crate::ntt::{Basis, halve_index};
use crate::simd::Backend;

/// A step pays on transforms above this many coefficients, for each unit of [`Basis::cost`].
/// Measured with the peer benchmark.
const MAX_PLAIN_LEN: usize = 28;

/// Coefficient `n` ≥ 0 of P/Q, for `fraction` = [P, Q] with Q(0) = 1 and P shorter than Q.
pub(crate) fn far_coefficient<R: Ring>(
    ring: &R,
    mut fraction: [Vec<R::Elem>; 2],
    n: Int<'_>,
) -> R::Elem {
    let (len, mut halvings) = (fraction[1].len().min(relevant_len(n, 0)), 0);
    if let Some(modulus) = modulus(ring).filter(|_| len > MAX_PLAIN_LEN) {
        let basis = Basis::new(Backend::best(), modulus, len, 2 * len.next_power_of_two().max(64));
        let short = MAX_PLAIN_LEN * basis.cost();
        if len > short {
            let mut long = fraction.map(|side| words(ring, &side).into_owned());
            halvings = halve_index(&basis, &mut long, n, short);
            fraction = long.map(|side| elements(ring, side));
        }
    }
    let [mut p, mut q] = fraction;
    let (mut mirrored, mut next) = (Vec::with_capacity(q.len()), Vec::with_capacity(q.len()));
    for k in halvings..n.bits() {
        let (relevant, odd) = (relevant_len(n, k + 1), usize::from(n.bit(k)));
        mirrored.clone_from(&q);
        mirrored.iter_mut().skip(1).step_by(2).for_each(|c| *c = ring.neg(c));

        let numerator = |i| ring.combination(diagonal(&p, &mirrored, 2 * i + odd));
        next.extend((0..p.len().min(relevant)).map(numerator));
        std::mem::swap(&mut p, &mut next);
        next.clear();

        // Each product occurs twice in Q(x)·Q(−x), but for the middle one.
        next.extend((0..q.len().min(relevant)).map(|i| {
            let half = ring.combination(diagonal(&q[..i], &mirrored, 2 * i));
            ring.add(&ring.add(&half, &half), &ring.mul(&q[i], &mirrored[i]))
        }));
        std::mem::swap(&mut q, &mut next);
        next.clear();
    }
    p.swap_remove(0)
}

/// ⌊n/2^k⌋ + 1, or more than any length: how many coefficients matter after `k` halvings.
#[inline]
pub(crate) fn relevant_len(n: Int<'_>, k: usize) -> usize {
    if n.bits() >= k + 31 {
        return usize::MAX;
    }
    (k..n.bits()).rev().fold(0, |index, i| 2 * index + usize::from(n.bit(i))) + 1
}
