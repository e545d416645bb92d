//! The tables of docs/comparison.md: `cargo +nightly run --release`, in this folder.
#![cfg_attr(feature = "printf-compat", feature(c_variadic))]

use std::ffi::{CStr, CString};
use std::panic::{self, catch_unwind};

use cformat::{args, cprintf, format_dyn};
use fastrand::Rng;

const CASES: usize = 100_000;

#[derive(Clone, Copy)]
enum Value {
    Int(i32),
    Double(f64),
    Text(&'static CStr),
}

/// Formats one value with one crate. Returns `None` for an error.
type Printf = fn(&str, Value) -> Option<String>;

/// Evaluates `$call` with `$name` bound to the value. `$text` converts a string to the type that
/// the callee takes.
macro_rules! with {
    ($value:expr, |$name:ident| $call:expr, $text:expr) => {
        match $value {
            Value::Int($name) => $call,
            Value::Double($name) => $call,
            Value::Text(text) => {
                let $name = $text(text);
                $call
            }
        }
    };
}

fn utf8(text: &CStr) -> &str {
    text.to_str().unwrap()
}

fn glibc(format: &str, value: Value) -> Option<String> {
    let format = CString::new(format).ok()?;
    let mut buffer = vec![0u8; 1 << 17];
    let to = buffer.as_mut_ptr().cast();
    let size = buffer.len();
    // SAFETY: each format matches its value, and `size` is the size of the buffer.
    let len =
        unsafe { with!(value, |v| libc::snprintf(to, size, format.as_ptr(), v), CStr::as_ptr) };
    Some(String::from_utf8_lossy(buffer.get(..len.try_into().ok()?)?).into())
}

#[cfg(feature = "printf-compat")]
fn compat(format: &str, value: Value) -> Option<String> {
    unsafe extern "C-unwind" fn print(
        to: &mut String,
        format: *const libc::c_char,
        args: ...
    ) -> i32 {
        // SAFETY: the caller passes what the format takes.
        unsafe { printf_compat::format(format, args, printf_compat::output::fmt_write(to)) }
    }
    let format = CString::new(format).ok()?;
    let mut text = String::new();
    // SAFETY: each format matches its value.
    let len = unsafe { with!(value, |v| print(&mut text, format.as_ptr(), v), CStr::as_ptr) };
    (len >= 0).then_some(text)
}

#[cfg(feature = "xj")]
fn xj_cfmt(format: &str, value: Value) -> Option<String> {
    let mut bytes = Vec::new();
    let len = with!(value, |v| xj_cfmt::sprintf!(bytes, format.as_bytes(), v), |text| text);
    (len >= 0).then(|| String::from_utf8_lossy(&bytes).into())
}

#[cfg(feature = "xj")]
fn xj_cio(format: &str, value: Value) -> Option<String> {
    let file = xj_cio::tmpfile();
    let len = with!(value, |v| xj_cio::fprintf!(file, format.as_bytes(), v), |text| text);
    xj_cio::rewind(file);
    let bytes: Vec<_> = (0..len).map(|_| xj_cio::fgetc(file) as u8).collect();
    xj_cio::fclose(file);
    (len >= 0).then(|| String::from_utf8_lossy(&bytes).into())
}

const CRATES: &[(&str, Printf)] = &[
    ("cformat", |format, value| with!(value, |v| format_dyn(format, &args![v]).ok(), utf8)),
    ("sprintf", |format, value| with!(value, |v| sprintf::sprintf!(format, v).ok(), utf8)),
    ("fish-printf", |format, value| {
        use fish_printf::{C_LOCALE, ToArg, sprintf_locale};
        let mut text = String::new();
        let done =
            with!(value, |v| sprintf_locale(&mut text, format, &C_LOCALE, &mut [v.to_arg()]), utf8);
        done.ok().map(|_| text)
    }),
    #[cfg(feature = "printf-compat")]
    ("printf-compat", compat),
    #[cfg(feature = "xj")]
    ("xj_cfmt", xj_cfmt),
    #[cfg(feature = "xj")]
    ("xj_cio", xj_cio),
];

fn heading(first: &[&str]) {
    let names: Vec<_> = first.iter().copied().chain(CRATES.iter().map(|one| one.0)).collect();
    cprintf!("\n| %s |\n|%s\n", names.join(" | "), "---|".repeat(names.len()));
}

fn sample(format: &str, shown: &str, value: Value) {
    let expected = glibc(format, value).unwrap();
    let cell = |text: &str| match text.len() {
        ..=32 => format!("`{text}`"),
        len => format!("{len} bytes"),
    };
    cprintf!("| `%s` of %s | %s |", format, shown, cell(&expected));
    for (_, printf) in CRATES {
        match catch_unwind(|| printf(format, value)) {
            Ok(Some(text)) if text == expected => cprintf!(" the same |"),
            Ok(Some(text)) => cprintf!(" %s |", cell(&text)),
            Ok(None) => cprintf!(" error |"),
            Err(_) => cprintf!(" panic |"),
        }
    }
    cprintf!("\n");
}

/// Prints a row that counts, for each crate, the random directives whose output matches glibc's.
/// `flags` has only those that ISO C defines for `letters`.
fn random(letters: &str, flags: &str, value: fn(&mut Rng) -> Value) {
    cprintf!("| `%s` |", letters);
    for (_, printf) in CRATES {
        let mut rng = Rng::with_seed(1);
        let same = (0..CASES).filter(|_| {
            let flags: String = flags.chars().filter(|_| rng.u8(..5) == 0).collect();
            let width = if rng.bool() { rng.u8(1..20).to_string() } else { String::new() };
            let precision = if rng.bool() { format!(".{}", rng.u8(..20)) } else { String::new() };
            let letter = rng.choice(letters.as_bytes()).map(|&letter| char::from(letter)).unwrap();
            let format = format!("%{flags}{width}{precision}{letter}");
            let value = value(&mut rng);
            catch_unwind(|| printf(&format, value)).ok().flatten() == glibc(&format, value)
        });
        cprintf!(" %'zu |", same.count());
    }
    cprintf!("\n");
}

fn main() {
    panic::set_hook(Box::new(|_| {}));
    heading(&["call", "glibc"]);
    for (format, int) in [("%.4d", 42), ("%#o", 8), ("%hhd", 200), ("%1$d", 7), ("%b", 5)] {
        sample(format, &int.to_string(), Value::Int(int));
    }
    let floats = [("%.2f", 2.675), ("%.0f", 2.5), ("%.20f", 0.1), ("%e", 1234.5), ("%g", 1e-5)];
    for (format, float) in floats.into_iter().chain([("%a", 1.5), ("%.70000f", 0.5)]) {
        sample(format, &float.to_string(), Value::Double(float));
    }
    sample("%3s", "\"é\"", Value::Text(c"é"));

    heading(&["conversions"]);
    let int = |rng: &mut Rng| Value::Int(rng.i32(..) >> rng.u32(..32));
    let float = |rng: &mut Rng| Value::Double((rng.f64() - 0.5) * 10f64.powi(rng.i32(-10..12)));
    random("di", "-+ 0", int);
    random("oxX", "-#0", int);
    for letters in ["fF", "eE", "gG", "aA"] {
        random(letters, "-+ #0", float);
    }
    random("s", "-", |rng| Value::Text(rng.choice([c"", c"a", c"two words"]).unwrap()));
}
