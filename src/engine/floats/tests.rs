//! One run at each precision, on each back end, against a plain loop on integers.

use linrec_runtime::Int;
use num_bigint::BigInt;

use super::{Approximation, Stretch};
use crate::ring::{Precision, Ring, WideComplex};
use crate::support::{Backend, MAX_SPARSE_FLOAT_ORDER_ON_LANES};

#[test]
fn each_run_is_as_precise_as_its_length_promises() {
    let edge = MAX_SPARSE_FLOAT_ORDER_ON_LANES;
    for order in [1, 2, 7, 8, 9, 17, edge, edge + 1] {
        let coefficient =
            |lag: usize| if order < edge || lag % order < 2 { 1 + lag * lag % 5 } else { 0 };
        let coeffs = Vec::from_iter((1..=order).map(|lag| BigInt::from(coefficient(lag))));
        let mut terms = Vec::from_iter((0..order).map(|k| BigInt::from(3 + k % 7)));
        let n = 4001 + 2 * order * order;
        while terms.len() < n + order {
            terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
        }
        let wide =
            |values: &[BigInt]| Vec::from_iter(values.iter().map(|x| Precision::EXACT.integer(x)));
        let (lists, steps) = ([wide(&coeffs), wide(&terms[..order])], n as u64);
        let at = Stretch { steps: Int::from_word(&steps), count: order };
        for (backend, len) in
            Backend::available().flat_map(|backend| [3, 4, 6].map(|len| (backend, len)))
        {
            let run = Approximation::new(backend, [&lists[0], &lists[1]], at, len).unwrap();
            for (found, expected) in run.values.iter().zip(wide(&terms[n..])) {
                let found = WideComplex::shifted(found.clone(), run.exponent());
                let right_bits = expected.size() - Precision::EXACT.sub(&found, &expected).size();
                assert!(
                    right_bits > 53 * (len as i128 - 1) - 24,
                    "{right_bits} at order {order} on {backend:?}"
                );
            }
        }
    }
}
