//! Starts the command, and other programs.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

pub const LINREC: &str = env!("CARGO_BIN_EXE_linrec");
pub const FIBONACCI: &str = "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1";

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The output of a run that must have succeeded, without its last line break.
    #[track_caller]
    pub fn answer(&self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout.strip_suffix('\n').unwrap_or(&self.stdout).to_owned()
    }
}

pub fn outcome(command: &mut Command, input: &[u8]) -> Outcome {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // A program that refuses its arguments never reads.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    Outcome { status: output.status.code(), stdout, stderr }
}

pub fn linrec_with_input(arguments: &[&str], input: &[u8]) -> Outcome {
    outcome(Command::new(LINREC).args(arguments), input)
}

pub fn linrec(arguments: &[&str]) -> Outcome {
    linrec_with_input(arguments, b"")
}

#[track_caller]
pub fn answer(arguments: &[&str]) -> String {
    linrec(arguments).answer()
}

/// An empty folder for the files of one test.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("linrec-cli").join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}
