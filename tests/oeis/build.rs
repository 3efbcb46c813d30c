//! Finds the data, and writes a test that passes through the macro for some rows of each order.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=LINREC_OEIS");
    let folder = env::var("LINREC_OEIS").unwrap_or_else(|_| "../../../shared/oeis".to_owned());
    let path = fs::canonicalize(PathBuf::from(folder).join("recurrences.tsv"))
        .expect("set LINREC_OEIS to the folder that holds recurrences.tsv");
    println!("cargo::rerun-if-changed={}", path.display());
    println!("cargo::rustc-env=RECURRENCES_TSV={}", path.display());

    let text = fs::read_to_string(path).unwrap();
    let rows: Vec<Vec<_>> = text.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    let (mut tests, mut count) = (String::new(), 0);
    for order in 1..=36 {
        let of_order: Vec<_> =
            rows.iter().filter(|row| row[2].split(',').count() == order).collect();
        // Low orders are both more common and cheaper to compile.
        let wanted = (800 / (order * order)).clamp(1, 40);
        for row in of_order.iter().step_by((of_order.len() / wanted).max(1)).take(wanted) {
            let [id, offset, coeffs, init, _] = row[..] else { panic!("expected five columns") };
            let spec =
                format!("order = {order}, coeffs = [{coeffs}], init = [{init}], offset = {offset}");
            let name = id.to_lowercase();
            writeln!(tests, "#[test] fn {name}() {{ check({id:?}, &recurrence!({spec})); }}")
                .unwrap();
            count += usize::from(order <= 32);
        }
    }
    assert!(count >= 300, "only {count} rows are unrolled");
    fs::write(PathBuf::from(env::var("OUT_DIR").unwrap()).join("rows.rs"), tests).unwrap();
}
