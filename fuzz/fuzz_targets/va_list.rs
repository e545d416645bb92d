//! Any format through `cformat_ffi::vsnprintf`, on x86-64 with glibc.
//!
//! glibc's `parse_printf_format` says which arguments to pass. So if cformat accepts a format and
//! reads it differently, it follows a wild pointer or gives other bytes than glibc. Each format is
//! printed strictly. It is then printed forgivingly with one more directive at the end, which shows
//! whether both took the same arguments.
#![no_main]

use std::ffi::{CString, c_char, c_int};
use std::ptr;

use arbitrary::Arbitrary;
use cformat_ffi::{Options, VaList};

unsafe extern "C" {
    fn parse_printf_format(format: *const c_char, len: usize, types: *mut c_int) -> usize;
    fn vsnprintf(buffer: *mut c_char, size: usize, format: *const c_char, args: VaList) -> c_int;
    fn setlocale(category: c_int, name: *const c_char) -> *mut c_char;
    fn __errno_location() -> *mut c_int;
}

// From <locale.h> and <printf.h>.
const LC_CTYPE: c_int = 0;
const PA_STRING: c_int = 3;
const PA_WSTRING: c_int = 4;
const PA_POINTER: c_int = 5;
const PA_LONG_DOUBLE: c_int = 7 | 1 << 8;

/// A list whose registers are used up, so that every argument is on its stack.
#[repr(C)]
struct List {
    offsets: [u32; 2],
    stack: *const u64,
    registers: *const u8,
}

#[repr(align(16))]
struct Stack([u64; 2 * 600]);

#[derive(Arbitrary, Clone, Copy, Debug)]
struct Input<'a> {
    /// Gives the size of the buffer, and `errno`.
    size: u8,
    values: [u128; 4],
    text: [char; 3],
    format: &'a [u8],
}

libfuzzer_sys::fuzz_target!(
    // SAFETY: no other thread runs yet.
    init: assert!(!unsafe { setlocale(LC_CTYPE, c"C.UTF-8".as_ptr()) }.is_null()),
    |input: Input<'_>| {
        check(input, false);
        check(Input { format: &[input.format, b"\n|%x"].concat(), ..input }, true);
    }
);

/// The bytes of `format` that may be part of a directive.
fn without_text(format: &[u8]) -> Vec<u8> {
    let mut kept = Vec::new();
    let mut is_inside = false;
    for &byte in format {
        if is_inside || byte == b'%' {
            kept.push(byte);
            // A `%` may end a directive or start one, so what follows it is always kept.
            is_inside = byte.is_ascii_digit() || b"%$-+ #'I*.hlLqjzZtwf".contains(&byte);
        }
    }
    kept
}

fn check(input: Input<'_>, forgiving: bool) {
    let Input { size, values, text, format } = input;
    let Ok(c_format) = CString::new(format) else { return };
    let directives = without_text(format);
    let has = |bytes: &[u8]| directives.iter().any(|byte| bytes.contains(byte));
    // glibc 2.36 has no `%w32d`.
    if has(b"w") || format.len() > 600 {
        return;
    }
    let mut types = [0; 600];
    // SAFETY: the format is a C string, and glibc stores at most `types.len()` types.
    let count = unsafe { parse_printf_format(c_format.as_ptr(), types.len(), types.as_mut_ptr()) };

    // This wide string is also a valid narrow one. It is on the heap, so that the sanitizer detects
    // a read past its end.
    let text: Vec<u32> = text.into_iter().map(u32::from).chain([0]).collect();
    let mut stack = Stack([0; 1200]);
    let mut at = 0usize;
    for (&kind, &value) in types.iter().zip(values.iter().cycle()) {
        match kind {
            PA_LONG_DOUBLE => {
                // The leading bit must agree with the exponent. Otherwise the value is not a
                // number, or is a form that no processor produces.
                let leading = u64::from((value >> 64) & 0x7fff != 0) << 63;
                at = at.next_multiple_of(2) + 1;
                stack.0[at - 1] = value as u64 & u64::MAX >> 1 | leading;
                stack.0[at] = (value >> 64) as u64;
            }
            PA_STRING | PA_WSTRING | PA_POINTER if value % 8 == 0 => {}
            PA_STRING | PA_WSTRING | PA_POINTER => stack.0[at] = text.as_ptr() as u64,
            _ => stack.0[at] = value as u64,
        }
        at += 1;
    }

    let run = |print: &dyn Fn(*mut c_char, usize, VaList) -> c_int| {
        let mut list = List { offsets: [48, 176], stack: stack.0.as_ptr(), registers: ptr::null() };
        let mut buffer = vec![b'~'; if forgiving { 4096 } else { usize::from(size).pow(2) / 16 }];
        // SAFETY: `List` has the layout of a `va_list`, and `__errno_location` points to this
        // thread's `errno`.
        let args = unsafe {
            *__errno_location() = size.into();
            VaList::from_raw(&&raw mut list)
        };
        (print(buffer.as_mut_ptr().cast(), buffer.len(), args), buffer)
    };
    let options = Options::new().max_field(20_000);
    let format = c_format.as_ptr();
    // SAFETY: the arguments fit the format, or else it must be refused.
    let print = |options: Options| {
        run(&|to, size, args| unsafe { options.vsnprintf(to, size, format, args) })
    };
    let strict = print(options);
    let ours = print(options.forgiving(forgiving));
    assert!(strict.0 < 0 || strict == ours, "{c_format:?}");
    // Avoids the bugs of glibc 2.36 that docs/porting.md lists. `%hf` and the like also send glibc
    // down its buggy path for numbered formats.
    let is_buggy = has(b"#") && has(b"gG") || has(b"$h") && (has(b"*") && has(b"0") || has(b"qL"));
    // cformat ignores the number in `%9999$%`. glibc walks the list up to that number, or fails if
    // it overflows.
    let is_long_number =
        |text: &[u8]| text[10] == b'$' && text[..10].iter().all(u8::is_ascii_digit);
    let is_far = count > types.len() || directives.windows(11).any(is_long_number);
    if ours.0 >= 0 && !is_buggy && !is_far {
        // SAFETY: the arguments fit the format.
        let glibc = run(&|buffer, size, args| unsafe { vsnprintf(buffer, size, format, args) });
        if strict.0 >= 0 {
            assert_eq!(ours, glibc, "{c_format:?}");
        } else if let Some(ours) = last_field(ours.0, &ours.1)
            && let Some(glibc) = last_field(glibc.0, &glibc.1)
        {
            // glibc prints a malformed directive in a normalised form, so only the last field is
            // compared.
            assert_eq!(ours, glibc, "{c_format:?}");
        }
    }
}

/// What follows the last `|`, if all of the output is there.
fn last_field(len: c_int, buffer: &[u8]) -> Option<&[u8]> {
    let len = usize::try_from(len).ok().filter(|&len| len < buffer.len())?;
    buffer[..len].rsplit(|&byte| byte == b'|').next()
}
