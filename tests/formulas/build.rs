//! Finds the data, and pastes each formula into the macro.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

include!("src/refused.rs");

fn main() {
    println!("cargo::rerun-if-env-changed=LINREC_OEIS");
    let folder = env::var("LINREC_OEIS").unwrap_or_else(|_| "../../../shared/oeis".to_owned());
    let path = fs::canonicalize(PathBuf::from(folder).join("formulas.tsv"))
        .expect("set LINREC_OEIS to the folder that holds formulas.tsv");
    println!("cargo::rustc-env=NAMES_TSV={}", path.with_file_name("names.tsv").display());
    println!("cargo::rerun-if-changed={}", path.display());
    println!("cargo::rustc-env=FORMULAS_TSV={}", path.display());

    let (mut accepted, mut refused) = (String::new(), String::new());
    for line in fs::read_to_string(path).unwrap().lines().skip(1) {
        let [id, _, formula, _] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("expected four columns")
        };
        let is_refused = REFUSED.iter().any(|(refused, _)| *refused == id);
        let rows = if is_refused { &mut refused } else { &mut accepted };
        writeln!(rows, "({id:?}, |n| recurrence!({formula}).try_nth(n)),").unwrap();
    }
    let out = PathBuf::from(env::var("OUT_DIR").unwrap());
    fs::write(out.join("accepted.rs"), format!("&[\n{accepted}]")).unwrap();
    fs::write(out.join("refused.rs"), format!("&[\n{refused}]")).unwrap();
}
