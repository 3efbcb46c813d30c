//! The loops that people write for themselves: order and modulus constant, one `%` for each product.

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
            window = matrix.map(|row| (0..D).fold(0, |sum, j| (sum + row[j] * window[j]) % M));
        }
        matrix = matrix.map(|row| {
            std::array::from_fn(|j| (0..D).fold(0, |sum, k| (sum + row[k] * matrix[k][j]) % M))
        });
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
                square[i + j] = (square[i + j] + power[i] * power[j]) % M;
            }
        }
        for k in (D..2 * D - 1).rev() {
            for j in 0..D {
                square[k - 1 - j] = (square[k - 1 - j] + square[k] * coeffs[j]) % M;
            }
        }
        power.copy_from_slice(&square[..D]);
        if n >> bit & 1 == 1 {
            let lower = |i: usize| if i > 0 { power[i - 1] } else { 0 };
            power = std::array::from_fn(|i| (lower(i) + power[D - 1] * coeffs[D - 1 - i]) % M);
        }
    }
    (0..D).fold(0, |sum, i| (sum + power[i] * init[i]) % M)
}
