//! Derives the jump constants of the xoshiro256 generators, and jumps with them.

use linrec::prelude::*;

/// The characteristic polynomial of [`step`], lowest word first.
const CHARACTERISTIC: [u64; 5] =
    [0x9d11_6f2b_b0f0_f001, 0x0280_002b_cefd_1a5e, 0x04b4_edcf_2625_9f85, 0x0003_c03c_3f3e_cb19, 1];

type State = [u64; 4];

/// The linear step of Blackman and Vigna's generators.
fn step([a, b, c, d]: State) -> State {
    [a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17, (b ^ d).rotate_left(45)]
}

/// Adds up the states i steps on, for each set bit i of the jump polynomial.
fn jump(mut state: State, polynomial: &[u64]) -> State {
    let mut sum = [0; 4];
    for i in 0..256 {
        if polynomial[i / 64] >> (i % 64) & 1 == 1 {
            sum = std::array::from_fn(|k| sum[k] ^ state[k]);
        }
        state = step(state);
    }
    sum
}

fn main() -> Result<(), Error> {
    let distance = BigInt::from(1) << 128u32;
    let forwards = gf2_jump_polynomial(&CHARACTERISTIC, &distance)?;
    println!("x^(2^128) = {forwards:016x?}");
    assert_eq!(
        forwards,
        [
            0x180e_c6d3_3cfd_0aba,
            0xd5a6_1266_f0c9_392c,
            0xa958_2618_e03f_c9aa,
            0x39ab_dc45_29b1_661c
        ]
    );

    let seed = [1, 2, 3, 4];
    let stepped = (0..1_000_000).fold(seed, |state, _| step(state));
    assert_eq!(jump(seed, &gf2_jump_polynomial(&CHARACTERISTIC, 1_000_000)?), stepped);
    println!("one jump equals a million steps");

    let backwards = gf2_jump_polynomial(&CHARACTERISTIC, -distance)?;
    assert_eq!(jump(jump(seed, &forwards), &backwards), seed);
    println!("a jump back by 2^128 returns to the seed");
    Ok(())
}
