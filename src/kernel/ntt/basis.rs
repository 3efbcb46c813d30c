//! From words into the fields that determine their products, and back.

use std::cell::RefCell;
use std::fmt;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use fearless_simd::prelude::*;
use fearless_simd::u64x8;
use linrec_runtime::word::Modulus;

use super::field::MAX_LAYERS;
use super::{Field, LANES, PRIMES, Pack, VectorModulus, fitting_len, vectorized};
use crate::support::Backend;

/// Sums of up to 2^64 products of words need no more primes.
const MAX_FIELDS: usize = 4;

/// A modulus from 1 to 2^64.
#[derive(Clone, Copy, Debug)]
pub(crate) enum WordModulus {
    Below(Modulus),
    /// 2^64.
    Whole,
}

impl WordModulus {
    pub(crate) fn get(self) -> u128 {
        match self {
            Self::Below(modulus) => modulus.get().into(),
            Self::Whole => 1 << 64,
        }
    }

    /// The modulus of a ring that does not wrap.
    #[inline]
    pub(crate) fn below(self) -> Modulus {
        let Self::Below(modulus) = self else { unreachable!("2^64 wraps") };
        modulus
    }

    /// `x` modulo this, for `x` below 2^64 times this.
    #[cfg_attr(optimized, inline(always))]
    fn reduce(self, x: u128) -> u64 {
        match self {
            Self::Below(modulus) => modulus.reduce_pair((x >> 64) as u64, x as u64),
            Self::Whole => x as u64,
        }
    }
}

/// The fields in which products of polynomials modulo a word are computed.
#[derive(Clone)]
pub(crate) struct FieldBasis {
    pub(super) backend: Backend,
    modulus: WordModulus,
    fields: Fields,
}

#[derive(Clone)]
enum Fields {
    /// The modulus has the roots of unity itself.
    Own(Arc<Field>),
    /// This many large primes determine the product over the integers.
    Large(usize),
}

impl FieldBasis {
    /// For products of up to `len` coefficients, each a signed sum of up to `terms` products.
    pub(crate) fn new(backend: Backend, modulus: WordModulus, terms: usize, len: usize) -> Self {
        let m = modulus.get();
        let points = (fitting_len(len) * LANES).next_power_of_two();
        let own =
            if m < 1 << 49 && m as u64 % points as u64 == 1 { own_field(m as u64) } else { None };
        let fields = own.map_or_else(
            || {
                // The primes multiply to more than 2.9 times the largest magnitude.
                let span = 3.0 * terms as f64 * (m as f64).powi(2);
                Fields::Large(1 + span.max(1.0).log2() as usize / 49)
            },
            Fields::Own,
        );
        Self { backend, modulus, fields }
    }

    /// How many vector operations a point takes, in units of one field on AVX2 or AVX-512. Cutoffs
    /// grow with it.
    pub(crate) fn cost(&self) -> usize {
        /// Measured: the portable transform on x86-64, which has no fused multiply-add.
        const UNFUSED: usize = 12;
        let unfused = matches!(self.backend, Backend::Portable) && !cfg!(target_arch = "aarch64");
        self.fields().len() * if unfused { UNFUSED } else { 1 }
    }

    pub(super) fn fields(&self) -> &[Field] {
        match &self.fields {
            Fields::Own(field) => std::slice::from_ref(field),
            Fields::Large(count) => &Field::large()[..*count],
        }
    }

    /// The field of the modulus itself, if that is the basis.
    pub(super) fn own_field(&self) -> Option<&Field> {
        match &self.fields {
            Fields::Own(field) => Some(field),
            Fields::Large(_) => None,
        }
    }

    /// Writes the points of a polynomial with reduced coefficients, in one of the fields.
    pub(super) fn evaluate(&self, field: &Field, coeffs: &[u64], points: &mut [Pack]) {
        let (whole, rest) = coeffs.as_chunks::<LANES>();
        let last = std::array::from_fn(|i| rest.get(i).copied().unwrap_or(0));
        let filled = coeffs.len().div_ceil(LANES);
        let fits = self.modulus.get() <= 1 << 49;
        vectorized!(self.backend, simd => {
            let lanes = VectorModulus::new(simd, field.modulus());
            for (i, pack) in points[..filled].iter_mut().enumerate() {
                let words = u64x8::load_array_ref(simd, whole.get(i).unwrap_or(&last));
                *pack = Pack::from(if fits {
                    lanes.enter(words)
                } else {
                    let high = lanes.mul(lanes.enter(words >> 32), lanes.splat(4_294_967_296.0));
                    high + lanes.enter(words & 0xffff_ffff)
                });
            }
        });
        field.forward(self.backend, points, filled);
    }

