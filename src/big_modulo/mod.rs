//! Residues modulo a big integer.

/// The integers modulo a big number.
#[derive(Clone, Debug)]
pub struct BigModulo {}
