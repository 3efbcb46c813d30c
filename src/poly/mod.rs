//! Polynomial arithmetic over any ring.
