//! A final artifact with no allocator and its own panic handler: it builds only if linrec uses neither
//! `alloc` nor `std`.
#![no_std]

use renamed::prelude::*;

#[unsafe(no_mangle)]
pub extern "C" fn far_term(n: u64) -> u64 {
    let wrapping = recurrence!(coeffs = [1, 1, 1]).over(Wrapping::<u64>::new());
    let exact = recurrence!(coeffs = [1, 1]).try_nth_as::<u64>(n).unwrap_or(0);
    exact ^ wrapping.nth(n) ^ recurrence!(coeffs = [1, 1], modulus = 1_000_000_007).nth(n)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
