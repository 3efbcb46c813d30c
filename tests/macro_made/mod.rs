//! Macro-made sequences, as users call them.

mod big_rows;
mod counts;
mod fixed_modulus;
mod indices;
mod many_moduli;
mod pitfalls;
mod primitive;
mod reference;
mod rings;
