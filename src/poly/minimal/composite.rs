//! The shortest rule of a list modulo any number, where not every miss has an inverse.
//!
//! With S the series of the terms from the last to the first, the characteristic polynomial of a rule of
//! length L is a monic a of degree L with a·S ≡ b, where b has a lower degree. The search keeps a Gröbner
//! basis of all pairs (a, b) with a·S ≡ b modulo x^k, and raises k by one at a time: Byrne and Fitzpatrick,
//! "Gröbner bases over Galois rings with an application to decoding alternant codes". Of the pairs whose
//! leading term lies in a, or in b, it keeps only those whose leading coefficient divides more than that of
//! each lower one. Those are few, and the modulus need not be factored.

use num_bigint::BigInt;
use num_traits::One;

use super::massey::subtract_multiple;
use crate::kernel::gcd;
use crate::ring::{Divisor, Ideals, Ring};
use crate::support::{checkpoint, diagonal};

/// A pair (a, b).
struct Relation<T> {
    /// The leading term: 2·j for x^j in a, and 2·j + 1 for x^j in b.
    rank: usize,
    /// The greatest common divisor of its coefficient and the modulus.
    lead: BigInt,
    a: Vec<T>,
    /// The next coefficient of a·S − b, if it is known. If not, b has none there.
    miss: Option<T>,
}

/// As [`shortest_rule`](super::shortest_rule), for a ring with a modulus above 1. Such a rule need not be
/// unique, and this one ends in a unit if any does.
pub(crate) fn shortest_rule_modulo<R: Ring>(ring: &R, terms: &[R::Elem]) -> Vec<R::Elem> {
    let ideals = Ideals::new(ring).expect("the ring has a modulus");
    let series = Vec::from_iter(terms.iter().rev().cloned());
    let mut basis = vec![
        Relation { rank: 0, lead: BigInt::one(), a: vec![ring.one()], miss: None },
        Relation { rank: 1, lead: BigInt::one(), a: vec![], miss: Some(ring.integer(-1)) },
    ];
    for k in 0..series.len() {
        checkpoint();
        basis = raised(ring, &ideals, basis, |a| ring.inlined_combination(diagonal(a, &series, k)));
    }
    let monic = basis.iter().position(|x| x.rank % 2 == 0 && x.lead.is_one());
    let Relation { rank, mut a, .. } = basis.remove(monic.expect("x^k is such a pair"));
    for lower in basis.iter().filter(|x| x.rank < rank && !x.a.is_empty()) {
        let factor = ring.neg(&ideals.join(&a[0], &lower.a[0]));
        subtract_multiple(ring, &mut a, 0, &factor, &lower.a);
    }
    let scale = ring.neg(&ring.inverse(&a[rank / 2]).expect("it leads with a unit"));
    a[..rank / 2].iter().rev().map(|c| ring.mul(c, &scale)).collect()
}

/// The basis of the pairs that also hold at the next coefficient, by rising rank.
fn raised<R: Ring>(
    ring: &R,
    ideals: &Ideals<'_, R>,
    basis: Vec<Relation<R::Elem>>,
    miss_of: impl Fn(&[R::Elem]) -> R::Elem,
) -> Vec<Relation<R::Elem>> {
    // A combination of the lower pairs, whose miss divides each of theirs.
    let (mut lower, mut divisor): (_, Divisor<_>) = (Vec::new(), ideals.divisor(ring.zero()));
    let mut next = Vec::new();
    for Relation { rank, lead, mut a, miss } in basis {
        let miss = miss.unwrap_or_else(|| miss_of(&a));
        // The lower pairs cancel the miss of this multiple, and of no smaller one.
        let multiple = &divisor.ideal / gcd(&ideals.of(&miss), &divisor.ideal);
        let (scale, scaled_lead) =
            (ring.integer(&multiple), gcd(&(&multiple * &lead), ideals.modulus()));
        let factor = ideals.divide(&ring.mul(&scale, &miss), &divisor).expect("it is a multiple");
        if multiple.is_one() {
            subtract_multiple(ring, &mut a, 0, &factor, &lower);
            next.push(Relation { rank, lead, a, miss: None });
            continue;
        }
        if scaled_lead != *ideals.modulus() {
            let mut scaled = Vec::new();
            subtract_multiple(ring, &mut scaled, 0, &ring.neg(&scale), &a);
            subtract_multiple(ring, &mut scaled, 0, &factor, &lower);
            next.push(Relation { rank, lead: scaled_lead, a: scaled, miss: None });
        }
        let (shifted, share) =
            ([&[ring.zero()], &a[..]].concat(), ideals.join(&miss, &divisor.value));
        subtract_multiple(ring, &mut a, 0, &ring.neg(&share), &lower);
        divisor = ideals.divisor(ring.add(&miss, &ring.mul(&share, &divisor.value)));
        lower = a;
        next.push(Relation { rank: rank + 2, lead, a: shifted, miss: Some(miss) });
    }
    next.sort_by(|x, y| (x.rank, &x.lead).cmp(&(y.rank, &y.lead)));
    let mut least = [(); 2].map(|()| ideals.modulus().clone());
    next.retain(|x| {
        let is_new = x.lead < least[x.rank % 2];
        if is_new {
            least[x.rank % 2].clone_from(&x.lead);
        }
        is_new
    });
    next
}
