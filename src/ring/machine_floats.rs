//! The floats of the machine, as generic code sees them.

use castaway::cast;
use linrec_runtime::Int;
#[cfg(feature = "std")]
use {super::Ball, num_complex::Complex};

/// How to read and write a `T` that is a real or complex float.
pub(crate) struct FloatAccess<T> {
    /// The real and the imaginary part.
    pub(crate) parts: fn(&T) -> [f64; 2],
    /// The nearest value. A real type ignores the imaginary part.
    pub(crate) from_parts: fn([f64; 2]) -> T,
    /// The same for a list, without a call for each value.
    #[cfg(feature = "std")]
    pub(crate) from_list: fn(&[[f64; 2]]) -> Vec<T>,
}

impl<T> FloatAccess<T> {
    /// The access if `T` is `f64` or `f32`. Safe code cannot recognise the types of other crates.
    #[inline]
    pub(crate) fn real(sample: &T) -> Option<Self> {
        read_float(sample).map(|_| Self {
            parts: |x| [read_float(x).unwrap_or(f64::NAN), 0.0],
            from_parts: |[re, _]| from_float(re),
            #[cfg(feature = "std")]
            from_list: |list| list.iter().map(|&[re, _]| from_float(re)).collect(),
        })
    }

    /// The nearest value to an integer.
    pub(crate) fn integer(&self, value: Int<'_>) -> T {
        (self.from_parts)([to_double(value), 0.0])
    }

    /// `a/divisor`, rounded.
    pub(crate) fn divide(&self, a: &T, divisor: Int<'_>) -> T {
        (self.from_parts)((self.parts)(a).map(|part| part / to_double(divisor)))
    }

    #[cfg(feature = "std")]
    pub(crate) fn is_finite(&self, x: &T) -> bool {
        (self.parts)(x).iter().all(|part| part.is_finite())
    }

    /// The exact values, if all are finite.
    #[cfg(feature = "std")]
    pub(crate) fn read(&self, values: &[T]) -> Option<Vec<Ball>> {
        values.iter().map(|x| Ball::from_parts((self.parts)(x))).collect()
    }
}

#[cfg(feature = "std")]
impl<F: num_traits::Float + Into<f64>> FloatAccess<Complex<F>> {
    pub(crate) const COMPLEX: Self = Self {
        parts: |z| [z.re.into(), z.im.into()],
        from_parts: |[re, im]| Complex::new(from_float(re), from_float(im)),
        from_list: |list| list.iter().map(|&parts| (Self::COMPLEX.from_parts)(parts)).collect(),
    };
}

/// `x` as a double, if `T` is `f64` or `f32`.
#[inline]
fn read_float<T>(x: &T) -> Option<f64> {
    cast!(x, &f64).copied().or_else(|x| cast!(x, &f32).map(|&x| x.into())).ok()
}

/// A double as a `T` that is `f64` or `f32`.
#[inline]
fn from_float<T>(x: f64) -> T {
    let mut value = None::<T>;
    if let Ok(value) = cast!(&mut value, &mut Option<f64>) {
        *value = Some(x);
    }
    if let Ok(value) = cast!(&mut value, &mut Option<f32>) {
        *value = Some(x as f32);
    }
    value.expect("the type is `f64` or `f32`")
}

/// The nearest double.
fn to_double(value: Int<'_>) -> f64 {
    let (low, top) = value.magnitude().split_at(value.magnitude().len().saturating_sub(2));
    let top = top.iter().rfold(0, |x, &limb| x << 64 | u128::from(limb));
    let top = (top | u128::from(low.iter().any(|&limb| limb != 0))) as f64;
    let magnitude = low.iter().take(16).fold(top, |x, _| x * (1u128 << 64) as f64);
    if value.is_negative() { -magnitude } else { magnitude }
}

impl<T> Clone for FloatAccess<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for FloatAccess<T> {}
