//! The loop and the renderers, for `cformat-ffi`. Not public API.
//!
//! A `va_list` needs no coercion, since the format gives each argument its type. So that crate binds
//! the directives itself, and what it prints is bytes in the C locale.
#![allow(missing_docs)]

use core::num::NonZeroU32;
use core::ops::{ControlFlow, Range};

use cformat_syntax::{Conversion, Entry, Flags, Reason, Spec};

use super::batch::Step;
use super::walk::each;
use crate::convert::{Settings, errno};
use crate::error::{Cause, Error, ErrorKind};
use crate::fault::Fault;
use crate::int::Signed;
use crate::locale::Locale;
use crate::render::field::Field;
use crate::render::{float, integer};
use crate::sink::{Buffer, Word, storage};
use crate::value::Value;

pub use super::search::find_percent;
pub use crate::convert::errno::errno;
pub use crate::render::long_double::{binary128, x87};
pub use crate::sink::{Chunk, Out, Sink};

pub const SMALL: bool = crate::SMALL;
pub const HAS_ERRNO: bool = cfg!(feature = "std");
pub const MAX_FIELD: u32 = crate::convert::MAX_FIELD;
pub const MAX_OUTPUT: usize = crate::convert::MAX_OUTPUT;

/// Why the output is not whole.
#[derive(Clone, Copy, Debug)]
pub enum Cut {
    /// `print` has ended the loop.
    Directive,
    Limit,
    Sink,
}

/// Runs the loop over the directives that `next` gives, and returns the length of the output.
#[inline(always)]
pub fn run(
    format: &[u8],
    (sink, limit): (&mut (impl Sink + ?Sized), usize),
    mut next: impl FnMut() -> Option<(Entry, Range<usize>)>,
    mut print: impl FnMut(&mut Out, Entry, Range<usize>) -> ControlFlow<()>,
) -> Result<usize, Cut> {
    let mut storage = storage();
    let window = if SMALL { &mut [] } else { &mut storage[..] };
    let mut out = Buffer::new(window, false, Lent(sink));
    out.set_limit(limit);
    let steps = core::iter::from_fn(
        #[inline(always)]
        || next().map(|(entry, span)| Step { entry, span }),
    );
    let flow = each(
        &mut out,
        (steps, 0),
        #[inline(always)]
        |out, range| {
            if !out.text_before(Chunk::Bytes(format), range.clone()) {
                bytes(out, format.get(range).unwrap_or_default());
            }
        },
        #[inline(always)]
        |out, step| print(out, step.entry, step.span),
    );
    if let ControlFlow::Continue(done) = flow
        && let Some(rest @ [_, ..]) = format.get(done..)
    {
        bytes(&mut out, rest);
    }
    match flow {
        ControlFlow::Break(()) => Err(Cut::Directive),
        _ if out.is_past_limit() => Err(Cut::Limit),
        _ => {
            let len = out.written();
            let sent = match out.whole() {
                _ if SMALL => return if out.is_stopped() { Err(Cut::Sink) } else { Ok(len) },
                Some((whole, sink)) => sink.write(whole),
                None => out.flush(),
            };
            sent.map(|()| len).map_err(|_| Cut::Sink)
        }
    }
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

/// The length of the output so far.
#[inline]
pub fn written(out: &Out) -> usize {
    out.written()
}

#[inline(never)]
pub fn bytes(out: &mut Out, bytes: &[u8]) {
    out.raw_bytes(bytes);
}

/// Pads the `len` bytes that `write` writes.
#[inline(always)]
pub fn field(out: &mut Out, spec: Spec, len: usize, write: impl FnOnce(&mut Out)) {
    // Numbers have linked the general form anyway.
    let field = if SMALL {
        Field::open(out, spec, Word::EMPTY, len)
    } else {
        Field::open_text(out, spec, len)
    };
    write(out);
    field.close(out);
}

/// `bits` is the size of the type that the value came from.
#[inline(always)]
pub fn integer(out: &mut Out, spec: Spec, negative: bool, magnitude: u64, bits: u32) {
    let value = Signed { negative, magnitude: magnitude.into() };
    if SMALL {
        // One form for all flags is smaller than the two between which `integer` chooses.
        integer::any::<true>(out, spec.without(Flags::GROUP), value, &Locale::DEFAULT);
    } else if spec.flags().without(Flags::LENGTH) == Flags::NONE && integer::is_decimal(spec) {
        integer::integer(out, Spec::plain(Conversion::Signed), value, bits, &Locale::DEFAULT);
    } else {
        any_integer(out, spec, negative, magnitude, bits);
    }
}

#[inline(never)]
fn any_integer(out: &mut Out, spec: Spec, negative: bool, magnitude: u64, bits: u32) {
    let value = Signed { negative, magnitude: magnitude.into() };
    integer::integer(out, spec, value, bits, &Locale::DEFAULT);
}

/// Prints a `double`, whatever the length says.
#[inline(never)]
pub fn double(out: &mut Out, spec: Spec, value: f64) {
    // What is known to be missing folds away.
    let flags = spec.flags().without(Flags::GROUP.with(Flags::NORMALIZE).with(Flags::TIES_AWAY));
    let plain = Spec::plain(spec.conversion()).with(flags).with_numbers(spec.numbers());
    float::float(out, plain, value, &Locale::DEFAULT);
}

/// `%m`, which prints nothing unless [`HAS_ERRNO`].
#[inline]
pub fn os_error(out: &mut Out, spec: Spec, code: i32) {
    let _ = errno::convert(out, spec, &Value::Int(code.into()), &Settings::C);
}

/// What an [`Error`] says.
pub enum Why {
    Malformed(Reason),
    FieldLimit(u32),
    OutputLimit(usize),
    NoErrno,
    /// The message follows the number of the argument, if there is one.
    Other(ErrorKind, Option<NonZeroU32>, &'static &'static str),
    Write,
    #[cfg(feature = "std")]
    Io(std::io::Error),
}

#[cold]
pub fn error(why: Why, format: &[u8], span: Range<usize>) -> Error {
    let cause = match why {
        Why::Malformed(reason) => Cause::Malformed(reason),
        Why::FieldLimit(limit) => Cause::Limit(Fault::FieldLimit, limit as usize),
        Why::OutputLimit(limit) => Cause::Limit(Fault::OutputLimit, limit),
        Why::NoErrno => Cause::Call(Fault::NoErrno),
        Why::Other(kind, number, message) => Cause::Foreign(kind, number, message),
        Why::Write => Cause::Write,
        #[cfg(feature = "std")]
        Why::Io(error) => Cause::Io(error.into()),
    };
    Error::new(cause, Chunk::Bytes(format), span)
}
