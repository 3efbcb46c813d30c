use linrec::prelude::*;

const SIX: u64 = 6;

fn field() -> Modulo {
    Modulo::new(7).unwrap()
}

recurrence! { struct Unknown; coeffs = [1, 1], ring = field() }

#[allow(unused_variables)]
fn variable_modulus(m: u64) {
    recurrence!(coeffs = [1, 1], modulus = m);
}

fn float_symbol(r: f64) {
    recurrence!(coeffs = [r, 1]);
}

fn foreign_symbol(r: f64) {
    recurrence!(coeffs = [r, 1], ring = field());
}

recurrence! { struct Halves; coeffs = [1 / 2], modulus = SIX }

fn main() {}
