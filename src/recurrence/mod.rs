//! Recurrences of any order, known at run time.
