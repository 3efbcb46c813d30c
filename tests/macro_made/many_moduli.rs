//! `nth_mod_many` against a matrix power.

use linrec::prelude::*;

use super::reference::{bigs, by_matrix};

/// Moduli of every length, odd and even, with indices of every length.
fn pairs(count: u64) -> Vec<(u64, u64)> {
    let noise = |i: u64| (i + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (0..count).map(|i| (noise(i) >> (i % 61), (noise(i + count) >> (i % 64)).max(1))).collect()
}

fn check(sequence: &impl IntegerSequence, coeffs: &[i64], init: &[i64]) {
    let (coeffs, init, pairs) = (bigs(coeffs), bigs(init), pairs(2100));
    let terms = sequence.nth_mod_many(&pairs);
    assert!(pairs.iter().map(|&(n, m)| sequence.nth_mod(n, m)).eq(terms.iter().copied()));
    for (&(n, m), &term) in pairs.iter().zip(&terms).step_by(301) {
        assert_eq!(BigInt::from(term), by_matrix(&coeffs, &init, &n.into(), &m.into())[0]);
    }
    for count in [0, 3, 4, 9] {
        assert_eq!(sequence.nth_mod_many(&pairs[40..][..count]), terms[40..][..count]);
    }
}

#[test]
fn each_pair_gets_its_own_term() {
    check(&recurrence!(coeffs = [0, 1, 1], init = [3, 0, 2]), &[0, 1, 1], &[3, 0, 2]);
    for c in [-5, (1 << 50) - 1, 1 << 50, i64::MIN] {
        check(&recurrence!(coeffs = [c, -1], init = [1, c]), &[c, -1], &[1, c]);
    }
    for order in [1, 6, 7] {
        let (coeffs, init) = (&[3, -1, 4, -1, 5, -9, 2][..order], &[2, 7, -1, 8, 2, 8, 1][..order]);
        check(&Recurrence::new(Integers, coeffs, init).unwrap(), coeffs, init);
    }
}

#[test]
fn early_indices_fractions_and_errors_are_as_in_single_calls() {
    let late = recurrence!(coeffs = [1, 1], init = [9, 2, 1], offset = 3);
    assert_eq!(late.nth_mod_many(&[(3, 7), (4, 7), (6, 7), (8, 5), (9, 100)]), [2, 2, 3, 2, 11]);
    assert_eq!(
        late.try_nth_mod_many(&[(5, 7), (6, 7), (0, 7), (6, 0)]).err(),
        late.try_nth_mod(0, 7).err()
    );
    assert_eq!(late.try_nth_mod_many(&[(6, 0); 9]), Err(Error::ZeroModulus));
    let halves = recurrence!(coeffs = [1 / 2], init = [1]);
    assert_eq!(halves.nth_mod_many(&[(1, 3), (1, 5), (2, 7), (3, 9)]), [2, 3, 2, 8]);
    assert!(matches!(halves.try_nth_mod_many(&[(1, 4); 9]), Err(Error::NoInverse { .. })));
}
