//! Four vectors that act as one, for large batches.
//!
//! Each instruction of a modular product waits for the one before it. With four independent products
//! side by side, the CPU has other work while it waits.

use linrec_runtime::Arithmetic;

use super::Lanes;

/// The arithmetic `L` with four times as many lanes.
#[derive(Clone, Copy)]
pub(crate) struct Interleaved<L>(pub(crate) L);

/// The array of `$value` for `$i` from 0 to 3. It is a macro because a closure might not be inlined into
/// the SIMD entry point, and would then be compiled without its vector instructions.
macro_rules! each {
    ($i:ident => $value:expr) => {
        each!($i => $value, 0 1 2 3)
    };
    ($i:ident => $value:expr, $($index:literal)*) => {
        [$({ let $i = $index; $value }),*]
    };
}

impl<L: Lanes> Arithmetic for Interleaved<L> {
    type Elem = [L::Elem; 4];
    type Sum = [L::Sum; 4];

    #[cfg_attr(optimized, inline(always))]
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        each!(i => self.0.add(&a[i], &b[i]))
    }

    #[cfg_attr(optimized, inline(always))]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        each!(i => self.0.sub(&a[i], &b[i]))
    }

    #[cfg_attr(optimized, inline(always))]
    fn product(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Sum {
        each!(i => self.0.product(&a[i], &b[i]))
    }

    #[cfg_attr(optimized, inline(always))]
    fn add_product(&self, sum: Self::Sum, a: &Self::Elem, b: &Self::Elem) -> Self::Sum {
        each!(i => self.0.add_product(sum[i], &a[i], &b[i]))
    }

    #[cfg_attr(optimized, inline(always))]
    fn reduce(&self, sum: Self::Sum) -> Self::Elem {
        each!(i => self.0.reduce(sum[i]))
    }
}

impl<L: Lanes> Lanes for Interleaved<L> {
    type Word = L::Word;
    type Lane = L::Lane;
    const WIDTH: usize = 4 * L::WIDTH;

    #[cfg_attr(optimized, inline(always))]
    fn enter(&self, word: L::Word) -> L::Lane {
        self.0.enter(word)
    }

    #[cfg_attr(optimized, inline(always))]
    fn store(&self, x: Self::Elem, out: &mut [L::Word]) {
        for (i, out) in out.chunks_mut(L::WIDTH).enumerate().take(4) {
            self.0.store(x[i], out);
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn fill(&self, lane: L::Lane) -> Self::Elem {
        [self.0.fill(lane); 4]
    }

    #[cfg_attr(optimized, inline(always))]
    fn lane(x: &mut Self::Elem, i: usize) -> &mut L::Lane {
        L::lane(&mut x[i / L::WIDTH], i % L::WIDTH)
    }

    #[cfg_attr(optimized, inline(always))]
    fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        self.0.run(work)
    }
}
