//! Climbs by recorded steps, in any working form whose products outweigh the reading of a tape.

use linrec_runtime::{Arithmetic, WorkingForm};

use super::{Action, Operation, Tape};
use crate::support::{Task, checkpoint, metered};

/// A climb whose result is the last window.
pub(crate) struct Replay<'a, V> {
    /// The step for each bit. Their only weights are signs.
    pub(crate) tapes: [Tape; 2],
    pub(crate) factors: &'a [V],
    /// The values of those factors that are cheaper to apply by doubling and adding.
    pub(crate) small_factors: Vec<Option<i64>>,
    pub(crate) start: &'a [V],
    pub(crate) bits: Vec<bool>,
}

impl<V> Task<V> for Replay<'_, V> {
    fn products(&self) -> usize {
        self.bits.len().saturating_mul(self.start.len().pow(2))
    }

    fn run<F: WorkingForm<Value = V>>(&self, form: &F, out: &mut [V]) {
        let enter = |values: &[V]| values.iter().map(|x| form.enter(x)).collect::<Vec<_>>();
        let (factors, mut x) = (enter(self.factors), enter(self.start));
        let (zero, mut sums) = (form.sub(&x[0], &x[0]), Vec::new());
        let signed = |a: &_, b: &_, sign| if sign < 0 { form.sub(a, b) } else { form.add(a, b) };
        x.resize(self.tapes[0].registers.max(self.tapes[1].registers), zero.clone());
        for &bit in metered(self.bits.len(), self.bits.iter()) {
            let tape = &self.tapes[usize::from(bit)];
            sums.resize(tape.sums, None);
            for &Operation { action, to, a, b } in &tape.operations {
                checkpoint();
                let (a, b, sign) = (&x[a.register], &x[b.register], b.weight);
                match action {
                    Action::Add => x[to] = signed(a, b, sign),
                    Action::AddProduct => {
                        sums[to] = Some(match (sums[to].as_ref(), form.mul(a, b)) {
                            (None, product) if sign > 0 => product,
                            (sum, product) => signed(sum.unwrap_or(&zero), &product, sign),
                        });
                    }
                    Action::Scale(i) => match self.small_factors.get(i as usize) {
                        Some(&Some(factor)) => x[to] = multiple(form, a, factor),
                        _ => x[to] = form.mul(&factors[i as usize], a),
                    },
                }
            }
            for (entry, &sum) in x.iter_mut().zip(&tape.outputs) {
                *entry = sums[sum].take().unwrap_or_else(|| zero.clone());
            }
        }
        out.iter_mut().zip(x).for_each(|(out, x)| *out = form.leave(x));
    }
}

#[inline(never)]
fn multiple<A: Arithmetic>(ring: &A, a: &A::Elem, factor: i64) -> A::Elem {
    match factor {
        ..0 => ring.neg(&multiple(ring, a, -factor)),
        0 => ring.sub(a, a),
        1 => a.clone(),
        _ if factor % 2 == 1 => ring.add(&multiple(ring, a, factor - 1), a),
        _ => multiple(ring, &ring.add(a, a), factor / 2),
    }
}
