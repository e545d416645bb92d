//! Cases that the random calls do not cover, compared with glibc.

use std::ffi::{CStr, CString, c_char, c_int, c_long, c_void};
use std::ptr::null;

use cformat_ffi::{Options, VaList, vsnprintf, vsnprintf_integers};

use crate::library::{Callback, Caller, Filled, Value, both, fill, receive, symbol};

macro_rules! same {
    ($format:expr $(, $argument:expr)*) => {{
        let [ours, glibc] = relay!(both(600), $format $(, $argument)*);
        assert!(glibc.0 >= 0);
        assert_eq!(ours, glibc, "{:?}", $format);
    }};
}

#[test]
fn rare_spellings() {
    same!(c"%qd %Ld %Zu %Lx", -1i64 << 40, 1i64 << 50, usize::MAX, u64::MAX);
    same!(c"%C %S %lls", 0x20ac, [0xe9, 0].as_ptr(), [0x41, 0].as_ptr());
    same!(c"%'d %'.2f %Id %'I10u", 1_234_567, 1234567.891, 42, 123_456);
    same!(c"%hs %hc %hf %lp", c"narrow".as_ptr(), 65, 1.5, null::<u8>());
    same!(c"%5% %-5% %.3%");
    same!(c"%#g %#.3G %#.0g", 1.5, 1e-10, 100.0);
    same!(c"%2$s %d %1$x", 255, c"mixed".as_ptr());
    same!(c"%c%c|%c", 0xc3, 0xa9, 0x1_00);
    same!(c"%.*s", c_int::MAX, c"whole".as_ptr());
    same!(c"\xff%d\xfe", 1);
    same!(c"%*c|%.*c|%.*s", -3, 65, c_int::MAX, 66, c_int::MIN, c"whole".as_ptr());
}

/// glibc 2.36 lacks the `w` and `wf` lengths, so the expected text is from C23, 7.23.6.1.
#[test]
fn the_lengths_of_c23() {
    // SAFETY: the arguments fit the format.
    let print = |format, args| unsafe { fill(40, |buffer| vsnprintf(buffer, 40, format, args)) };
    let Filled(len, text) =
        relay!(print, c"%w8d %w16u %w32d %w64x %wf16d", 200, 65537, -1, 1i64 << 32, -5 as c_long);
    assert_eq!(&text[..len as usize], b"-56 1 -1 100000000 -5");
}

#[test]
#[cfg(feature = "std")]
fn the_os_error() {
    for code in [0, libc::ENOENT, libc::EILSEQ, 9999] {
        let print = |format, args| {
            let both = both(600);
            // SAFETY: `__errno_location` points to this thread's `errno`.
            unsafe { *libc::__errno_location() = code };
            both(format, args)
        };
        let [ours, glibc] = relay!(print, c"%m|%30m|%-.5m|%#m|%d", 7);
        assert_eq!(ours, glibc);
    }
}

/// A code without a name is printed as a number, and the flags for numbers then apply.
#[test]
#[cfg(feature = "std")]
fn the_name_of_every_os_error() {
    for code in (-1..200).chain([1133, 4000]) {
        let print = |format, args| {
            let both = both(600);
            // SAFETY: `__errno_location` points to this thread's `errno`.
            unsafe { *libc::__errno_location() = code };
            both(format, args)
        };
        let [ours, glibc] = relay!(print, c"%#m|%#07m|%+#m|% #9m|%-#07m|%#.6m|%'#m|%+070m");
        assert_eq!(ours, glibc, "{code}");
    }
}

fn long_double(format: &CStr, value: Value) -> [Filled; 2] {
    // SAFETY: `relay_long_double` has the type `Caller`, and passes one `long double`.
    let call = |run, context| unsafe {
        symbol::<Caller>(c"relay_long_double")(run, context, format.as_ptr(), &value)
    };
    receive(call, both(22_000))
}

#[test]
#[cfg(any(target_arch = "powerpc", target_arch = "powerpc64"))]
fn a_pair_of_doubles_is_refused() {
    for format in [c"%Lf", c"%lle", c"%s %La"] {
        // SAFETY: the format is refused before any argument is read.
        let print =
            |format, args| unsafe { Options::new().write(&mut String::new(), format, args) };
        assert_eq!(
            relay!(print, format, 1).unwrap_err().kind(),
            cformat_ffi::ErrorKind::Unsupported
        );
    }
}

#[test]
#[cfg_attr(any(target_arch = "powerpc", target_arch = "powerpc64"), ignore = "it is refused")]
fn the_ends_of_long_double_at_any_precision() {
    // SAFETY: `callers.c` defines `special_long_double` with this type.
    let special: unsafe extern "C" fn(*mut Value, u32) = unsafe { symbol(c"special_long_double") };
    for index in 0..17 {
        let mut value = Value { bytes: 0 };
        // SAFETY: `special` stores one `long double`, for which a `Value` has room.
        unsafe { special(&mut value, index) };
        for format in [c"%.16500Lf", c"%.12000Le", c"%llg", c"%.0Lf", c"%La", c"%.0La", c"%#40.3LA"]
        {
            let [ours, glibc] = long_double(format, value);
            assert_eq!(ours, glibc, "{format:?} of number {index}");
        }
    }
}

