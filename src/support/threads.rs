//! Work that the feature `parallel` spreads over threads.

/// Whether one step of a computation uses threads.
#[derive(Clone, Copy)]
pub(crate) struct Threads {
    pub(crate) are_used: bool,
}

impl Threads {
    /// Threads, if the work is `worth` them and the current pool has several.
    pub(crate) fn when(worth: bool) -> Self {
        #[cfg(feature = "parallel")]
        let available = || rayon::current_num_threads() > 1;
        #[cfg(not(feature = "parallel"))]
        let available = || false;
        Self { are_used: worth && available() }
    }

    pub(crate) fn for_each<T: Send>(self, tasks: impl Iterator<Item = T>, run: impl Fn(T) + Sync) {
        #[cfg(feature = "parallel")]
        if self.are_used {
            use rayon::prelude::*;
            return tasks.collect::<Vec<_>>().into_par_iter().for_each(&run);
        }
        tasks.for_each(run);
    }

    /// Makes `buffer` at least `len` long. The cost is in page faults, which threads can share.
    pub(crate) fn grow<T: Copy + Send>(self, buffer: &mut Vec<T>, len: usize, zero: T) {
        let missing = len.saturating_sub(buffer.len());
        #[cfg(feature = "parallel")]
        if self.are_used {
            use rayon::prelude::*;
            return buffer.par_extend(rayon::iter::repeat_n(zero, missing));
        }
        buffer.extend(std::iter::repeat_n(zero, missing));
    }
}
