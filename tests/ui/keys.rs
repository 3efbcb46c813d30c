use linrec::prelude::*;

recurrence! { struct OrderZero; order = 0, coeffs = [1] }
recurrence! { struct OrderDiffers; order = 3, coeffs = [1, 1] }
recurrence! { struct EmptyCoeffs; coeffs = [] }
recurrence! { struct MissingCoeffs; order = 2, init = [0, 1] }
recurrence! { struct NoList; coeffs = COEFFS }
recurrence! { struct TooFewInit; coeffs = [1, 1, 1], init = [0, 1] }
recurrence! { struct TwoRings; coeffs = [1], modulus = 7, ring = Integers }
recurrence! { struct Text; coeffs = [1], init = ["1"] }
recurrence! { struct Rounded; coeffs = [1 / 2 / P] }
recurrence! { struct Caret; coeffs = [P ^ 2] }
recurrence! { struct NearKey; coeffs = [1], ofset = 1 }
recurrence! { struct FarKey; coeffs = [1], speed = 1 }
recurrence! { struct RepeatedKey; coeffs = [1], init = [1], coeffs = [2] }
recurrence! { struct MissingComma; coeffs = [1] init = [1] }
recurrence! { struct TwoRules; coeffs = [1], gf = 1 / (1 - x) }
recurrence! { struct SymbolicOffset; coeffs = [1], offset = START }
recurrence! { struct ModulusZero; coeffs = [1], modulus = 0 }
recurrence! { struct TablesWithoutModulus; coeffs = [1], table_bytes = 0 }
recurrence! { struct MissingSemicolon coeffs = [1] }

fn main() {
    // The types exist all the same, so their uses add no errors.
    let _: BigInt = OrderZero.nth(1) + MissingSemicolon.nth(1);
    let _: u64 = ModulusZero.nth(1);
    let _ = recurrence!(coeffs = [1, 1], init = [1]).nth(1);
}
