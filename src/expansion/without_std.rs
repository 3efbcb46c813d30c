//! What generated code finds in place of the items that need the feature `std`.

/// Stands in for the integers, and is no ring: exact terms need the feature `std`.
#[derive(Clone, Copy, Debug)]
pub struct ExactTermsNeedFeatureStd;
pub type Exact = ExactTermsNeedFeatureStd;
pub const EXACT: Exact = ExactTermsNeedFeatureStd;

/// The same for the rationals.
#[derive(Clone, Copy, Debug)]
pub struct FractionsNeedFeatureStd;
pub type Fractions = FractionsNeedFeatureStd;
pub const FRACTIONS: Fractions = FractionsNeedFeatureStd;

#[doc(hidden)]
#[macro_export]
macro_rules! __sequence_traits {
    ($($input:tt)*) => {};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __require_loop_engine {
    () => {
        ::core::compile_error!(
            "an order above 32, or more than 256 initial values, needs the feature `std` of linrec"
        );
    };
}
