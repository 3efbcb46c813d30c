//! Times linrec beside its peers, checks that the values agree, and prints Markdown tables.
//!
//! The first argument names the part to run; without it, all run. With the feature `parallel`, each
//! part compares two threads with one instead.

#[cfg(feature = "algebra")]
mod algebra;
#[cfg(feature = "everyday")]
mod everyday;
#[cfg(feature = "exact")]
mod exact;
#[cfg(feature = "flint3")]
mod flint3;
#[cfg(feature = "flint3")]
mod flint3_matrices;
#[cfg(feature = "large-orders")]
mod large_orders;
#[cfg(feature = "lucas")]
mod lucas;
#[cfg(feature = "matrices")]
mod matrices;
#[allow(dead_code, reason = "no part uses all of it")]
mod measure;
#[cfg(feature = "numbers")]
mod numbers;
#[cfg(feature = "periods")]
mod periods;
#[cfg(any(feature = "flint3", feature = "matrices"))]
mod random_matrices;
#[cfg(feature = "sweep")]
mod sweep;
#[cfg(feature = "words")]
mod words;

/// Runs a part, given the arguments after its name.
type Part = fn(&[String]);

const PARTS: &[(&str, Part)] = &[
    #[cfg(feature = "words")]
    ("words", words::run),
    #[cfg(feature = "large-orders")]
    ("large-orders", large_orders::run),
    #[cfg(feature = "exact")]
    ("exact", exact::run),
    #[cfg(feature = "lucas")]
    ("lucas", lucas::run),
    #[cfg(feature = "algebra")]
    ("algebra", algebra::run),
    #[cfg(feature = "periods")]
    ("periods", periods::run),
    #[cfg(feature = "numbers")]
    ("numbers", numbers::run),
    #[cfg(feature = "matrices")]
    ("matrices", matrices::run),
    #[cfg(feature = "everyday")]
    ("everyday", everyday::run),
    #[cfg(feature = "sweep")]
    ("sweep", sweep::run),
    #[cfg(feature = "flint3")]
    ("flint3", flint3::run),
    #[cfg(feature = "flint3")]
    ("flint3-matrices", flint3_matrices::run),
];

fn main() -> Result<(), String> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let Some((wanted, rest)) = arguments.split_first() else {
        PARTS.iter().for_each(|(_, run)| run(&[]));
        return Ok(());
    };
    let (_, run) = PARTS.iter().find(|(name, _)| name == wanted).ok_or_else(|| {
        let names: Vec<_> = PARTS.iter().map(|(name, _)| *name).collect();
        format!("no part is called {wanted}; there are {}", names.join(", "))
    })?;
    run(rest);
    Ok(())
}
