//! The manual: the pages of the folder `docs`.

macro_rules! pages {
    ($($(#[$condition:meta])* $name:ident $file:literal;)*) => {$(
        $(#[$condition])*
        #[doc = include_str!(concat!(env!("OUT_DIR"), "/", $file, ".md"))]
        pub mod $name {}
    )*};
}

pages! {
    the_macro "macro";
    equations "equations";
    text "text";
    command "command";
    sequences "sequences";
    #[cfg(feature = "std")] exact "exact";
    #[cfg(feature = "std")] numbers "numbers";
    #[cfg(feature = "std")] run_time "run-time";
    lucas "lucas";
    #[cfg(feature = "std")] algebra "algebra";
    #[cfg(feature = "std")] periods "periods";
    #[cfg(feature = "std")] matrices "matrices";
    // Its samples need other crates, so the package of tests runs them.
    #[cfg(not(doctest))] exchange "exchange";
    front_ends "front-ends";
    conventions "conventions";
    limits "limits";
    benchmarks "benchmarks";
    architecture "architecture";
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
