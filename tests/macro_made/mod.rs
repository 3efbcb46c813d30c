//! Macro-made sequences, as users call them.

mod big_rows;
mod counts;
mod fixed_modulus;
mod indices;
mod pitfalls;
mod reference;
mod rings;
