//! The primes of a system of residues, and what depends on them alone.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use linrec_runtime::word::Modulus;
use num_bigint::BigInt;

use super::matrix::LaneMatrix;
use crate::kernel::is_prime_word;
use crate::support::{Integer, with_int};

/// The primes lie just below 2^this, so that a sum on lanes has room for all its products.
const PRIME_BITS: u32 = 44;
/// Each prime has roots of unity of the order 2^this.
pub(super) const ROOT_BITS: u32 = 23;

/// Two sets of as many primes.
pub(super) struct PrimeBasis {
    pub(super) primes: Vec<f64>,
    /// For each prime, a root of unity of the highest order, and its inverse.
    pub(super) roots: [Vec<f64>; 2],
    /// The residues of the powers of 2^32, up to the product of one set.
    pub(super) places: LaneMatrix,
    pub(super) sets: [PrimeSet; 2],
}

/// Primes whose product is P.
pub(super) struct PrimeSet {
    pub(super) fields: Vec<Modulus>,
    /// P, and then P/p for each prime.
    pub(super) cofactors: Vec<BigInt>,
    /// The inverse of P/p modulo p.
    pub(super) inverses: Vec<f64>,
    /// The residues of the cofactors modulo the other set.
    pub(super) matrix: LaneMatrix,
}

/// `x` modulo a prime.
#[inline]
pub(super) fn residue(p: &Modulus, x: &impl Integer) -> u64 {
    with_int(x, |x| p.reduce_int(x))
}

impl PrimeSet {
    #[inline]
    fn new(own: &[Modulus], other: &[Modulus], width: usize) -> Self {
        let product: BigInt = own.iter().map(Modulus::get).product();
        let cofactors = Vec::from_iter(
            [1].into_iter().chain(own.iter().map(Modulus::get)).map(|p| &product / p),
        );
        let inverse =
            |(p, x): (&Modulus, _)| p.inverse(residue(p, x)).expect("the primes differ") as f64;
        let rows = Vec::from_iter(
            cofactors.iter().map(|x| other.iter().map(|p| residue(p, x) as f64).collect()),
        );
        let inverses = own.iter().zip(&cofactors[1..]).map(inverse).collect();
        Self { fields: own.to_vec(), cofactors, inverses, matrix: LaneMatrix::new(&rows, width) }
    }
}

impl PrimeBasis {
    /// The basis with `count` primes in a set, for vectors of `width` lanes. Each is built once.
    #[inline]
    pub(super) fn shared(count: usize, width: usize) -> Arc<Self> {
        static BUILT: Mutex<BTreeMap<[usize; 2], Arc<PrimeBasis>>> = Mutex::new(BTreeMap::new());
        let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
        built.entry([count, width]).or_insert_with(|| Arc::new(Self::new(count, width))).clone()
    }

    #[inline]
    fn new(count: usize, width: usize) -> Self {
        let candidates = (1..1 << (PRIME_BITS - ROOT_BITS)).rev().map(|k| k << ROOT_BITS | 1);
        let fields = Vec::from_iter(
            candidates.filter(|&p| is_prime_word(p)).take(2 * count).flat_map(Modulus::new),
        );
        let root = |p: &Modulus| {
            let non_square = (2..).find(|&x| p.pow(x, p.get() / 2) != 1).expect("half of all are");
            p.pow(non_square, p.get() >> ROOT_BITS)
        };
        let roots = [1, (1 << ROOT_BITS) - 1]
            .map(|k| fields.iter().map(|p| p.pow(root(p), k) as f64).collect());
        let next = |row: &Vec<u64>| {
            Some(fields.iter().zip(row).map(|(p, &x)| p.mul(x, 1 << 32)).collect())
        };
        let rows = std::iter::successors(Some(vec![1; 2 * count]), next)
            .take(count * PRIME_BITS as usize / 32);
        let rows = Vec::from_iter(rows.map(|row| row.into_iter().map(|x| x as f64).collect()));
        let (first, second) = fields.split_at(count);
        let sets = [PrimeSet::new(first, second, width), PrimeSet::new(second, first, width)];
        let primes = fields.iter().map(|p| p.get() as f64).collect();
        Self { primes, roots, places: LaneMatrix::new(&rows, width), sets }
    }
}
