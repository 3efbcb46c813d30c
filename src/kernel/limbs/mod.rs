//! Arithmetic modulo a big integer: splits it into odd · 2^k, and picks a working form for each part.

#[cfg(x86)]
mod ifma;
mod montgomery;
mod plain;

use std::sync::OnceLock;

use linrec_runtime::WorkingForm;
use num_bigint::BigUint;

use self::montgomery::{LimbMontgomery, ScalarKernel};
use self::plain::{Low128, WholeProducts};
use super::ResidueSystem;
use crate::support::{
    Backend, MAX_POLYNOMIAL_RESIDUES, MAX_RESIDUE_LIMBS, MAX_SCALAR_LIMBS, MIN_CHAIN_LIMBS,
    MIN_RESIDUE_LIMBS, MIN_RESIDUE_PRODUCTS, Task,
};

/// Work modulo a big number, as far as it bears on the form.
#[derive(Clone, Copy)]
pub(crate) enum ModularJob {
    /// A [`Task`] of about this many products.
    Task { products: usize },
    /// A power of x modulo a polynomial of this order.
    PowerOfX { order: usize },
}

/// The form for one part of the modulus.
enum PartForm {
    Limbs2(LimbMontgomery<[u64; 2]>),
    Limbs4(LimbMontgomery<[u64; 4]>),
    Limbs6(LimbMontgomery<[u64; 6]>),
    Long(LimbMontgomery<Vec<u64>>),
    #[cfg(x86)]
    Ifma(LimbMontgomery<Vec<u64>, ifma::Ifma>),
    Whole(WholeProducts),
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
            _ => Self::Whole(WholeProducts::new(m.clone())),
        }
    }

    fn power_of_two(k: u64) -> Self {
        if k <= 128 {
            Self::Low128
        } else {
            Self::Whole(WholeProducts::new(BigUint::from(1u8) << k))
        }
    }

    #[inline]
    fn name(&self) -> &'static str {
        match self {
            Self::Limbs2(_) => "Limbs2",
            Self::Limbs4(_) => "Limbs4",
            Self::Limbs6(_) => "Limbs6",
            Self::Long(_) => "Long",
            #[cfg(x86)]
            Self::Ifma(_) => "Ifma",
            Self::Whole(_) => "Whole",
            Self::Low128 => "Low128",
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
            Self::Whole(form) => task.run(form, out),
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

    /// The system of residues, if it is the form for this job. Otherwise each part has its own form.
    #[inline]
    pub(crate) fn residues_for(&self, job: ModularJob) -> Option<&ResidueSystem> {
        let limbs = self.modulus.iter_u64_digits().len();
        let (pays, order) = match job {
            ModularJob::Task { products } => {
                let is_long = matches!(self.odd, Some(PartForm::Long(_)));
                (is_long && limbs >= MIN_RESIDUE_LIMBS && products >= MIN_RESIDUE_PRODUCTS, 1)
            }
            ModularJob::PowerOfX { order } => (true, order),
        };
        let build = || ResidueSystem::new(&self.modulus, self.backend);
        let residues =
            (pays && limbs <= MAX_RESIDUE_LIMBS).then(|| self.residues.get_or_init(build))?;
        residues.as_ref().filter(|residues| order * residues.count() <= MAX_POLYNOMIAL_RESIDUES)
    }

    /// The name of the form for this job. Of two parts, it is that of the odd one.
    #[inline]
    pub(crate) fn form_name(&self, job: ModularJob) -> &'static str {
        let part = self.odd.as_ref().or(self.even.as_ref().map(|even| &even.part));
        if self.residues_for(job).is_some() {
            "Residues"
        } else {
            part.map_or("None", PartForm::name)
        }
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
        match self.residues_for(ModularJob::Task { products: task.products() }) {
            Some(residues) => residues.run(task, out),
            None => self.run_on_limbs(task, out),
        }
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
        Self { part: PartForm::power_of_two(k), odd, inverse, mask }
    }

    /// Adds the multiple of the odd factor that makes `x` equal to `low` modulo 2^k.
    fn lift(&self, x: &mut BigUint, low: BigUint) {
        let gap = low + &self.mask + 1u8 - (&self.mask & &*x);
        *x += ((gap * &self.inverse) & &self.mask) * &self.odd;
    }
}