    /// The coefficients in `range`, from the inverse transforms in all fields, which lie one after
    /// another in `data`.
    ///
    /// This is Garner's algorithm. A coefficient is d0 + p0·(d1 + p1·(d2 + …)), and since it is well
    /// below half the product of the primes, that holds with signed digits and needs no correction.
    pub(super) fn recover(&self, data: &mut [Pack], range: Range<usize>) -> Vec<u64> {
        let (fields, len) = (self.fields(), data.len() / self.fields().len());
        let packs = range.start / LANES..range.end.div_ceil(LANES);
        let mut digits = [&[][..]; MAX_FIELDS];
        for (i, (field, residues)) in fields.iter().zip(data.chunks_exact_mut(len)).enumerate() {
            let residues = &mut residues[packs.clone()];
            next_digit(self.backend, field, field.unscale(len), &digits[..i], residues);
            digits[i] = residues;
        }
        let mut words = vec![[0; LANES]; packs.len()];
        self.combine(&digits[..fields.len()], &mut words);
        let mut words = words.into_flattened();
        words.drain(..range.start % LANES);
        words.truncate(range.len());
        words
    }

    /// The residues of the numbers that have these digits.
    fn combine(&self, digits: &[&[Pack]], words: &mut [[u64; LANES]]) {
        let (modulus, m) = (self.modulus, self.modulus.get());
        let mut weights = [modulus.reduce(1); MAX_FIELDS];
        for i in 1..digits.len() {
            weights[i] = modulus.reduce(u128::from(weights[i - 1]) * u128::from(PRIMES[i - 1]));
        }
        vectorized!(self.backend, simd => if m <= 1 << 49 {
            let lanes = VectorModulus::new(simd, m as u64);
            let mut factors = [lanes.splat(0.0); MAX_FIELDS];
            for i in 1..digits.len() {
                factors[i] = lanes.constant(weights[i]);
            }
            for (k, words) in words.iter_mut().enumerate() {
                let mut sum = lanes.load(&digits[0][k]);
                for i in 1..digits.len() {
                    sum += lanes.mul(lanes.load(&digits[i][k]), factors[i]);
                }
                *words = lanes.leave(sum).into();
            }
        } else {
            // Adding 2^49 makes each digit positive, and `start` takes that off again.
            let excess = weights[..digits.len()].iter().map(|&w| u128::from(w) << 49).sum::<u128>();
            let start = m - u128::from(modulus.reduce(excess));
            let lanes = VectorModulus::new(simd, PRIMES[0]);
            for (k, words) in words.iter_mut().enumerate() {
                let mut sums = [start; LANES];
                for (digit, &weight) in digits.iter().zip(&weights) {
                    let digit = lanes.words(lanes.load(&digit[k]) + (1u64 << 49) as f64);
                    for (sum, &digit) in sums.iter_mut().zip(digit.iter()) {
                        *sum += u128::from(digit) * u128::from(weight);
                    }
                }
                for (word, sum) in words.iter_mut().zip(sums) {
                    *word = modulus.reduce(sum);
                }
            }
        });
    }
}

impl fmt::Debug for FieldBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.fields {
            Fields::Own(_) => f.write_str("in the modulus itself"),
            Fields::Large(count) => write!(f, "primes: {count}"),
        }
    }
}

/// Turns residues, which still have to be multiplied by `unscale`, into the digit after `lower`.
fn next_digit(backend: Backend, field: &Field, unscale: u64, lower: &[&[Pack]], data: &mut [Pack]) {
    /// `INVERSES[i][j]` is 1/(pj·…·p(i−1)) modulo pi.
    static INVERSES: LazyLock<[Vec<u64>; MAX_FIELDS]> = LazyLock::new(|| {
        std::array::from_fn(|i| {
            let m = Field::large()[i].residues();
            let product = |j| PRIMES[j..i].iter().fold(1, |x, &p| m.mul(x, m.reduce(p)));
            (0..i).map(|j| m.pow(product(j), m.get() - 2)).collect()
        })
    });
    let inverses = if lower.is_empty() { &[][..] } else { &INVERSES[lower.len()] };
    let leading = inverses.first().map_or(unscale, |&x| field.residues().mul(x, unscale));
    vectorized!(backend, simd => {
        let lanes = VectorModulus::new(simd, field.modulus());
        let mut factors = [lanes.constant(leading); MAX_FIELDS];
        for (factor, &inverse) in factors[1..].iter_mut().zip(inverses) {
            *factor = lanes.constant(inverse);
        }
        for (k, pack) in data.iter_mut().enumerate() {
            let mut digit = lanes.mul(lanes.load(pack), factors[0]);
            for (lower, &factor) in lower.iter().zip(&factors[1..]) {
                digit -= lanes.mul(lanes.load(&lower[k]), factor);
            }
            *pack = lanes.reduce(digit).into();
        }
    });
}

/// The field of `m` with all its roots. Each thread keeps its latest, since short products take less
/// time than finding the roots.
fn own_field(m: u64) -> Option<Arc<Field>> {
    thread_local! {
        static LATEST: RefCell<(u64, Option<Arc<Field>>)> = const { RefCell::new((0, None)) };
    }
    let field = LATEST.try_with(|latest| {
        if latest.borrow().0 != m {
            let field = Field::new(m, (m - 1).trailing_zeros().min(MAX_LAYERS));
            latest.replace((m, field.map(Arc::new)));
        }
        latest.borrow().1.clone()
    });
    field.ok().flatten()
}
