//! A format that is parsed at run time.

use core::ffi::c_int;
use core::num::NonZeroU32;
use core::ops::{ControlFlow, Range};

use cformat_runtime::for_ffi::{self, Binder, Chunk, Done, Fault, Out, Step};
use cformat_syntax::dialect::libc::GRAMMAR;
use cformat_syntax::{Conversion, Flags, Length, Malformed, Parsed, Parser, Spec, Use};

use super::destinations::Destination;
use super::overflow::deliver_all;
use super::render::{WRONG, fill_stars, print_value};
use super::values::CValue;
use crate::common::string::string;

pub(super) fn parser(format: &[u8]) -> Parser<'_> {
    Parser::new(&GRAMMAR, format, c_int::MAX as u32)
}

/// Returns the bytes of a format, or `None` if the format is a null pointer or is not a string.
///
/// # Safety
/// A pointer in `format` is null, or a string that ends in a NUL and outlives the result.
pub(super) unsafe fn bytes_of(format: CValue<'_>) -> Option<&[u8]> {
    // SAFETY: a pointer is a string, and text has its length.
    unsafe {
        match format {
            CValue::String(text) if !text.is_null() => Some(string(text.cast(), None)),
            CValue::Text(text) => Some(string(text.as_ptr().cast(), Some(text.len()))),
            _ => None,
        }
    }
}

/// What is known of a format, which decides what it may do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// The format may be any text. It must have neither a `%n` nor a `%Lf`.
    Unknown,
    /// The format is one of the literals of the call.
    Literal,
    /// The format is a translation that fits, in which `%.0s` skips an argument of any type.
    Translation,
}

/// The values that can be made of one argument. A directive prints the first that it takes.
pub type Row<'a> = &'a [CValue<'a>];

/// Carries out a call whose format is not a literal.
///
/// # Safety
/// The destination is as `Destination::take` needs it, and `format` is null or a string. Each
/// pointer among the values is null, or as the directives that take it need it.
#[inline(never)]
pub unsafe fn print_pointer(
    to: impl Destination,
    format: CValue<'_>,
    origin: Origin,
    rows: &[Row<'_>],
    errno: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the destination, the format and the values.
    unsafe {
        deliver_all(&to, |out| match bytes_of(format) {
            Some(format) => print_bytes(out, format, origin, rows, errno),
            None => _ = out.fail(Fault::NullFormat),
        })
    }
}

/// # Safety
/// Each pointer among the values is null, or as the directives that take it need it.
pub(super) unsafe fn print_bytes(
    out: &mut Out,
    format: &[u8],
    origin: Origin,
    rows: &[Row<'_>],
    errno: c_int,
) {
    let directives = for_ffi::parsing(parser(format), for_ffi::find_percent(format, 0));
    let directives = directives.map(|found| found.map(with_groups));
    let binder = &mut ValueBinder { format, origin, rows, errno };
    let _ = for_ffi::run_in(out, Chunk::Bytes(format), directives, binder);
}

/// Puts the flag `'` back, which the parser has dropped since its grammar is that of the C locale.
#[inline]
fn with_groups(Parsed { mut entry, span, written, .. }: Parsed) -> Step {
    let conversion = entry.spec.conversion();
    if conversion.is_integer() || matches!(conversion, Conversion::Fixed | Conversion::General) {
        entry.spec = entry.spec.with(written.within(Flags::GROUP));
    }
    Step { entry, span }
}

/// Whether a directive is the `%.0s` by which a translation skips an argument.
pub(super) fn skips(entry: &cformat_syntax::Entry) -> bool {
    let spec = entry.spec;
    spec.conversion() == Conversion::Text
        && spec.precision() == Some(0)
        && entry.precision_from.is_none()
}

/// Made only by `print_bytes`, whose caller vouches for the values.
struct ValueBinder<'a> {
    format: &'a [u8],
    origin: Origin,
    rows: &'a [Row<'a>],
    errno: c_int,
}

impl Binder for ValueBinder<'_> {
    fn text(&self, out: &mut Out, part: Range<usize>) {
        for_ffi::bytes(out, self.format.get(part).unwrap_or_default());
    }

    #[inline]
    fn print(&mut self, out: &mut Out, Step { entry, .. }: &Step) -> Done {
        let row =
            |number: NonZeroU32| self.rows.get(Use::index_of(number)).copied().unwrap_or_default();
        let star = |number| {
            let count = row(number).iter().find(|value| matches!(value, CValue::Integer(_)));
            *count.unwrap_or(&CValue::Nothing)
        };
        let spec = entry.spec;
        let is_count = entry.spec.conversion() == Conversion::Count;
        if spec.has(Flags::PAST_LIMIT) {
            return Err(Fault::FieldLimit);
        } else if self.origin == Origin::Unknown && (is_count || is_long_double(spec)) {
            return Err(WRONG);
        }
        let spec = fill_stars(spec, [entry.width_from.map(star), entry.precision_from.map(star)])?;
        let values = match entry.value {
            _ if self.origin == Origin::Translation && skips(entry) => {
                &[CValue::String(core::ptr::null())]
            }
            Some(number) => row(number),
            None => &[CValue::Integer(self.errno as u64)],
        };
        // SAFETY: the caller of `print_bytes` vouches for the values.
        let mut results = values.iter().map(|&value| unsafe { print_value(out, spec, value) });
        results.find(|result| *result != Err(WRONG)).unwrap_or(Err(WRONG))
    }

    fn on_malformed(&mut self, out: &mut Out, _: Malformed) -> ControlFlow<()> {
        self.on_fault(out, Fault::Malformed, 0..0, 0)
    }

    fn on_fault(
        &mut self,
        out: &mut Out,
        fault: Fault,
        _: Range<usize>,
        _: usize,
    ) -> ControlFlow<()> {
        out.fail(fault);
        ControlFlow::Break(())
    }
}

/// Whether a directive names a `long double`.
fn is_long_double(spec: Spec) -> bool {
    spec.conversion().is_float() && matches!(spec.length(), Length::LongDouble | Length::LongLong)
}
