//! What generated rows ask of a number type.

/// The operations that doubling rows are written in.
///
/// Rows add, subtract and scale window entries into brackets, and end with one [`dot`](Self::dot).
/// Only that has to reduce. An implementation may leave brackets unreduced if it has checked the
/// rows' [`Growth`](crate::Growth) against its headroom.
pub trait Arithmetic {
    /// A number in its working form: a word, a vector of lanes, a big integer.
    type Elem: Clone;
    /// A sum of products that is not reduced yet.
    type Sum;

    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a − b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `−a`.
    #[inline(always)]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.sub(a, a), a)
    }
    /// `factor · a`, for a constant of the rows. Factors may have a working form of their own.
    #[inline(always)]
    fn scale(&self, factor: &Self::Elem, a: &Self::Elem) -> Self::Elem {
        self.mul(factor, a)
    }
    /// `a · b`.
    fn product(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Sum;
    /// `sum + a · b`.
    fn add_product(&self, sum: Self::Sum, a: &Self::Elem, b: &Self::Elem) -> Self::Sum;
    /// Brings a sum back to the size of a window entry.
    fn reduce(&self, sum: Self::Sum) -> Self::Elem;

    /// `a · b`, reduced.
    #[inline(always)]
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.reduce(self.product(a, b))
    }

    /// The reduced sum of `N ≥ 1` products.
    #[inline(always)]
    fn dot<const N: usize>(&self, pairs: [(&Self::Elem, &Self::Elem); N]) -> Self::Elem
    where
        Self: Sized,
    {
        let mut sum = self.product(pairs[0].0, pairs[0].1);
        let mut i = 1;
        while i < N {
            sum = self.add_product(sum, pairs[i].0, pairs[i].1);
            i += 1;
        }
        self.reduce(sum)
    }

    /// The reduced inner product of a non-empty `a` with as many leading entries of `b`.
    #[inline(always)]
    fn inner(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let b = &b[..a.len()];
        let mut sum = self.product(&a[0], &b[0]);
        for i in 1..a.len() {
            sum = self.add_product(sum, &a[i], &b[i]);
        }
        self.reduce(sum)
    }
}

/// The rest of an [`Arithmetic`] whose `product` reduces at once, so that a sum is an element.
#[macro_export]
macro_rules! reduced_sums {
    () => {
        #[inline(always)]
        fn add_product(&self, sum: Self::Elem, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
            self.add(&sum, &self.product(a, b))
        }
        #[inline(always)]
        fn reduce(&self, sum: Self::Elem) -> Self::Elem {
            sum
        }
    };
}

/// An arithmetic that the values of a ring enter and leave, so that products in between are cheap.
pub trait WorkingForm: Arithmetic {
    /// An element as users see it.
    type Value;

    /// Whether a product costs much more than a mispredicted branch.
    const IS_COSTLY: bool = false;

    /// The element for a value.
    fn enter(&self, value: &Self::Value) -> Self::Elem;
    /// The value of an element.
    fn leave(&self, x: Self::Elem) -> Self::Value;

    /// The first argument of [`scale`](Arithmetic::scale) for a value.
    #[inline(always)]
    fn enter_factor(&self, value: &Self::Value) -> Self::Elem {
        self.enter(value)
    }

    /// `a·b − c`, which some forms compute faster in one piece.
    #[inline(always)]
    fn mul_sub(&self, a: &Self::Elem, b: &Self::Elem, c: &Self::Elem) -> Self::Elem {
        self.sub(&self.mul(a, b), c)
    }

    /// One product of values.
    fn mul_values(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.leave(self.mul(&self.enter(a), &self.enter(b)))
    }
}

/// Arithmetic so cheap that computing two results and picking one beats a mispredicted branch.
pub trait Select: Arithmetic<Elem: Copy> {
    /// One bit of the index, for each lane.
    type Bit: Copy;

    /// `one` where `bit` is set, `zero` elsewhere.
    fn select(&self, bit: Self::Bit, one: Self::Elem, zero: Self::Elem) -> Self::Elem;

    /// Any last part of the reduction that `reduce` left out, so that rows not selected skip it.
    #[inline(always)]
    fn finish(&self, row: Self::Elem) -> Self::Elem {
        row
    }
}
