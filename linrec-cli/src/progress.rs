//! A line on a terminal that says what is being done, once that has taken a second.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::underline::shortened;

const DELAY: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);
/// A line that wraps could not be drawn again in its place.
const MAX_TASK: usize = 60;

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
}

impl Progress {
    pub fn new() -> Self {
        if !io::stderr().is_terminal() {
            return Self(None);
        }
        let line = Arc::new(Mutex::new(StatusLine::default()));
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
        let is_due = self.silent_since.is_some_and(|since| since.elapsed() >= DELAY);
        if let Some(started) = self.started.filter(|_| is_due && !self.is_blocked) {
            let text = format!("{} ({} s)", self.task, started.elapsed().as_secs());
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
