//! Work that the feature `parallel` spreads over threads.

#[cfg(feature = "parallel")]
use super::monitor::{current, under};
use super::{ProgressMeter, checkpoint};

/// A buffer grows by this many bytes between two checkpoints.
const GROWTH_BYTES: usize = 1 << 25;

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
        let run = |task| {
            checkpoint();
            run(task);
        };
        #[cfg(feature = "parallel")]
        if self.are_used {
            use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

            use rayon::prelude::*;
            // A thread that waits takes up the tasks of other jobs, which this monitor must not stop.
            let (monitor, tasks) = (current(), tasks.collect::<Vec<_>>().into_par_iter());
            // The first task that unwinds ends the loop. Rayon would go on, and unwind from almost every task.
            let caught =
                |task| catch_unwind(AssertUnwindSafe(|| under(monitor.clone(), || run(task))));
            return under(None, || tasks.try_for_each(caught)).unwrap_or_else(|x| resume_unwind(x));
        }
        tasks.for_each(run);
    }

    /// The same for tasks that are a whole job, so that their count is its progress.
    pub(crate) fn for_all<T: Send>(
        self,
        tasks: impl ExactSizeIterator<Item = T>,
        run: impl Fn(T) + Sync,
    ) {
        let (meter, share) = (ProgressMeter::start(), 1.0 / tasks.len() as f64);
        self.for_each(tasks, |task| {
            run(task);
            meter.advance(share);
        });
    }

    /// Makes `buffer` at least `len` long. The cost is in page faults, which threads can share.
    pub(crate) fn grow<T: Copy + Send>(self, buffer: &mut Vec<T>, len: usize, zero: T) {
        buffer.reserve(len.saturating_sub(buffer.len()));
        while buffer.len() < len {
            checkpoint();
            let added = (len - buffer.len()).min(GROWTH_BYTES / size_of::<T>());
            #[cfg(feature = "parallel")]
            if self.are_used {
                use rayon::prelude::*;
                under(None, || buffer.par_extend(rayon::iter::repeat_n(zero, added)));
                continue;
            }
            buffer.extend(std::iter::repeat_n(zero, added));
        }
    }
}
