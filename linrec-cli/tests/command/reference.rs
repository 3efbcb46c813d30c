//! Terms by the plain loop and by matrix powers. They share no code with the product.

use linrec::{BigInt, Ratio};

pub type Fraction = Ratio<BigInt>;

#[derive(Clone, Debug)]
pub struct Rule {
    pub coeffs: Vec<i128>,
    pub init: Vec<i128>,
    pub offset: i64,
}

impl Rule {
    pub fn new(coeffs: &[i128], init: &[i128], offset: i64) -> Self {
        Self { coeffs: coeffs.to_vec(), init: init.to_vec(), offset }
    }

    pub fn formula(&self) -> String {
        format!("coeffs = {:?}, init = {:?}, offset = {}", self.coeffs, self.init, self.offset)
    }

    pub fn terms(&self, count: usize) -> Vec<Fraction> {
        let fractions =
            |list: &[i128]| Vec::from_iter(list.iter().map(|&x| BigInt::from(x).into()));
        plain_loop(&fractions(&self.coeffs), &fractions(&self.init), count)
    }

    /// The term `steps` after the offset, for a modulus up to 2^64.
    pub fn far_term(&self, steps: u64, modulus: u128) -> u128 {
        let residue = |x: &i128| x.rem_euclid(modulus as i128) as u128;
        let (order, leading) = (self.coeffs.len(), self.init.len() - self.coeffs.len());
        let Some(mut steps) = steps.checked_sub(leading as u64) else {
            return residue(&self.init[steps as usize]);
        };
        let dot = |row: &[u128], column: &[u128]| {
            row.iter().zip(column).fold(0, |sum, (a, b)| (sum + a * b) % modulus)
        };
        let shift = |i| Vec::from_iter((0..order).map(|j| u128::from(j == i)));
        let mut matrix: Vec<_> = (1..order).map(shift).collect();
        matrix.push(self.coeffs.iter().rev().map(residue).collect());
        let mut window: Vec<_> = self.init[leading..].iter().map(residue).collect();
        while steps > 0 {
            if steps % 2 == 1 {
                window = matrix.iter().map(|row| dot(row, &window)).collect();
            }
            let column = |j| Vec::from_iter(matrix.iter().map(|row: &Vec<u128>| row[j]));
            let columns: Vec<_> = (0..order).map(column).collect();
            matrix =
                matrix.iter().map(|row| columns.iter().map(|c| dot(row, c)).collect()).collect();
            steps /= 2;
        }
        window[0]
    }
}

pub fn plain_loop(coeffs: &[Fraction], init: &[Fraction], count: usize) -> Vec<Fraction> {
    let mut terms = init.to_vec();
    while terms.len() < count {
        terms.push(coeffs.iter().zip(terms.iter().rev()).map(|(c, a)| c * a).sum());
    }
    terms.truncate(count);
    terms
}

pub fn fraction(numerator: i64, denominator: i64) -> Fraction {
    Fraction::new(numerator.into(), denominator.into())
}

pub fn joined(values: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    Vec::from_iter(values.into_iter().map(|value| value.to_string())).join(separator)
}

/// Words that look random, and are the same in every run.
pub fn random_words(mut state: u64) -> impl Iterator<Item = u64> {
    std::iter::repeat_with(move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        state ^ state >> 29
    })
}
