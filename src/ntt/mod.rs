//! The number-theoretic transform.
