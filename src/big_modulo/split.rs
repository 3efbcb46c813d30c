//! Splits a modulus into odd · 2^k, and picks a form for each part.

use num_bigint::BigUint;

use super::barrett::{Barrett, Low128};
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
use super::ifma::{self, Ifma};
use super::montgomery::{Montgomery, Scalar};
use crate::lucas::form::{Form, Task};
use crate::simd::Backend;

/// Above this many limbs, three Karatsuba products beat the scalar kernel. Measured on the ladder.
const SCALAR_MAX_LIMBS: usize = 128;

/// A computation that can run in any form of a big modulus.
pub(crate) trait Job {
    fn run<F: Form<Value = BigUint>>(&self, form: &F, inputs: &[BigUint], out: &mut [BigUint]);
}

impl<T: Task> Job for T {
    fn run<F: Form<Value = BigUint>>(&self, form: &F, inputs: &[BigUint], out: &mut [BigUint]) {
        Task::run(self, form, inputs, out);
    }
}

/// The form for one part of the modulus.
enum Part {
    Limbs2(Montgomery<[u64; 2]>),
    Limbs4(Montgomery<[u64; 4]>),
    Limbs6(Montgomery<[u64; 6]>),
    Scalar(Montgomery<Vec<u64>>),
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Ifma(Montgomery<Vec<u64>, Ifma>),
    Barrett(Barrett),
    Low128,
}

impl Part {
    fn odd(m: &BigUint, backend: Backend) -> Self {
        match (m.iter_u64_digits().len(), backend) {
            (..=2, _) => Self::Limbs2(Montgomery::new(m, 2, Scalar)),
            (..=4, _) => Self::Limbs4(Montgomery::new(m, 4, Scalar)),
            (..=6, _) => Self::Limbs6(Montgomery::new(m, 6, Scalar)),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            (limbs @ ..=ifma::MAX_LIMBS, Backend::Avx512(simd)) => {
                Self::Ifma(Montgomery::new(m, limbs, Ifma::new(simd, m)))
            }
            (limbs @ ..=SCALAR_MAX_LIMBS, _) => Self::Scalar(Montgomery::new(m, limbs, Scalar)),
            _ => Self::Barrett(Barrett::new(m.clone())),
        }
    }

    fn perform(&self, job: &impl Job, inputs: &[BigUint], out: &mut [BigUint]) {
        match self {
            Self::Limbs2(form) => job.run(form, inputs, out),
            Self::Limbs4(form) => job.run(form, inputs, out),
            Self::Limbs6(form) => job.run(form, inputs, out),
            Self::Scalar(form) => job.run(form, inputs, out),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Ifma(form) => job.run(form, inputs, out),
            Self::Barrett(form) => job.run(form, inputs, out),
            Self::Low128 => job.run(&Low128, inputs, out),
        }
    }
}

/// A modulus odd · 2^k. A job runs modulo each factor above 1.
pub(super) struct Split {
    pub(super) modulus: BigUint,
    odd: Option<Part>,
    even: Option<Even>,
}

struct Even {
    part: Part,
    odd: BigUint,
    /// 1/odd modulo 2^k.
    inverse: BigUint,
    /// 2^k − 1.
    mask: BigUint,
}

impl Split {
    /// `modulus` is at least 1.
    pub(super) fn new(modulus: BigUint, backend: Backend) -> Self {
        let k = modulus.trailing_zeros().unwrap_or(0);
        let odd = &modulus >> k;
        Self {
            modulus,
            odd: (odd.bits() > 1).then(|| Part::odd(&odd, backend)),
            even: (k > 0).then(|| Even::new(odd, k)),
        }
    }

    pub(super) fn perform(&self, job: &impl Job, inputs: &[BigUint], out: &mut [BigUint]) {
        match &self.odd {
            Some(part) => part.perform(job, inputs, out),
            None => out.fill(BigUint::ZERO),
        }
        if let Some(even) = &self.even {
            let mut lows = vec![BigUint::ZERO; out.len()];
            even.part.perform(job, inputs, &mut lows);
            out.iter_mut().zip(lows).for_each(|(x, low)| even.lift(x, low));
        }
    }
}

impl Even {
    fn new(odd: BigUint, k: u64) -> Self {
        let power = BigUint::from(1u8) << k;
        let mask = &power - 1u8;
        // Newton's step x·(2 − odd·x) doubles the bits that are right.
        let inverse = (0..=k.ilog2())
            .fold(BigUint::from(1u8), |x, _| ((&power + 2u8 - ((&odd * &x) & &mask)) * x) & &mask);
        let part = if k <= 128 { Part::Low128 } else { Part::Barrett(Barrett::new(power)) };
        Self { part, odd, inverse, mask }
    }

    /// Adds the multiple of the odd factor that makes `x` equal to `low` modulo 2^k.
    fn lift(&self, x: &mut BigUint, low: BigUint) {
        let gap = low + &self.mask + 1u8 - (&self.mask & &*x);
        *x += ((gap * &self.inverse) & &self.mask) * &self.odd;
    }
}
