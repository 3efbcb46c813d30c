use linrec::recurrence;

recurrence! { struct Order; coeffs = [1; 1_048_577] }
recurrence! { struct Lag; a(n) = a(n - 1_048_577), a(0) = 1 }
recurrence! { struct Offset; coeffs = [1], offset = 1 << 63 }
recurrence! { struct Modulus; coeffs = [1], modulus = 1 << 64 }
recurrence! { struct Tables; coeffs = [1], modulus = 7, table_bytes = 1 << 21 }
recurrence! { struct Exponent; a(n) = a(n-1) + n^1000000000, a(0) = 0 }
recurrence! { struct Work; a(n) = a(n-1) + 3^n, a(1_000_000_000_000) = 0 }
recurrence! {
    struct Nesting;
    gf =
        ((((((((((((((((((((((((((((((((((((((((((((((((((
        ((((((((((((((((((((((((((((((((((((((((((((((((((
        ((((((((((((((((((((((((((((((((((((((((((((((((((
        x
        ))))))))))))))))))))))))))))))))))))))))))))))))))
        ))))))))))))))))))))))))))))))))))))))))))))))))))
        ))))))))))))))))))))))))))))))))))))))))))))))))))
}

fn main() {}
