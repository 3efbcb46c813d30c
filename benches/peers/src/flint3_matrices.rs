//! Powers of dense matrices beside FLINT 3's `nmod_mat` and `arb_mat`.

use std::mem::MaybeUninit;
use std::time::Duration;

use flint3_sys::*;
use linrec::TransferMatrix;
use linrec::prelude::*;

use crate::measure::{fastest, in_turns, row, table, time};
use crate::random_matrices::{INDEX, PRIME, chain, dense, first_state};

const BUDGET: Duration = Duration::from_millis(500);
/// `ARF_RND_NEAR`.
const ROUND_TO_NEAREST: arf_rnd_t = 4;

pub fn run(_: &[String]) {
    let columns =
        ["job", "rows", "linrec", "FLINT 3", "times as fast", "modulo 10^9", "modulo 2^64"];
    table("Dense matrices, and the speed with other moduli over that with the prime:", &columns);
    [200, 500, 1000].into_iter().for_each(|size| residues(size, false));
    [200, 500].into_iter().for_each(|size| residues(size, true));
    table("u·Mⁿ for a chain of 100 states:", &["n", "linrec", "Arb", "times as fast"]);
    [1000, 1_000_000_000].into_iter().for_each(floats);
}

/// The first row of Mⁿ, or Mⁿ times the first row of M.
fn job<R: Ring>(ring: R, rows: &[Vec<u64>], is_whole: bool) -> (Vec<R::Elem>, f64) {
    fastest(BUDGET, || {
        let matrix = TransferMatrix::new(ring.clone(), rows).unwrap();
        if is_whole {
            matrix.pow(INDEX).unwrap().remove(0)
        } else {
            matrix.apply(INDEX, &rows[0]).unwrap()
        }
    })
}

/// For one vector FLINT finds only the characteristic polynomial, which is then compared.
fn residues(size: usize, is_whole: bool) {
    let (rows, ring) = (dense(size), Modulo::new(PRIME).unwrap());
    let (found, ours) = job(ring, &rows, is_whole);
    // SAFETY: each object is initialised before its use and cleared after it, and each place is inside.
    let (expected, theirs) = unsafe {
        let (mut objects, mut polynomial) =
            ([const { MaybeUninit::uninit() }; 2], MaybeUninit::uninit());
        let ([matrix, power], polynomial) =
            (objects.each_mut().map(|x| x.as_mut_ptr()), polynomial.as_mut_ptr());
        [matrix, power].into_iter().for_each(|x| nmod_mat_init(x, size as _, size as _, PRIME));
        nmod_poly_init(polynomial, PRIME);
        for (k, x) in rows.iter().flatten().enumerate() {
            nmod_mat_set_entry(matrix, (k / size) as _, (k % size) as _, x % PRIME);
        }
        let timed = fastest(BUDGET, || {
            if is_whole {
                nmod_mat_pow(power, matrix, INDEX);
                Vec::from_iter((0..size).map(|j| nmod_mat_get_entry(power, 0, j as _)))
            } else {
                nmod_mat_charpoly(polynomial, matrix);
                Vec::from_iter((0..=size).map(|k| nmod_poly_get_coeff_ui(polynomial, k as _)))
            }
        });
        [matrix, power].into_iter().for_each(|x| nmod_mat_clear(x));
        nmod_poly_clear(polynomial);
        timed
    };
    let polynomial =
        || TransferMatrix::new(ring, &rows).unwrap().characteristic_polynomial().unwrap();
    assert_eq!(if is_whole { found } else { polynomial() }, expected);
    let (_, composite) = job(Modulo::new(1_000_000_000).unwrap(), &rows, is_whole);
    let (_, wrapping) = job(Wrapping::<u64>::new(), &rows, is_whole);
    let ratios = [theirs / ours, ours / composite, ours / wrapping].map(|x| format!("{x:.2}"));
    let name = if is_whole { "Mⁿ" } else { "Mⁿ·v" };
    row(&[&[name.to_owned(), size.to_string(), time(ours), time(theirs)], &ratios[..]].concat());
}

fn floats(n: u64) {
    const SIZE: slong = 100;
    let rows = chain(SIZE as usize);
    let ours = || {
        let matrix = TransferMatrix::new(Ops::<f64>::new(), &rows).unwrap();
        matrix.apply_left(first_state(rows.len()), n).unwrap()
    };
    // SAFETY: both matrices are initialised before their use and cleared after it, and each place is inside.
    let theirs = || unsafe {
        let mut objects = [const { MaybeUninit::uninit() }; 2];
        let [matrix, power] = objects.each_mut().map(|x| x.as_mut_ptr());
        [matrix, power].into_iter().for_each(|x| arb_mat_init(x, SIZE, SIZE));
        for (k, &x) in (0..).zip(rows.iter().flatten()) {
            arb_set_d(arb_mat_entry_ptr(matrix, k / SIZE, k % SIZE), x);
        }
        arb_mat_pow_ui(power, matrix, n, 128);
        let nearest = |j| arf_get_d(&(*arb_mat_entry_ptr(power, 0, j)).mid, ROUND_TO_NEAREST);
        let first = Vec::from_iter((0..SIZE).map(nearest));
        [matrix, power].into_iter().for_each(|x| arb_mat_clear(x));
        first
    };
    let [ours, theirs] = in_turns(4 * BUDGET, [&ours, &theirs]);
    row(&[n.to_string(), time(ours), time(theirs), format!("{:.1}", theirs / ours)]);
}
