//! Compiles the C++ shim of each enabled part, and links the peers.

use std::path::Path;

fn main() {
    // Lints link nothing, so they need no peers.
    if cfg!(clippy) {
        return;
    }
    println!("cargo::rerun-if-changed=src");
    for feature in std::env::var("CARGO_CFG_FEATURE").unwrap_or_default().split(',') {
        let part = feature.replace('-', "_");
        let shim = format!("src/{part}.cpp");
        if Path::new(&shim).exists() {
            cc::Build::new().cpp(true).std("c++17").warnings(false).file(shim).compile(&part);
        }
    }
    if std::env::var_os("CARGO_FEATURE_FLINT3").is_some() {
        return;
    }
    for library in ["flint", "ntl", "gmp"] {
        println!("cargo::rustc-link-lib={library}");
    }
}
