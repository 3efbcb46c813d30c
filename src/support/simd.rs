//! SIMD dispatch: one generic kernel under a thin entry point for each back end.

pub(crate) use linrec_runtime::simd::Backend;

/// Runs `body` with the instructions of a [`Backend`], and `simd` bound to
/// its token. Whatever takes a vector inside must be inlined in an optimised build, closures too.
macro_rules! vectorized {
    ($backend:expr, $simd:ident => $body:expr) => {{
        use fearless_simd::Level;
        #[cfg(x86)]
        use {fearless_simd::Simd, $crate::support::Backend};
        match $backend {
            #[cfg(x86)]
            Backend::Avx512($simd) => Simd::vectorize($simd, #[inline(always)] || $body),
            #[cfg(x86)]
            Backend::Avx2($simd) => Simd::vectorize($simd, #[inline(always)] || $body),
            // `dispatch!` would compile every x86 level once more.
            #[cfg(target_arch = "x86_64")]
            Backend::Portable => {
                let $simd = Level::baseline().as_sse2().expect("x86-64 has SSE2");
                Simd::vectorize($simd, #[inline(always)] || $body)
            }
            // NEON is the baseline of AArch64, so its two back ends share one copy.
            #[cfg(not(target_arch = "x86_64"))]
            _ => fearless_simd::dispatch!(Level::baseline(), $simd => $body),
        }
    }};
}
pub(crate) use vectorized;

/// The option `body`, with `simd` bound to the token of a back end that has lanes. Otherwise `None`.
macro_rules! with_lanes {
    ($backend:expr, $simd:ident => $body:expr) => {
        match $backend {
            #[cfg(x86)]
            Backend::Avx512($simd) => $body,
            #[cfg(x86)]
            Backend::Avx2($simd) => $body,
            #[cfg(target_arch = "aarch64")]
            Backend::Neon($simd) => $body,
            // Without lanes the body never runs, but it still has to give the `None` its type.
            #[cfg(not(any(x86, target_arch = "aarch64")))]
            _ if false => fearless_simd::dispatch!(fearless_simd::Level::baseline(), $simd => $body),
            Backend::Portable => None,
        }
    };
}
pub(crate) use with_lanes;
