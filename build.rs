//! Tells the code two facts that `cfg` does not spell briefly, and prepares the manual for rustdoc.

use std::env::var;
use std::path::Path;
use std::{fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=docs");
    println!("cargo::rustc-check-cfg=cfg(x86, optimized)");
    if var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "x86" || arch == "x86_64") {
        println!("cargo::rustc-cfg=x86");
    }
    // SIMD kernels need their parts inlined. Without the optimiser that would only slow the build.
    if var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimized");
    }
    let out = var("OUT_DIR").map_err(io::Error::other)?;
    for page in fs::read_dir("docs")? {
        let page = page?;
        if page.path().extension().is_some_and(|extension| extension == "md") {
            let text = with_rustdoc_links(&fs::read_to_string(page.path())?);
            fs::write(Path::new(&out).join(page.file_name()), text)?;
        }
    }
    Ok(())
}

/// Points links between pages to their modules. A link to any other file becomes its path.
fn with_rustdoc_links(page: &str) -> String {
    let mut parts = page.split("](");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (target, rest) = part.split_once(')').unwrap_or((part, ""));
        match target.split_once(".md").filter(|(name, _)| !name.contains('/')) {
            Some((name, anchor)) => {
                let module = if name == "macro" { "the_macro" } else { name }.replace('-', "_");
                text += &format!("](crate::manual::{module}{anchor}){rest}");
            }
            None => {
                text.remove(text.rfind('[').expect("a link has a text"));
                let path =
                    target.strip_prefix("../").map_or(format!("docs/{target}"), str::to_owned);
                text += &format!(" (`{path}`){rest}");
            }
        }
    }
    text
}
