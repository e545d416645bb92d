//! Exposes the formatting loop (`engine::run`) and the renderers to `cformat-ffi`. Not public API.
//!
//! A `va_list` needs no coercion, since the format gives each argument its type. So `cformat-ffi`
//! has `Binder`s of its own, which call the renderers through the functions here.
#![allow(missing_docs)]

use cformat_syntax::{Conversion, Flags, Malformed, Spec};

use crate::convert::{Settings, errno};
use crate::dialect::{Named, named};
use crate::engine::{Call, Config};
use crate::int::Signed;
use crate::locale::Locale;
use crate::render::field::Field;
use crate::render::integer;
use crate::sink::Word;
use crate::translation::fit;
use crate::value::{Arg, Value};

pub use crate::convert::errno::errno;
pub use crate::engine::batch::Batch;
pub use crate::engine::directives::{Step, parsing};
pub use crate::engine::run::{Binder, run as run_in};
pub use crate::engine::search::find_percent;
pub use crate::fault::{Done, Fault, Found};
pub use crate::render::float::float;
pub use crate::render::long_double::{binary128, x87};
pub use crate::sink::{AVOID_BRANCHES, Buffer, Chunk, Out, Sink, storage};
pub use crate::typecheck::lists::{ByteElement, IntegerList};
pub use crate::typecheck::routes::{Addressed, MaybeAddressed, Route};

pub const SMALL: bool = crate::SMALL;
pub const HAS_ERRNO: bool = cfg!(feature = "std");
pub const MAX_FIELD: u32 = crate::convert::MAX_FIELD;
pub const MAX_OUTPUT: usize = crate::convert::MAX_OUTPUT;

/// Runs the loop into `sink`, and returns the length of the output. If `binder` ends the loop, the
/// error is `Fault::Write`, and the binder has the real fault.
#[inline(always)]
pub fn run(
    format: &[u8],
    sink: &mut (impl Sink + ?Sized),
    limit: usize,
    directives: impl Iterator<Item = Step>,
    binder: &mut impl Binder,
) -> Result<usize, Fault> {
    let mut storage = storage();
    let window = if SMALL { &mut [] } else { &mut storage[..] };
    let mut out = Buffer::new(window, false, Lent(sink));
    out.set_limit(limit);
    let directives = directives.map(Ok::<_, Malformed>);
    if run_in(&mut out, Chunk::Bytes(format), directives, binder).is_break() {
        return Err(Fault::Write);
    } else if out.is_past_limit() {
        return Err(Fault::OutputLimit);
    }
    let len = out.written();
    let sent = match out.whole() {
        _ if SMALL => return if out.is_stopped() { Err(Fault::Write) } else { Ok(len) },
        Some((whole, sink)) => sink.write(whole),
        None => out.flush(),
    };
    sent.map(|()| len).map_err(|_| Fault::Write)
}

struct Lent<'a, S: ?Sized>(&'a mut S);

impl<S: Sink + ?Sized> Sink for Lent<'_, S> {
    #[inline]
    fn write(&mut self, chunk: Chunk<'_>) -> core::fmt::Result {
        self.0.write(chunk)
    }

    #[inline]
    fn pad(&mut self, ascii: u8, count: usize) -> bool {
        self.0.pad(ascii, count)
    }
}

/// Appends bytes. All of `cformat-ffi` shares this one copy of the code.
#[inline(never)]
pub fn bytes(out: &mut Out, bytes: &[u8]) {
    out.raw_bytes(bytes);
}

/// Like [`bytes`], for the few callers that print most of the text.
#[inline(always)]
pub fn bytes_inline(out: &mut Out, text: &[u8]) {
    if SMALL { bytes(out, text) } else { out.raw_bytes(text) }
}

/// Pads the `len` bytes that `write` writes.
#[inline]
pub fn field(out: &mut Out, spec: Spec, len: usize, write: impl FnOnce(&mut Out)) {
    // The renderer of integers links the general form anyway.
    let field = if SMALL {
        Field::open(out, spec, Word::EMPTY, len)
    } else {
        Field::open_text(out, spec, len)
    };
    write(out);
    field.close(out);
}

/// `bits` is the size of the type that the value came from.
#[inline]
pub fn integer(out: &mut Out, spec: Spec, negative: bool, magnitude: u64, bits: u32) {
    let value = Signed { negative, magnitude: magnitude.into() };
    if SMALL {
        // The one renderer for all flags is smaller than the two that `integer::integer` chooses
        // between.
        integer::any::<true>(out, spec.without(Flags::GROUP), value, &Locale::DEFAULT);
    } else {
        any_integer(out, spec, negative, magnitude, bits);
    }
}

/// Prints an integer as a bare `%d` does. `bits` is as for [`integer()`].
#[inline(always)]
pub fn decimal(out: &mut Out, negative: bool, magnitude: u64, bits: u32) {
    let value = Signed { negative, magnitude: magnitude.into() };
    integer::integer(out, Spec::plain(Conversion::Signed), value, bits, &Locale::DEFAULT);
}

#[inline(never)]
fn any_integer(out: &mut Out, spec: Spec, negative: bool, magnitude: u64, bits: u32) {
    let value = Signed { negative, magnitude: magnitude.into() };
    integer::integer(out, spec, value, bits, &Locale::DEFAULT);
}

/// Prints a `double`, whatever the length says.
#[inline(never)]
pub fn double(out: &mut Out, spec: Spec, value: f64) {
    // Clearing the flags that C cannot set lets the compiler drop the code for them.
    let flags = spec.flags().without(Flags::GROUP.with(Flags::NORMALIZE).with(Flags::TIES_AWAY));
    let (width, precision) = spec.numbers();
    let plain = Spec::plain(spec.conversion()).with(flags).with_numbers(width, precision);
    float(out, plain, value, &Locale::DEFAULT);
}

/// `%m`, which prints nothing unless [`HAS_ERRNO`].
#[inline]
pub fn os_error(out: &mut Out, spec: Spec, code: i32) {
    let _ = errno::convert(out, spec, &Value::Int(code.into()), &Settings::C);
}

// The rest of this file is used by `printf!` and its family.

/// Whether `translation` fits `original` by the rules of `like`, in a call with these arguments.
#[inline]
pub fn fits(translation: &[u8], original: &[u8], args: &[Arg<'_>]) -> bool {
    let config = &Config { rules: named::c::RULES, settings: named::c::RULES.settings };
    let call = |format| Call::new(config, Chunk::Bytes(format), args);
    fit::fits(&call(translation), &call(original))
}

/// Unlike `integer`, this takes a locale, and is inlined so that a constant directive folds.
#[inline(always)]
pub fn local_integer(out: &mut Out, spec: Spec, negative: bool, magnitude: u64, locale: &Locale) {
    integer::integer(out, spec, Signed { negative, magnitude: magnitude.into() }, 64, locale);
}

/// The low bits of an integer, a character, a truth value or an address.
#[inline]
pub fn bits_of(arg: Arg<'_>) -> Option<u64> {
    match arg.0 {
        Value::Bool(truth) => Some(truth.into()),
        Value::Char(char) => Some(char.into()),
        value => value.int().map(|int| int.raw() as u64),
    }
}

#[inline]
pub fn float_of(arg: Arg<'_>) -> Option<f64> {
    arg.0.float()
}
