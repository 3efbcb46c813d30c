//! Which SIMD back end runs.

#[cfg(x86)]
use fearless_simd::x86::{Avx2, Avx512};

/// A set of vector instructions. Holding a value proves that the CPU has it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Backend {
    #[cfg(x86)]
    Avx512(Avx512),
    #[cfg(x86)]
    Avx2(Avx2),
    Portable,
}

impl Backend {
    /// The widest back end of this CPU.
    pub(crate) fn best() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }

    /// Every back end of this CPU, widest first. Tests run on each.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        #[cfg(x86)]
        let vector = {
            let level = fearless_simd::Level::new();
            [level.as_avx512().map(Self::Avx512), level.as_avx2().map(Self::Avx2)]
        };
        #[cfg(not(x86))]
        let vector = [None];
        vector.into_iter().flatten().chain([Self::Portable])
    }
}
