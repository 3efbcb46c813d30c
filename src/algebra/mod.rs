//! The algebra of sequences.
