//! Standard output for answers, and standard error for all else.

use std::io::{self, BufWriter, IsTerminal, Write};

use linrec::Monitor;

use crate::progress::Progress;

const BUFFER_BYTES: usize = 1 << 16;

/// Writing to it is buffered, and goes to standard output.
pub struct Console {
    output: BufWriter<StandardOutput>,
    pub progress: Progress,
}

struct StandardOutput {
    is_terminal: bool,
    progress: Progress,
}

impl Console {
    pub fn new(monitor: Monitor) -> Self {
        let (progress, is_terminal) = (Progress::new(monitor), io::stdout().is_terminal());
        let output = StandardOutput { is_terminal, progress: progress.clone() };
        Self { output: BufWriter::with_capacity(BUFFER_BYTES, output), progress }
    }

    /// Writes `label: message` to standard error. If that is closed, there is no one to tell.
    pub fn report(&self, label: &str, message: &str) {
        let text = format!("{label}: {message}\n");
        _ = self.progress.around(text.as_bytes(), true, || io::stderr().write_all(text.as_bytes()));
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        self.progress.finish();
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.around(bytes, self.is_terminal, || {
            let mut stdout = io::stdout().lock();
            stdout.write_all(bytes)?;
            stdout.flush().map(|()| bytes.len())
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
