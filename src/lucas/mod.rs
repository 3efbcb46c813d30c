//! Lucas sequences.
