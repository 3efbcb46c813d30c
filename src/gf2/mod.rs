//! Recurrences over GF(2), bit-packed.
