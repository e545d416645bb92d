//! The arguments of the mixed call sites.

use std::ffi::{c_char, c_int};

use fastrand::Rng;

use crate::inputs::{Word, mixed, signed};

/// One argument, with a value for each type that a site may take.
pub struct Value {
    word: Word,
    small: i32,
    large: i64,
    float: f64,
}

/// Most numbers in messages are short and not negative.
pub fn value(rng: &mut Rng) -> Value {
    let words = [
        "ok\0",
        "eth0\0",
        "memory\0",
        "main.rs\0",
        "/dev/sda1\0",
        "scheduler\0",
        "Permission denied\0",
        "/var/lib/app/state.db\0",
        "No such file or directory\0",
    ];
    Value {
        word: Word::pick(rng, &words),
        small: if rng.u8(..8) == 0 {
            signed(rng, i32::MAX.into()) as i32
        } else {
            mixed(rng, 99_999) as i32
        },
        large: mixed(rng, 999_999_999_999) as i64,
        float: rng.f64() * 10_000.0,
    }
}

/// A type that a site takes. `C` is the type in which it is passed to a variadic C function.
pub trait FromValue {
    type C;

    fn rust(value: &Value) -> Self;
    fn c(value: &Value) -> Self::C;
}

macro_rules! from_value {
    (|$v:ident| $($rust:ty, $c:ty: $for_rust:expr, $for_c:expr;)*) => {$(
        impl FromValue for $rust {
            type C = $c;

            #[inline]
            fn rust($v: &Value) -> Self {
                $for_rust
            }

            #[inline]
            fn c($v: &Value) -> $c {
                $for_c
            }
        }
    )*};
}

from_value! { |v|
    &str, *const c_char: v.word.text(), v.word.pointer;
    char, c_int: char::from(b'a' + (v.small & 15) as u8), Self::rust(v) as c_int;
    u8, c_int: v.small as u8, Self::rust(v).into();
    i32, i32: v.small, Self::rust(v);
    u32, u32: v.small as u32, Self::rust(v);
    i64, i64: v.large, Self::rust(v);
    u64, u64: v.large as u64, Self::rust(v);
    usize, usize: v.large as usize, Self::rust(v);
    f64, f64: v.float, Self::rust(v);
}
