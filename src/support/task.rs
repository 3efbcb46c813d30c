//! A computation that leaves the choice of the arithmetic to its ring.

use linrec_runtime::WorkingForm;

/// A computation on values of type `V` that can run in any of their working forms.
pub trait Task<V> {
    /// Writes the results. It may run once for each factor of a modulus.
    fn run<F: WorkingForm<Value = V>>(&self, form: &F, out: &mut [V]);
}
