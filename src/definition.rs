//! The glue between `recurrence!` and the engines.
