//! Tells the code two facts that `cfg` does not spell briefly, or at all.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(x86, optimized)");
    if var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "x86" || arch == "x86_64") {
        println!("cargo::rustc-cfg=x86");
    }
    // SIMD kernels need their parts inlined. Without the optimiser that would only slow the build.
    if var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimized");
    }
}
