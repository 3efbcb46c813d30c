//! The foreign traits of a named sequence, which no blanket implementation can give it.

#[doc(hidden)]
#[macro_export]
macro_rules! __sequence_traits {
    ($name:ident) => {};
}
