//! The entry point of the procedural macro.

#[doc = include_str!("../docs/macro.md")]
#[macro_export]
macro_rules! recurrence {
    ($($spec:tt)*) => {
        // `$crate` lets generated code find this crate under any name.
        $crate::__private::recurrence! { $crate; $($spec)* }
    };
}
