//! Watching long work and stopping it, from another thread.
//!
//! A cancelled job unwinds from its next checkpoint to [`Monitor::run`], so no kernel has an error to pass on.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};

use linrec_runtime::Error;

/// All of a loop, in the units of its progress.
const WHOLE: f64 = (1u64 << 62) as f64;
/// The progress while no loop reports any. A loop counts its units from 1.
const UNKNOWN: u64 = 0;

// While these counts are 0, one load of each is all that a call pays.
static RUNNING_JOBS: AtomicUsize = AtomicUsize::new(0);
static CANCELLED_MONITORS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static CURRENT: RefCell<Option<Monitor>> = const { RefCell::new(None) };
}

/// A handle through which one thread sees how far the work of another is, and cancels it. Clones share their state.
///
/// ```
/// use linrec::Monitor;
/// use linrec::prelude::*;
///
/// let (fib, monitor) = (recurrence!(coeffs = [1, 1]), Monitor::new());
/// assert_eq!(monitor.run(|| fib.try_nth(10)), Ok(55.into()));
///
/// let watcher = monitor.clone();
/// std::thread::spawn(move || {
///     while watcher.progress().is_none() {
///         std::thread::yield_now();
///     }
///     watcher.cancel();
/// });
/// assert_eq!(monitor.run(|| fib.try_nth(1_000_000_000)), Err(Error::Cancelled));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<MonitorState>);

#[derive(Debug, Default)]
struct MonitorState {
    is_cancelled: AtomicBool,
    progress: AtomicU64,
}

/// What a cancelled job unwinds with.
struct Cancellation;

impl Monitor {
    /// A monitor that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs `job` on this thread, with every call of linrec in it under this monitor.
    ///
    /// Cancelling unwinds the job as a panic would, but without a message. Sequences, jumps and streams stay
    /// valid. Where a panic aborts, as in WebAssembly, the job runs to its end instead. Threads that the job
    /// starts itself need a `run` of their own.
    ///
    /// # Errors
    /// [`Error::Cancelled`] if the monitor is cancelled before the job ends, and otherwise the job's own.
    pub fn run<T, E: From<Error>>(&self, job: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        if !self.is_cancelled() {
            RUNNING_JOBS.fetch_add(1, Relaxed);
            let outcome = catch_unwind(AssertUnwindSafe(|| under(Some(self.clone()), job)));
            RUNNING_JOBS.fetch_sub(1, Relaxed);
            match outcome {
                Ok(result) if !self.is_cancelled() => return result,
                Err(panic) if !panic.is::<Cancellation>() => resume_unwind(panic),
                _ => {}
            }
        }
        Err(Error::Cancelled.into())
    }

    /// Stops each job that runs under this monitor, now or later.
    pub fn cancel(&self) {
        if !self.0.is_cancelled.swap(true, Relaxed) {
            CANCELLED_MONITORS.fetch_add(1, Relaxed);
        }
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Relaxed)
    }

    /// The estimated share of its time that the current stage of the job has taken, from 0 to 1.
    ///
    /// A far term or a batch has one long stage. It is `None` between stages, and in a search whose end cannot be told.
    pub fn progress(&self) -> Option<f64> {
        let units = self.0.progress.load(Relaxed).checked_sub(1)?;
        Some((units as f64 / WHOLE).min(1.0))
    }
}

impl Drop for MonitorState {
    fn drop(&mut self) {
        CANCELLED_MONITORS.fetch_sub(usize::from(*self.is_cancelled.get_mut()), Relaxed);
    }
}

/// The monitor of this thread.
#[inline]
pub(super) fn current() -> Option<Monitor> {
    if RUNNING_JOBS.load(Relaxed) == 0 { None } else { look_up() }
}

#[cold]
fn look_up() -> Option<Monitor> {
    CURRENT.try_with(|current| current.borrow().clone()).ok()?
}

/// Runs `work` with this as the monitor of the thread.
pub(super) fn under<T>(monitor: Option<Monitor>, work: impl FnOnce() -> T) -> T {
    struct OuterMonitor(Option<Monitor>);
    impl Drop for OuterMonitor {
        fn drop(&mut self) {
            _ = CURRENT.try_with(|current| current.replace(self.0.take()));
        }
    }
    let _outer =
        OuterMonitor(CURRENT.try_with(|current| current.replace(monitor)).unwrap_or_default());
    work()
}

/// Leaves the job if it is cancelled. Nothing that outlives the job may be half written here.
#[inline(always)]
pub(crate) fn checkpoint() {
    if cfg!(panic = "unwind") && CANCELLED_MONITORS.load(Relaxed) != 0 {
        leave_if_cancelled();
    }
}

#[cold]
fn leave_if_cancelled() {
    if current().is_some_and(|monitor| monitor.is_cancelled()) && !std::thread::panicking() {
        resume_unwind(Box::new(Cancellation));
    }
}

/// The right to report progress. The outermost loop that asks has it, until it ends.
pub(crate) struct ProgressMeter(Option<Monitor>);

impl ProgressMeter {
    #[inline]
    pub(crate) fn start() -> Self {
        let is_free =
            |x: &Monitor| x.0.progress.compare_exchange(UNKNOWN, 1, Relaxed, Relaxed).is_ok();
        Self(current().filter(is_free))
    }

    /// A checkpoint after this `share` of all the work.
    #[inline]
    pub(crate) fn advance(&self, share: f64) {
        checkpoint();
        if let Some(monitor) = &self.0 {
            monitor.0.progress.fetch_add((share * WHOLE) as u64, Relaxed);
        }
    }
}

impl Drop for ProgressMeter {
    #[inline]
    fn drop(&mut self) {
        if let Some(monitor) = &self.0 {
            monitor.0.progress.store(UNKNOWN, Relaxed);
        }
    }
}

/// The `count` items of a loop whose steps take about the same time, with a meter.
#[inline]
pub(crate) fn metered<T>(count: usize, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    metered_by(items, move |_| 1.0 / count as f64)
}

/// The same, given the share of each step by its place.
#[inline]
pub(crate) fn metered_by<T>(
    items: impl Iterator<Item = T>,
    share: impl Fn(usize) -> f64,
) -> impl Iterator<Item = T> {
    let meter = ProgressMeter::start();
    items.enumerate().map(move |(i, item)| {
        meter.advance(if i > 0 && meter.0.is_some() { share(i - 1) } else { 0.0 });
        item
    })
}

/// The share of a step that has so many after it, where each takes twice as long as the one before.
#[inline]
pub(crate) fn doubling_share(later: usize) -> f64 {
    0.5f64.powi(later.min(64) as i32 + 1)
}
