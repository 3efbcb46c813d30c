//! Whether the memory for a job is there, before the job takes it.

use linrec_runtime::Error;

use super::Result;

/// Up to this many bits are taken without asking first: 640 MB.
const GRANTED_BITS: f64 = (5u64 << 30) as f64;
/// A list is first looked at when it has this many bits.
const FIRST_CHECK_BITS: u64 = 1 << 22;
/// Fewer values than this tell nothing about those that follow.
const MIN_SAMPLE: usize = 16;

/// Asks the allocator for this many bits, and gives them back untouched: a refusal now is an error,
/// where a later one would abort.
pub(crate) fn request_memory(bits: f64) -> Result {
    let mut probe = Vec::<u8>::new();
    if bits > GRANTED_BITS && probe.try_reserve_exact((bits / 8.0) as usize).is_err() {
        return Err(Error::OverBudget("the exact terms need more memory than the system grants"));
    }
    std::hint::black_box(probe);
    Ok(())
}

/// Foresees the memory of a list of big numbers while it is made.
///
/// The values to come count as being as long as the shortest recent one that is not 0.
pub(crate) struct MemoryWatch {
    to_come: usize,
    /// Peak memory, over the size of the list.
    factor: f64,
    total: u64,
    next_check: u64,
    /// How many values there were since the last check, and the bits of the shortest.
    recent: (usize, u64),
}

impl MemoryWatch {
    #[inline]
    pub(crate) fn new(to_come: usize, factor: f64) -> Self {
        Self { to_come, factor, total: 0, next_check: FIRST_CHECK_BITS, recent: (0, u64::MAX) }
    }

    /// Takes note of one more value, of this many bits.
    #[inline]
    pub(crate) fn admit(&mut self, bits: u64) -> Result {
        (self.to_come, self.total) = (self.to_come.saturating_sub(1), self.total + bits);
        if bits > 0 {
            self.recent = (self.recent.0 + 1, self.recent.1.min(bits));
        }
        if self.total < self.next_check {
            return Ok(());
        }
        self.next_check = self.total + self.total / 2;
        let (count, shortest) = std::mem::replace(&mut self.recent, (0, u64::MAX));
        let later = if count < MIN_SAMPLE { 0.0 } else { self.to_come as f64 * shortest as f64 };
        request_memory(self.factor * (self.total as f64 + later))
    }
}
