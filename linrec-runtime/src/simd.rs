//! Which vector instructions the rows, and every other kernel, run on.
//!
//! Cargo first builds the crates that most others wait for. Named here, `fearless_simd`, the slowest
//! dependency, builds beside the others and not after them.

#[cfg(target_arch = "aarch64")]
use fearless_simd::aarch64::Neon;
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
use fearless_simd::x86::{Avx2, Avx512};

/// A set of vector instructions. Holding a value proves that the CPU has it.
#[derive(Clone, Copy, Debug)]
pub enum Backend {
    /// Eight doubles at a time, and products of 52-bit digits.
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx512(Avx512),
    /// Four doubles at a time, with a fused multiply-add.
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx2(Avx2),
    /// Two doubles at a time, with a fused multiply-add.
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
    /// What every CPU of the target has. Kernels that also have a scalar form take that.
    Portable,
}

impl core::fmt::Display for Backend {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512(_) => "AVX-512",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2(_) => "AVX2",
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => "NEON",
            Self::Portable => "no lanes",
        })
    }
}

impl Backend {
    /// The widest back end of this CPU.
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }

    /// Whether it has vectors of doubles with a fused multiply-add.
    #[inline]
    pub fn has_lanes(self) -> bool {
        !matches!(self, Self::Portable)
    }

    /// Every back end of this CPU, widest first. Tests run on each.
    pub fn available() -> impl Iterator<Item = Self> {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let vector = {
            let level = fearless_simd::Level::new();
            // `fearless_simd` names this flag, but heeds it only in its own `dispatch!`.
            let avx512 = level.as_avx512().filter(|_| !cfg!(disable_dispatch_avx512));
            [avx512.map(Self::Avx512), level.as_avx2().map(Self::Avx2)]
        };
        // The flag serves to compare the lanes with scalar code.
        #[cfg(target_arch = "aarch64")]
        let vector = [fearless_simd::Level::new().as_neon().map(Self::Neon)]
            .map(|neon| neon.filter(|_| !cfg!(disable_dispatch_neon)));
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
        let vector = [None];
        vector.into_iter().flatten().chain([Self::Portable])
    }
}
