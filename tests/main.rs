//! linrec through its public interface. One program holds all parts, so that they share generic code.

mod algebra;
mod equations;
mod exact;
mod hostile;
mod lucas;
mod macro_made;
mod matrices;
mod monitor;
mod numbers;
mod recurrence;
mod stored;
mod structure;
mod text;
mod ui;
