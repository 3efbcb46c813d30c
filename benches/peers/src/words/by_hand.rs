//! The loops that a careful user writes: order and modulus constant, and one `%` for each sum.

pub const M: u64 = 1_000_000_007;

/// a(n) by powers of the companion matrix.
#[inline(never)]
pub fn matrix<const D: usize>(coeffs: &[u64; D], init: &[u64; D], mut n: u64) -> u64 {
    let mut matrix = [[0; D]; D];
    for i in 0..D {
        matrix[D - 1][i] = coeffs[D - 1 - i];
        if i > 0 {
            matrix[i - 1][i] = 1;
        }
    }
    let mut window = *init;
    while n > 0 {
        if n & 1 == 1 {
            let earlier = window;
            for i in 0..D {
                window[i] = (0..D).map(|j| matrix[i][j] * earlier[j]).sum::<u64>() % M;
            }
        }
        let root = matrix;
        for i in 0..D {
            for j in 0..D {
                matrix[i][j] = (0..D).map(|k| root[i][k] * root[k][j]).sum::<u64>() % M;
            }
        }
        n >>= 1;
    }
    window[0]
}

/// a(n) by Kitamasa's method: x^n modulo the characteristic polynomial.
#[inline(never)]
pub fn kitamasa<const D: usize>(coeffs: &[u64; D], init: &[u64; D], n: u64) -> u64 {
    let mut power = [0; D];
    power[0] = 1;
    for bit in (0..u64::BITS - n.leading_zeros()).rev() {
        let mut square = [[0; D]; 2];
        let square = square.as_flattened_mut();
        for i in 0..D {
            for j in 0..D {
                square[i + j] += power[i] * power[j];
            }
        }
        // A word holds 18 products.
        if D > 9 {
            square.iter_mut().for_each(|sum| *sum %= M);
        }
        for k in (D..2 * D - 1).rev() {
            let top = square[k] % M;
            for j in 0..D {
                square[k - 1 - j] += top * coeffs[j];
            }
        }
        power = std::array::from_fn(|i| square[i] % M);
        if n >> bit & 1 == 1 {
            let lower = |i: usize| if i > 0 { power[i - 1] } else { 0 };
            power = std::array::from_fn(|i| (lower(i) + power[D - 1] * coeffs[D - 1 - i]) % M);
        }
    }
    (0..D).map(|i| power[i] * init[i]).sum::<u64>() % M
}
