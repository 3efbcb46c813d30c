//! The emitted rows of low orders, for rules that are known only at run time.

use linrec_runtime::{Arithmetic, Growth, Rows};

/// The rows of any rule. Their factors are its coefficients.
pub(crate) struct AnyRule;

linrec_macros::any_rule!(AnyRule 1 2 3 4 5 6);
