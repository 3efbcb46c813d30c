//! The few calls of GMP that this part needs.

use std::ffi::{CStr, c_char, c_int, c_ulong};

use linrec::BigInt;

/// A non-negative `mpz_t`.
#[repr(C)]
pub struct Mpz {
    capacity: c_int,
    len: c_int,
    limbs: *mut u64,
}

unsafe extern "C" {
    fn __gmpz_init(x: *mut Mpz);
    fn __gmpz_clear(x: *mut Mpz);
    fn __gmpz_fib_ui(x: *mut Mpz, n: c_ulong);
    fn __gmpz_get_str(text: *mut c_char, base: c_int, x: *const Mpz) -> *mut c_char;
}

impl Mpz {
    pub fn fibonacci(n: u64) -> Self {
        let mut x = Self { capacity: 0, len: 0, limbs: std::ptr::null_mut() };
        // SAFETY: `x` has the layout of `mpz_t`, and is initialised before its use.
        unsafe {
            __gmpz_init(&mut x);
            __gmpz_fib_ui(&mut x, n);
        }
        x
    }

    pub fn equals(&self, other: &BigInt) -> bool {
        // SAFETY: GMP keeps `len` limbs there.
        let limbs = unsafe { std::slice::from_raw_parts(self.limbs, self.len as usize) };
        *other >= BigInt::ZERO && other.iter_u64_digits().eq(limbs.iter().copied())
    }

    pub fn to_decimal(&self) -> String {
        let mut text = vec![0u8; 20 * self.len as usize + 3];
        // SAFETY: a limb gives at most 20 digits.
        unsafe { __gmpz_get_str(text.as_mut_ptr().cast(), 10, self) };
        CStr::from_bytes_until_nul(&text).unwrap().to_str().unwrap().to_owned()
    }
}

impl Drop for Mpz {
    fn drop(&mut self) {
        // SAFETY: every value is initialised.
        unsafe { __gmpz_clear(self) }
    }
}
