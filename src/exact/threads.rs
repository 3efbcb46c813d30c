//! Work that the feature `parallel` spreads over threads.

/// Shorter operands than this many digits stay on one thread. Measured on Fibonacci numbers.
#[cfg(feature = "parallel")]
const MIN_DIGITS: usize = 1 << 12;

/// Whether one step of a computation uses threads.
#[derive(Clone, Copy)]
pub(super) struct Threads {
    pub(super) are_used: bool,
}

impl Threads {
    /// For operands of this many digits.
    #[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
    pub(super) fn for_digits(len: usize) -> Self {
        #[cfg(feature = "parallel")]
        return Self { are_used: len >= MIN_DIGITS && rayon::current_num_threads() > 1 };
        #[cfg(not(feature = "parallel"))]
        Self { are_used: false }
    }

    pub(super) fn for_each<T: Send>(self, tasks: impl Iterator<Item = T>, run: impl Fn(T) + Sync) {
        #[cfg(feature = "parallel")]
        if self.are_used {
            use rayon::prelude::*;
            return tasks.collect::<Vec<_>>().into_par_iter().for_each(&run);
        }
        tasks.for_each(run);
    }

    /// Makes `buffer` at least `len` long. The cost is in page faults, which threads can share.
    pub(super) fn grow<T: Copy + Send>(self, buffer: &mut Vec<T>, len: usize, zero: T) {
        let missing = len.saturating_sub(buffer.len());
        #[cfg(feature = "parallel")]
        if self.are_used {
            use rayon::prelude::*;
            return buffer.par_extend(rayon::iter::repeat_n(zero, missing));
        }
        buffer.extend(std::iter::repeat_n(zero, missing));
    }
}
