//! Word rings never touch the heap.
#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use linrec::prelude::*;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn word_rings_do_not_allocate() {
    let before = ALLOCATIONS.get();
    let p = u128::MAX;
    let sequence = recurrence!(coeffs = [p, 0, -1], init = [1, 2, 3]);
    let modular = sequence.over(Modulo::new(1 << 40 | 2).unwrap());
    assert_eq!(modular.terms_from(1 << 60).nth(2), Some(modular.window(1 << 60)[2]));
    assert_eq!(modular.try_nth(i128::MIN), sequence.try_nth_mod(i128::MIN, 1 << 40 | 2));
    assert_eq!(sequence.over(Wrapping::<u32>::new()).nth(99), sequence.nth_mod(99, 1 << 32) as u32);
    assert_eq!(recurrence!(coeffs = [1, 1], modulus = 1000).nth(20), 765);
    let (fib, one) = (recurrence!(coeffs = [1, 1]), 1);
    assert_eq!(fib.try_nth_as::<u64>(93), recurrence!(coeffs = [one, one]).try_nth_as(93));
    assert!(fib.try_nth_as::<u64>(94).is_err() && fib.try_nth_as::<u64>(u64::MAX).is_err());
    assert_eq!(ALLOCATIONS.get(), before);
    assert_eq!(sequence.nth(3).bits(), 130);
    assert!(ALLOCATIONS.get() > before);
}
