use linrec::prelude::*;

lucas_chain! { struct Unknown; 101, doubling = 5 }
lucas_chain! { struct Repeated; 101, add = 6, add = 5 }
lucas_chain! { struct Costly; 101, add = 4294967296 }
lucas_chain! { struct NoSemicolon 101 }

fn main() {
    // One mistake gives one error: the types exist all the same.
    let _ = (Unknown.len(), Repeated.len(), Costly.len());
    NoSemicolon.eval(&Chebyshev(Integers), &3.into());
}
