//! Arithmetic modulo a big integer: splits it into odd · 2^k, and picks a working form for each part.

mod barrett;
#[cfg(x86)]
mod ifma;
mod montgomery;

use std::sync::OnceLock;

use linrec_runtime::WorkingForm;
use num_bigint::BigUint;

use self::barrett::{Barrett, Low128};

use self::montgomery::{LimbMontgomery, ScalarKernel};
use super::ResidueSystem;
use crate::support::{
    Backend, MAX_RESIDUE_LIMBS, MAX_SCALAR_LIMBS, MIN_CHAIN_LIMBS, MIN_RESIDUE_LIMBS,
    MIN_RESIDUE_PRODUCTS, Task,
};

/// The form for one part of the modulus.
enum PartForm {
    Limbs2(LimbMontgomery<[u64; 2]>),
    Limbs4(LimbMontgomery<[u64; 4]>),
    Limbs6(LimbMontgomery<[u64; 6]>),
    Long(LimbMontgomery<Vec<u64>>),
    #[cfg(x86)]
    Ifma(LimbMontgomery<Vec<u64>, ifma::Ifma>),
    Barrett(Barrett),
    Low128,
}

impl PartForm {
    fn odd(m: &BigUint, backend: Backend) -> Self {
        match (m.iter_u64_digits().len(), backend) {
            (..=2, _) => Self::Limbs2(LimbMontgomery::new(m, 2, ScalarKernel)),
            (..=4, _) => Self::Limbs4(LimbMontgomery::new(m, 4, ScalarKernel)),
            (..=6, _) => Self::Limbs6(LimbMontgomery::new(m, 6, ScalarKernel)),
            #[cfg(x86)]
            (limbs @ ..=ifma::MAX_LIMBS, Backend::Avx512(simd)) => {
                Self::Ifma(LimbMontgomery::new(m, limbs, ifma::Ifma::new(simd, m)))
            }
            (limbs @ ..=MAX_SCALAR_LIMBS, _) => {
                Self::Long(LimbMontgomery::new(m, limbs, ScalarKernel))
            }
            _ => Self::Barrett(Barrett::new(m.clone())),
        }
    }

    fn run(&self, task: &impl Task<BigUint>, out: &mut [BigUint]) {
        match self {
            Self::Limbs2(form) => task.run(form, out),
            Self::Limbs4(form) => task.run(form, out),
            Self::Limbs6(form) => task.run(form, out),
            Self::Long(form) => task.run(form, out),
            #[cfg(x86)]
            Self::Ifma(form) => task.run(form, out),
            Self::Barrett(form) => task.run(form, out),
            Self::Low128 => task.run(&Low128, out),
        }
    }
}

/// A modulus odd · 2^k. A task runs modulo each factor above 1.
pub(crate) struct SplitBigModulus {
    pub(crate) modulus: BigUint,
    odd: Option<PartForm>,
    even: Option<EvenPart>,
    backend: Backend,
    /// The whole modulus on lanes, once a task has been long enough to pay for it.
    residues: OnceLock<Option<ResidueSystem>>,
}

struct EvenPart {
    part: PartForm,
    odd: BigUint,
    /// 1/odd modulo 2^k.
    inverse: BigUint,
    /// 2^k − 1.
    mask: BigUint,
}

impl SplitBigModulus {
    /// `modulus` is at least 1.
    ///
    /// The forms are compiled in the crate that calls them. In a debug build that crate is seldom
    /// optimised, even if this one is, and unoptimised vector code is far slower than scalar code.
    pub(crate) fn new(modulus: BigUint) -> Self {
        Self::on(modulus, if cfg!(debug_assertions) { Backend::Portable } else { Backend::best() })
    }

    pub(crate) fn on(modulus: BigUint, backend: Backend) -> Self {
        let k = modulus.trailing_zeros().unwrap_or(0);
        let odd = &modulus >> k;
        Self {
            modulus,
            odd: (odd.bits() > 1).then(|| PartForm::odd(&odd, backend)),
            even: (k > 0).then(|| EvenPart::new(odd, k)),
            backend,
            residues: OnceLock::new(),
        }
    }

    /// The system of residues, if the CPU has lanes and the modulus is not too long for them.
    #[inline]
    pub(crate) fn residues(&self) -> Option<&ResidueSystem> {
        let fits = self.modulus.bits() <= 64 * MAX_RESIDUE_LIMBS as u64;
        self.residues
            .get_or_init(|| fits.then(|| ResidueSystem::new(&self.modulus, self.backend))?)
            .as_ref()
    }

    /// `a · b`, for any two numbers.
    #[inline]
    pub(crate) fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let mut product = BigUint::ZERO;
        self.run_on_limbs(&OneProduct(a, b), std::slice::from_mut(&mut product));
        product
    }

    /// Whether the products that PRAC saves outweigh its work on an index of this many bits.
    pub(crate) fn prefers_chain(&self, index_bits: usize) -> bool {
        let [short_index, scalar, ifma] = MIN_CHAIN_LIMBS;
        let least = match self.odd {
            None => return false,
            _ if index_bits <= 64 => short_index,
            Some(PartForm::Long(_)) => scalar,
            _ => ifma,
        };
        let twos = self.modulus.trailing_zeros().unwrap_or(0);
        (self.modulus.bits() - twos).div_ceil(64) >= least as u64
    }

    pub(crate) fn run(&self, task: &impl Task<BigUint>, out: &mut [BigUint]) {
        if matches!(self.odd, Some(PartForm::Long(_)))
            && self.modulus.bits() > 64 * (MIN_RESIDUE_LIMBS as u64 - 1)
            && task.products() >= MIN_RESIDUE_PRODUCTS
            && let Some(residues) = self.residues()
        {
            return residues.run(task, out);
        }
        self.run_on_limbs(task, out);
    }

    fn run_on_limbs(&self, task: &impl Task<BigUint>, out: &mut [BigUint]) {
        match &self.odd {
            Some(part) => part.run(task, out),
            None => out.fill(BigUint::ZERO),
        }
        if let Some(even) = &self.even {
            let mut lows = vec![BigUint::ZERO; out.len()];
            even.part.run(task, &mut lows);
            out.iter_mut().zip(lows).for_each(|(x, low)| even.lift(x, low));
        }
    }
}

struct OneProduct<'a>(&'a BigUint, &'a BigUint);

impl Task<BigUint> for OneProduct<'_> {
    fn run<F: WorkingForm<Value = BigUint>>(&self, form: &F, out: &mut [BigUint]) {
        out[0] = form.mul_values(self.0, self.1);
    }
}

impl EvenPart {
    fn new(odd: BigUint, k: u64) -> Self {
        let power = BigUint::from(1u8) << k;
        let mask = &power - 1u8;
        // Newton's step x·(2 − odd·x) doubles the bits that are right.
        let inverse = (0..=k.ilog2())
            .fold(BigUint::from(1u8), |x, _| ((&power + 2u8 - ((&odd * &x) & &mask)) * x) & &mask);
        let part = if k <= 128 { PartForm::Low128 } else { PartForm::Barrett(Barrett::new(power)) };
        Self { part, odd, inverse, mask }
    }

    /// Adds the multiple of the odd factor that makes `x` equal to `low` modulo 2^k.
    fn lift(&self, x: &mut BigUint, low: BigUint) {
        let gap = low + &self.mask + 1u8 - (&self.mask & &*x);
        *x += ((gap * &self.inverse) & &self.mask) * &self.odd;
    }
}
