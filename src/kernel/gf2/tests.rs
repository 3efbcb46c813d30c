use linrec_runtime::Int;

use super::{Multiplier, jump};

fn noise(seed: u64) -> impl Iterator<Item = u64> {
    (seed..).map(|i| {
        (i + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_pow(3) >> 1 ^ i << 63
    })
}

/// x^n modulo g, one shift at a time.
fn stepped(g: &[u64], degree: usize, n: i64) -> Vec<u64> {
    let mut power = vec![0; g.len() + 1];
    power[0] = 1;
    for _ in 0..n.abs() {
        if n > 0 {
            power = (0..power.len())
                .map(|i| power[i] << 1 | if i > 0 { power[i - 1] >> 63 } else { 0 })
                .collect();
        }
        let bit = if n > 0 { degree } else { 0 };
        if power[bit / 64] >> (bit % 64) & 1 == 1 {
            power.iter_mut().zip(g).for_each(|(x, g)| *x ^= g);
        }
        if n < 0 {
            power = (0..power.len())
                .map(|i| power[i] >> 1 | power.get(i + 1).map_or(0, |x| x << 63))
                .collect();
        }
    }
    power[..degree.div_ceil(64)].to_vec()
}

#[test]
fn jumps_equal_single_shifts() {
    let edges = [64, 128, 192, 1024, 2048, 2112, 4160, 8192];
    for degree in (1..9).chain(edges.into_iter().flat_map(|d| [d - 1, d, d + 1])) {
        let mut g: Vec<_> = noise(degree as u64).take(degree / 64 + 1).collect();
        g[degree / 64] = (g[degree / 64] | 1 << 63) >> (63 - degree % 64);
        g[0] |= 1;
        for n in [0, 1, -1, degree as i64, 5 * degree as i64 + 3, -777] {
            let (expected, magnitude) = (stepped(&g, degree, n), [n.unsigned_abs()]);
            for multiplier in Multiplier::available() {
                let power = jump(multiplier, &g, Int::new(n < 0, &magnitude));
                assert_eq!(power.as_ref(), Ok(&expected), "degree {degree}, distance {n}");
            }
        }
    }
}
