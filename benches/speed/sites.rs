//! The rows in which many call sites take turns, so that no one format has the processor's caches
//! and its branch predictor to itself.

use std::ffi::{c_char, c_int};
use std::fmt::Write;
use std::hint::black_box;

use cformat::{Format, Options, args, cwrite};
use cformat_ffi::VaList;
use fastrand::Rng;

use crate::inputs::many;
use crate::race::{Buffers, Outcome, Race, Who};
use crate::values::{FromValue, Value, value};

/// The arguments of one call. No site takes more than five.
type Values = [Value; 5];

type Vsnprintf = unsafe extern "C" fn(*mut c_char, usize, *const c_char, VaList) -> c_int;

unsafe extern "C" {
    fn vsnprintf(to: *mut c_char, size: usize, format: *const c_char, args: VaList) -> c_int;
    fn through_va_list(
        print: Vsnprintf,
        to: *mut c_char,
        size: usize,
        format: *const c_char,
        ...
    ) -> c_int;
}

/// # Safety
/// `to` must be writable for `size` bytes, `format` must be a C string, and `args` must match it.
unsafe extern "C" fn our_vsnprintf(
    to: *mut c_char,
    size: usize,
    format: *const c_char,
    args: VaList,
) -> c_int {
    // SAFETY: the caller upholds the contract of C's `vsnprintf`: `to` has `size` bytes, and `args`
    // fits `format`.
    unsafe { cformat_ffi::vsnprintf(to, size, format, args) }
}

/// One call site, with a separate function for each contender.
struct Site {
    format: &'static str,
    literal: fn(&Values, &mut String),
    /// This takes the formats of all sites and indexes them. Otherwise the compiler would merge
    /// sites whose arguments have the same types.
    parsed: fn(&Values, &mut String, &[Format]),
    one_shot: fn(&Values, &mut String, &Options),
    std: fn(&Values, &mut String),
    snprintf: fn(&Values, &mut Buffers),
    glibc: fn(&Values, &mut Buffers),
    va_list: fn(&Values, &mut Buffers, Vsnprintf),
    like: fn(&Values, &mut String),
    glibc_like: fn(&Values, &mut Buffers),
}

macro_rules! site {
    ($index:literal, $c:literal, $rust:literal, $translation:literal $(, $at:literal: $type:ty)*) => {
        Site {
            format: $c,
            literal: |_v, to| cwrite!(to, $c $(, <$type>::rust(&_v[$at]))*).unwrap(),
            parsed: |_v, to, formats| {
                formats[$index].write(to, &args![$(<$type>::rust(&_v[$at])),*]).unwrap();
            },
            one_shot: |_v, to, options| {
                options.write(to, black_box($c), &args![$(<$type>::rust(&_v[$at])),*]).unwrap();
            },
            std: |_v, to| write!(to, $rust $(, <$type>::rust(&_v[$at]))*).unwrap(),
            snprintf: |_v, to| {
                let buffer = to.raw.as_mut_ptr();
                let size = to.raw.len();
                // SAFETY: the arguments match the format, and `size` is the size of the buffer.
                to.raw_len = unsafe { cformat_ffi::snprintf!(buffer, size, $c $(, <$type>::c(&_v[$at]))*) } as isize;
            },
            glibc: snprintf!($c $(, $at: $type)*),
            va_list: |_v, to, print| {
                let format = concat!($c, "\0").as_ptr().cast();
                let size = to.raw.len();
                // SAFETY: the arguments match the format, and `size` is the size of the buffer.
                to.raw_len = unsafe {
                    through_va_list(print, to.raw.as_mut_ptr().cast(), size, format $(, <$type>::c(&_v[$at]))*)
                } as isize;
            },
            like: |_v, to| {
                cwrite!(to, like = $c, black_box($translation) $(, <$type>::rust(&_v[$at]))*).unwrap();
            },
            glibc_like: snprintf!($translation $(, $at: $type)*),
        }
    };
}

macro_rules! snprintf {
    ($format:literal $(, $at:literal: $type:ty)*) => {
        |_v, to| {
            // Without `black_box`, the compiler would replace a call that has no directives with a
            // plain copy.
            let format = black_box(concat!($format, "\0").as_ptr().cast());
            let buffer = to.raw.as_mut_ptr().cast();
            let size = to.raw.len();
            // SAFETY: the arguments match the format, and `size` is the size of the buffer.
            let len = unsafe { libc::snprintf(buffer, size, format $(, <$type>::c(&_v[$at]))*) };
            to.raw_len = len as isize;
        }
    };
}

#[allow(clippy::write_with_newline, reason = "every site has the same form")]
static SITES: &[Site] = include!(concat!(env!("OUT_DIR"), "/sites.rs"));

struct Call {
    site: &'static Site,
    values: &'static Values,
}

/// The sites in a fixed order. The values come from a small pool, so that they stay in the cache.
fn calls() -> &'static [Call] {
    let mut rng = Rng::with_seed(2);
    let pool: &[Value] = Vec::from_iter((0..512).map(|_| value(&mut rng))).leak();
    let mut sites = SITES.iter().cycle();
    many(|rng| Call {
        site: sites.next().unwrap(),
        values: pool[rng.usize(..pool.len() - 5)..].first_chunk().unwrap(),
    })
}

pub fn mixed() -> Outcome {
    let options = Options::new();
    let formats: Vec<_> = SITES.iter().map(|site| Format::parse(site.format).unwrap()).collect();
    Race::new("mixed", "400 call sites taking turns", calls())
        .text(Who::Literal, |call, to| (call.site.literal)(call.values, to))
        .text(Who::Parsed, move |call, to| (call.site.parsed)(call.values, to, &formats))
        .text(Who::OneShot, move |call, to| (call.site.one_shot)(call.values, to, &options))
        .text(Who::Std, |call, to| (call.site.std)(call.values, to))
        .with(Who::Glibc, |call, to| (call.site.glibc)(call.values, to))
        .run()
}

pub fn like() -> Outcome {
    Race::new("like", "the same, translated at run time", calls())
        .text(Who::Literal, |call, to| (call.site.like)(call.values, to))
        .with(Who::Glibc, |call, to| (call.site.glibc_like)(call.values, to))
        .run()
}

pub fn snprintf() -> Outcome {
    Race::new("snprintf!", "the same, with C's arguments", calls())
        .with(Who::Literal, |call, to| (call.site.snprintf)(call.values, to))
        .with(Who::Glibc, |call, to| (call.site.glibc)(call.values, to))
        .run()
}

pub fn va_list() -> Outcome {
    Race::new("vsnprintf", "the same, from a C `va_list`", calls())
        .with(Who::OneShot, |call, to| (call.site.va_list)(call.values, to, our_vsnprintf))
        .with(Who::Glibc, |call, to| (call.site.va_list)(call.values, to, vsnprintf))
        .run()
}