#[test]
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
fn what_x87_takes_for_no_number() {
    // An unnormal, a pseudo-infinity and a pseudo-NaN: each lacks the leading one.
    for bytes in
        [0x3fff_4000_0000_0000_0000, 0x7fff_0000_0000_0000_0000, 0xffff_0000_0000_0000_0001]
    {
        let [ours, glibc] = long_double(c"%1$Lf %1$La", Value { bytes });
        assert_eq!(ours, glibc);
    }
}

pub fn many<R>(format: String, then: impl FnOnce(*const c_char, VaList) -> R) -> R {
    type Many = unsafe extern "C" fn(Callback, *mut c_void, *const c_char);
    let format = CString::new(format).unwrap();
    // SAFETY: the C function `many` has the type `Many`, and passes 5,000 integers.
    receive(|run, context| unsafe { symbol::<Many>(c"many")(run, context, format.as_ptr()) }, then)
}

#[test]
fn thousands_of_arguments() {
    let reversed = (1..=4096).rev().map(|number| format!("%{number}$d ")).collect();
    for format in ["%d ".repeat(5000), reversed] {
        let [ours, glibc] = many(format, both(30_000));
        assert_eq!(ours, glibc);
    }
}

#[test]
fn a_counter_is_as_wide_as_its_length_says() {
    const COUNTING: Options = Options::new().allow_count(true);
    let mut counters = [[0xaau8; 16]; 6];
    let [a, b, c, d, e, f] = counters.each_mut().map(|counter| counter.as_mut_ptr());
    // SAFETY: the counters are large enough.
    let print =
        |format, args| unsafe { fill(4, |buffer| COUNTING.vsnprintf(buffer, 4, format, args)) };
    assert_eq!(relay!(print, c"%66051d%hhn%hn%n%lln%ln%zn!", 1, a, b, c, d, e, f).0, 66052);
    for (counter, size) in
        counters.iter().zip([1, 2, 4, 8, size_of::<c_long>(), size_of::<usize>()])
    {
        assert_holds_66051(counter, size);
    }

    let mut counters = [[0xaau8; 16]; 4];
    let [a, b, c, d] = counters.each_mut().map(|counter| counter.as_mut_ptr());
    assert_eq!(relay!(print, c"%66051d%wf8n%wf16n%wf32n%wf64n", 1, a, b, c, d).0, 66051);
    // SAFETY: `callers.c` defines `fast_sizes` as an array of four `size_t`.
    let sizes: &[usize; 4] = unsafe { symbol(c"fast_sizes") };
    for (counter, &size) in counters.iter().zip(sizes) {
        assert_holds_66051(counter, size);
    }
}

fn assert_holds_66051(counter: &[u8], size: usize) {
    let start = if cfg!(target_endian = "big") { 8 - size } else { 0 };
    assert_eq!(counter[..size], 66051u64.to_ne_bytes()[start..][..size]);
    assert!(counter[size..].iter().all(|&byte| byte == 0xaa));
}

#[test]
fn the_form_without_floats() {
    // SAFETY: the arguments fit the format.
    let print =
        |format, args| unsafe { fill(600, |buffer| vsnprintf_integers(buffer, 600, format, args)) };
    let text = c"eth0".as_ptr();
    let [_, glibc] = relay!(both(600), c"%3$-6s%2$#llx %1$+05d", 42, u64::MAX, text);
    assert_eq!(relay!(print, c"%3$-6s%2$#llx %1$+05d", 42, u64::MAX, text), glibc);
    assert_eq!(relay!(print, c"%d %f", 1, 2.0).0, -1);
}

#[test]
fn the_types_that_bindgen_declares() {
    #[cfg(target_arch = "aarch64")]
    type Parameter = [u64; 4];
    #[cfg(not(target_arch = "aarch64"))]
    type Parameter = *mut c_void;

    // SAFETY: a `VaList` has the layout of a `va_list` parameter, which on x86-64 points to the
    // 24-byte list.
    let check = |format, args: VaList| unsafe {
        let parameter: Parameter = std::mem::transmute(args);
        #[cfg(target_arch = "x86_64")]
        let list = VaList::from_raw(&*parameter.cast::<[u64; 3]>());
        #[cfg(not(target_arch = "x86_64"))]
        let list = args;
        [VaList::from_raw(&parameter), list].map(|args| both(40)(format, args))
    };
    for [ours, glibc] in relay!(check, c"%d %g", 1, 2.5) {
        assert_eq!(ours, glibc);
    }
}
