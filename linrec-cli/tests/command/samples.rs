//! The samples of the README, the manual and `--help`, in a shell.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::run::{LINREC, Outcome, answer, outcome, scratch};

/// Runs a line with the command on the path, and both its streams on standard output.
fn shell(line: &str, folder: &Path) -> Outcome {
    let path =
        format!("{}:{}", Path::new(LINREC).parent().unwrap().display(), env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    outcome(
        shell.args(["-c", &format!("exec 2>&1; {line}")]).env("PATH", path).current_dir(folder),
        b"",
    )
}

/// In `expected`, a line that ends in `…` may go on in any way.
fn agrees(expected: &[&str], found: &[&str]) -> bool {
    let line_agrees = |(expected, found): (&&str, &&str)| match expected.strip_suffix('…') {
        Some(start) => found.starts_with(start),
        None => found == expected,
    };
    expected.len() == found.len() && expected.iter().zip(found).all(line_agrees)
}

#[test]
fn each_sample_prints_what_its_page_shows() {
    let folder = scratch("samples");
    for page in ["../README.md", "../docs/command.md", "../docs/periods.md"] {
        let text = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(page)).unwrap();
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        let samples: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        assert!(!samples.is_empty(), "{page}");
        for sample in samples {
            let lines = Vec::from_iter(sample.lines());
            let found = shell(lines[0], &folder).stdout;
            assert!(agrees(&lines[1..], &Vec::from_iter(found.lines())), "{}\n{found}", lines[0]);
        }
    }
}

#[test]
fn the_help_of_each_subcommand_has_examples_that_run() {
    let folder = scratch("help");
    for subcommand in [
        "term",
        "terms",
        "sum",
        "limit",
        "power",
        "check",
        "guess",
        "info",
        "index",
        "primitive",
        "rows",
        "emit",
        "help",
    ] {
        let help = if subcommand == "help" {
            answer(&["--help"])
        } else {
            answer(&[subcommand, "--help"])
        };
        let examples: Vec<_> = help.lines().filter(|line| line.starts_with("  linrec ")).collect();
        assert!(!examples.is_empty(), "{help}");
        for example in examples {
            let outcome = shell(example, &folder);
            assert_eq!(outcome.status, Some(0), "{example}\n{}", outcome.stdout);
        }
    }
}

#[test]
fn each_formula_of_the_help_gives_the_terms_beside_it() {
    let help = answer(&["--help"]);
    let table = help.split("\n\n").find(|part| part.starts_with("Formulas")).unwrap();
    let cells: Vec<_> = table.split('\'').skip(1).map(str::trim).collect();
    assert!(cells.len() >= 20 && answer(&["term", "--help"]).contains(cells[0]), "{help}");
    for row in cells.chunks(2) {
        let count = row[1].split(',').count().to_string();
        assert_eq!(answer(&["terms", "--count", &count, row[0]]), row[1], "{}", row[0]);
    }
}
