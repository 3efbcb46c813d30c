//! A line on a terminal that says what is being done and how far it is, once that has taken a second.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use linrec::Monitor;

use crate::underline::shortened;

const DELAY: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);
/// A line that wraps could not be drawn again in its place.
const MAX_TASK: usize = 60;
const MAX_TASK_BESIDE_BAR: usize = 36;
const BAR_WIDTH: usize = 16;
/// A smaller share of a stage tells too little about the rest.
const MIN_SHARE: f64 = 0.01;

/// A handle on the line. It does nothing unless stderr is a terminal.
#[derive(Clone)]
pub struct Progress(Option<Arc<Mutex<StatusLine>>>);

#[derive(Default)]
struct StatusLine {
    task: String,
    /// When the work began, or last wrote to the terminal.
    silent_since: Option<Instant>,
    started: Option<Instant>,
    /// The columns that the line covers now.
    width: usize,
    /// Whether the output has left the cursor in the middle of a line.
    is_blocked: bool,
    monitor: Monitor,
    /// The share of a stream that has been printed. It goes before that of the library.
    printed: Option<f64>,
    stage: Option<StageClock>,
}

/// When a stage of the work began, and the latest share that it has reported, with the time until then.
struct StageClock {
    began: Instant,
    share: f64,
    taken: Duration,
}

impl Progress {
    pub fn new(monitor: Monitor) -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let line = Arc::new(Mutex::new(StatusLine { monitor, ..StatusLine::default() }));
        let watched = Arc::downgrade(&line);
        let drawer = thread::Builder::new().spawn(move || {
            while let Some(line) = watched.upgrade() {
                locked(&line).draw();
                drop(line);
                thread::sleep(REDRAW);
            }
        });
        Self(drawer.ok().map(|_| line))
    }

    /// Names the work from now on. The first call starts the clock.
    pub fn set(&self, task: impl FnOnce() -> String) {
        if let Some(mut line) = self.0.as_deref().map(locked) {
            line.task = shortened(&task(), MAX_TASK);
            let started = *line.started.get_or_insert_with(Instant::now);
            line.silent_since.get_or_insert(started);
        }
    }

    /// Tells how much of a stream has been printed.
    pub fn set_printed(&self, share: f64) {
        if let Some(mut line) = self.0.as_deref().map(locked) {
            line.printed = Some(share);
        }
    }

    /// Erases the line for good.
    pub fn finish(&self) {
        if let Some(mut line) = self.0.as_deref().map(locked) {
            line.erase();
            *line = StatusLine::default();
        }
    }

    /// Runs `write`, which sends `bytes` to where the line may be, and keeps the two apart.
    pub fn around<T>(&self, bytes: &[u8], is_terminal: bool, write: impl FnOnce() -> T) -> T {
        let Some(mut line) = self.0.as_deref().map(locked) else { return write() };
        if !is_terminal {
            // The lock keeps the line off the screen of a pager that has stopped reading.
            return write();
        }
        line.erase();
        let result = write();
        line.is_blocked = !bytes.ends_with(b"\n");
        line.silent_since = line.silent_since.map(|_| Instant::now());
        result
    }
}

fn locked(line: &Mutex<StatusLine>) -> MutexGuard<'_, StatusLine> {
    line.lock().unwrap_or_else(PoisonError::into_inner)
}

// A terminal that takes no progress is no reason to stop the work, so these ignore its errors.
impl StatusLine {
    fn draw(&mut self) {
        let (share, now) = (self.printed.or(self.monitor.progress()), Instant::now());
        self.stage = share.map(|share| StageClock::after(self.stage.take(), share, now));
        let is_due = self.silent_since.is_some_and(|since| since.elapsed() >= DELAY);
        if let Some(started) = self.started.filter(|_| is_due && !self.is_blocked) {
            let text = match self.stage.as_ref().and_then(|stage| stage.bar(now)) {
                Some(bar) => format!("{} {bar}", shortened(&self.task, MAX_TASK_BESIDE_BAR)),
                None => format!("{} ({} s)", self.task, started.elapsed().as_secs()),
            };
            self.width = self.width.max(text.chars().count());
            _ = io::stderr().write_all(format!("\r{text:0$}", self.width).as_bytes());
        }
    }

    fn erase(&mut self) {
        if self.width > 0 {
            _ = io::stderr().write_all(format!("\r{:1$}\r", "", self.width).as_bytes());
            self.width = 0;
        }
    }
}

impl StageClock {
    /// The clock after a report. A share that falls belongs to a new stage.
    fn after(clock: Option<Self>, share: f64, now: Instant) -> Self {
        match clock.filter(|clock| clock.share <= share) {
            Some(clock) if clock.share == share => clock,
            Some(Self { began, .. }) => Self { began, share, taken: now - began },
            None => Self { began: now, share, taken: Duration::ZERO },
        }
    }

    /// Reports come in steps, so the bar follows the time that they foretell.
    fn bar(&self, now: Instant) -> Option<String> {
        let (elapsed, total) =
            ((now - self.began).as_secs_f64(), self.taken.as_secs_f64() / self.share);
        (self.share >= MIN_SHARE && !self.taken.is_zero()).then(|| {
            let share = (elapsed / total).min(0.99);
            let filled = "#".repeat((share * BAR_WIDTH as f64) as usize);
            let left = (total - elapsed).ceil().max(1.0);
            format!("[{filled:-<BAR_WIDTH$}] {:2.0}%, {left} s left", 100.0 * share)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bar_moves_on_between_reports_and_starts_again_with_a_stage() {
        let (start, mut clock) = (Instant::now(), None);
        let mut bar = |seconds, share| {
            let now = start + Duration::from_secs(seconds);
            clock = Some(StageClock::after(clock.take(), share, now));
            clock.as_ref()?.bar(now)
        };
        assert_eq!([bar(0, 0.0), bar(1, 0.001)], [None, None]);
        assert_eq!(bar(2, 0.25).unwrap(), "[####------------] 25%, 6 s left");
        assert_eq!(bar(6, 0.25).unwrap(), "[############----] 75%, 2 s left");
        assert_eq!(bar(20, 0.25).unwrap(), "[###############-] 99%, 1 s left");
        assert_eq!(bar(21, 0.1), None);
    }
}
