//! A calculator for the expressions that the command prints.

use linrec::Complex64;

/// The value of a name, given its argument, which is 0 if it has none.
pub type Names<'a> = dyn Fn(&str, f64) -> f64 + 'a;

pub fn evaluate(expression: &str, names: &Names) -> Complex64 {
    let mut calculator = Calculator { rest: expression, names };
    let value = calculator.sum();
    assert_eq!(calculator.rest.trim(), "", "in {expression}");
    value
}

struct Calculator<'a> {
    rest: &'a str,
    names: &'a Names<'a>,
}

impl Calculator<'_> {
    fn take(&mut self, mark: char) -> bool {
        self.rest.trim_start().strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Complex64 {
        let mut sum = self.product();
        while self.take('+') || self.rest.trim_start().starts_with('-') {
            sum += self.product();
        }
        sum
    }

    fn product(&mut self) -> Complex64 {
        let mut product = if self.take('-') { -self.power() } else { self.power() };
        loop {
            if self.take('*') {
                product *= self.power();
            } else if self.take('/') {
                product /= self.power();
            } else {
                return product;
            }
        }
    }

    fn power(&mut self) -> Complex64 {
        let base = self.atom();
        if self.take('^') { base.powi(self.atom().re as i32) } else { base }
    }

    fn atom(&mut self) -> Complex64 {
        let text = self.rest.trim_start();
        let is_end = |&(i, c): &(usize, char)| {
            !(c.is_alphanumeric() || c == '.' || c == '-' && text[..i].ends_with('e'))
        };
        let word;
        (word, self.rest) =
            text.split_at(text.char_indices().find(is_end).map_or(text.len(), |end| end.0));
        let mut argument = Complex64::ZERO;
        if self.take('(') {
            argument = self.sum();
            assert!(self.take(')'));
        }
        match word {
            "" => argument,
            "i" => Complex64::I,
            "sqrt" => argument.sqrt(),
            "cos" => argument.cos(),
            "sin" => argument.sin(),
            _ => word.parse().unwrap_or_else(|_| (self.names)(word, argument.re)).into(),
        }
    }
}
