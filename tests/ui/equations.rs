use linrec::recurrence;

recurrence! { struct Product; a(n) = 1 + a(n-1) * a(n-2), a(0) = a(1) = 2 }
recurrence! { struct Square; a(n) = a(n-1)^2 + 1, a(0) = 2 }
recurrence! { struct Quotient; a(n) = 1 / a(n-1), a(0) = 1 }
recurrence! { struct Factorial; a(n) = n * a(n-1), a(0) = 1 }
recurrence! { struct Halving; a(n) = a(n/2) + 1, a(1) = 0 }
recurrence! { struct Missing; a(n) = a(n-1) + a(n-3), a(0) = a(2) = 1 }
recurrence! { struct Contradiction; a(n) = 2a(n-1) for n > 0, a(0) = 1, a(1) = 3 }
recurrence! { struct Conflict; a(n) = 2a(n-1), a(0) = 1, a(0) = 3 }
recurrence! { struct NoInverse; a(n) = a(n-1) + a(n-2)/2, a(0) = a(1) = 2, modulus = 10 }
recurrence! { struct BySymbol; a(n) = a(n-1) / P, a(0) = 1 }
recurrence! { struct Undefined; a(n) = a(n-1) + b(n-1), a(0) = 1 }
recurrence! { struct Tower; a(n) = a(n-1) + n^n, a(0) = 1 }
recurrence! { struct Cosine; a(n) = a(n-1) + cos(n), a(0) = 1 }
recurrence! { struct Ambiguous; a(n) = a(n-1) + 2^2n, a(0) = 1 }
recurrence! { struct Bounded; a(n) = a(n-1) for n < 9, a(0) = 1 }
recurrence! { struct NoOutput; x(n) = y(n-1), y(n) = x(n-1), x(0) = y(0) = 1 }
recurrence! { struct WrongOutput; x(n) = y(n-1), y(n) = x(n-1), x(0) = y(0) = 1, output = z }
recurrence! { struct Circular; x(n) = y(n), y(n) = x(n) + y(n-1), y(0) = 1, output = x }
recurrence! { struct Pole; gf = 1 / (x - x^2) }
recurrence! { struct Text; "a(n) = n² reduced mod 100" }
recurrence! { struct KeyOutside; "a(n) = 2a(n-1)", init = [1] }
recurrence! { struct Quoting; "a(n) = 1 + a(n-1)·a(n-2)" }

fn main() {}
