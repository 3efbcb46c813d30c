//! Decimal digits → a number, for the readers of stored sequences and of lists of terms.

use num_bigint::BigInt;

use crate::kernel::mul;

/// Up to this many digits are read in one piece, which takes quadratic time.
const PIECE: usize = 2048;

/// Whether `text` has digits, and nothing else.
pub(crate) fn is_natural(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The number with these digits, if they are that.
pub(crate) fn from_decimal(digits: &str) -> Option<BigInt> {
    let digits = is_natural(digits).then_some(digits.as_bytes())?;
    let piece = |digits| BigInt::parse_bytes(digits, 10).expect("they are digits");
    if digits.len() <= PIECE {
        return Some(piece(digits));
    }
    let (mut pieces, mut base) = (Vec::from_iter(digits.rchunks(PIECE).map(piece)), None);
    // Each round joins neighbours, so that long products are few and fast.
    while pieces.len() > 1 {
        let power = base.map_or_else(|| BigInt::from(10).pow(PIECE as u32), |x| mul(&x, &x));
        let join = |pair: &[BigInt]| match pair {
            [low, high] => mul(high, &power) + low,
            _ => pair[0].clone(),
        };
        (pieces, base) = (pieces.chunks(2).map(join).collect(), Some(power));
    }
    pieces.pop()
}
