//! Runs every code sample of the README and the manual as a test.

macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[doc = include_str!(concat!("../docs/", $path, ".md"))]
        mod $name {}
    )*};
}

pages! {
    algebra "algebra"
    conventions "conventions"
    equations "equations"
    exact "exact"
    lucas "lucas"
    run_time "run-time"
    sequences "sequences"
}

#[doc = include_str!("../README.md")]
mod readme {}
