//! The steps for short fractions and any modulus, one coefficient at a time.

use linrec_runtime::word::{Modulus, Montgomery, ShortSums, Wrap};
use linrec_runtime::{Arithmetic, Int};

use crate::kernel::WordModulus;
use crate::support::{checkpoint, relevant_len};

/// Coefficient ⌊n/2^`halvings`⌋ of P/Q.
#[inline]
pub(super) fn coefficient(
    modulus: WordModulus,
    [p, q]: [&[u64]; 2],
    n: Int<'_>,
    halvings: usize,
) -> u64 {
    let (terms, q) = (q.len() as u128 + 2, q.iter().copied());
    let fits = |m: &Modulus| u128::from(m.get()).pow(2).checked_mul(terms).is_some();
    match modulus {
        WordModulus::Whole => steps(&Wrap::<u64>::NEW, p, q, n, halvings),
        WordModulus::Below(m) if m.get().is_power_of_two() => {
            steps(&Wrap::<u64>::NEW, p, q, n, halvings) & (m.get() - 1)
        }
        WordModulus::Below(modulus) => match Montgomery::new(modulus).filter(|_| fits(&modulus)) {
            // The result is linear in P, so only Q changes its form.
            Some(odd) => steps(&ShortSums::<2>(odd), p, q.map(|c| odd.enter(c)), n, halvings),
            None => steps(&modulus, p, q, n, halvings),
        },
    }
}

/// Coefficient i of each polynomial that a step reads.
#[derive(Clone, Copy, Default)]
struct Column {
    /// P, times x if the index is even. The step then always takes the odd part.
    p: u64,
    q: u64,
    twice_q: u64,
    /// Q(−x).
    mirrored: u64,
}

impl Column {
    #[inline(always)]
    fn new(ring: &impl Arithmetic<Elem = u64>, i: usize, q: u64) -> Self {
        let mirrored = if i % 2 == 1 { ring.neg(&q) } else { q };
        Self { p: 0, q, twice_q: ring.add(&q, &q), mirrored }
    }
}

/// Takes the remaining steps with about 3d²/4 products each, and no branch on the index.
#[inline(never)]
fn steps(
    ring: &impl Arithmetic<Elem = u64>,
    p: &[u64],
    q: impl ExactSizeIterator<Item = u64>,
    n: Int<'_>,
    halvings: usize,
) -> u64 {
    let degree = p.len().max(q.len() - 1);
    let mut columns = vec![Column::default(); 2 * (degree + 2)];
    let (mut old, mut new) = columns.split_at_mut(degree + 2);
    q.enumerate().for_each(|(i, q)| old[i] = Column::new(ring, i, q));
    old[usize::from(!n.bit(halvings))..].iter_mut().zip(p).for_each(|(column, &p)| column.p = p);
    new[0] = old[0];

    for k in halvings + 1..=n.bits() {
        checkpoint();
        let (len, is_odd) = (degree.min(relevant_len(n, k)), n.bit(k));
        new[0].p = 0;
        for i in 0..len {
            // Products pair up around the middle: x^(2i+1) of the numerator, x^(2i+2) of Q(x)·Q(−x).
            let mut numerator = ring.product(&0, &0);
            let mut denominator = ring.product(&old[i + 1].q, &old[i + 1].mirrored);
            let pairs = (i + 1).min(degree - i);
            let (lower, upper) = (&old[i + 1 - pairs..][..pairs], &old[i + 1..][..pairs + 1]);
            for t in 0..pairs {
                let (low, high) = (&lower[pairs - 1 - t], [&upper[t], &upper[t + 1]]);
                numerator = ring.add_product(numerator, &low.p, &high[0].mirrored);
                numerator = ring.add_product(numerator, &high[0].p, &low.mirrored);
                denominator = ring.add_product(denominator, &low.twice_q, &high[1].mirrored);
            }
            new[i + 1] = Column::new(ring, i + 1, ring.reduce(denominator));
            new[i + usize::from(!is_odd)].p = ring.reduce(numerator);
        }
        (old, new) = (new, old);
    }
    old[1].p
}
