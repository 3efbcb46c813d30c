//! Stands before a program, and gives it the output and the clock that wasm32-unknown-unknown lacks.

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn print(start: *const u8, length: usize);
}

macro_rules! println {
    ($($arguments:tt)*) => {{
        let line = format!($($arguments)*);
        print(line.as_ptr(), line.len())
    }};
}

#[allow(dead_code)]
mod std {
    pub mod time {
        pub struct Instant;

        impl Instant {
            pub fn now() -> Self {
                Self
            }

            pub fn elapsed(&self) -> core::time::Duration {
                Default::default()
            }
        }
    }
}
