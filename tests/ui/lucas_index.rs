use linrec::prelude::*;

const N: u64 = 101;

fn main() {
    lucas_chain!();
    lucas_chain!(-5);
    lucas_chain!(1.5);
    lucas_chain!(5f64);
    lucas_chain!("101");
    lucas_chain!(N);
    lucas_chain!(3 * 5);
    lucas_chain!(3, 5);
    lucas_chain!([]);
    lucas_chain!([3, -5]);
    lucas_chain!([3 5]);
    let _ = N;
}
