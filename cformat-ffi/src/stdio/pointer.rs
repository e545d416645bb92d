//! A format that is parsed at run time.

use core::ffi::c_int;
use core::num::NonZeroU32;
use core::ops::{ControlFlow, Range};

use cformat_runtime::for_ffi::{self, Binder, Chunk, Done, Fault, Out, Step};
use cformat_syntax::dialect::libc::GRAMMAR;
use cformat_syntax::{Conversion, Flags, Length, Malformed, Parsed, Parser, Spec, Use};

use super::render::{WRONG, fill_stars, print_value};
use super::values::CValue;
use crate::common::string::string;

pub(super) fn parser(format: &[u8]) -> Parser<'_> {
    Parser::new(&GRAMMAR, format, c_int::MAX as u32)
}

/// The bytes of a format, unless it is null.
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

pub unsafe fn print_pointer(
    out: &mut Out,
    format: CValue<'_>,
    values: &[CValue<'_>],
    errno: c_int,
) {
    // SAFETY: the caller vouches for the format and the values.
    unsafe {
        match bytes_of(format) {
            Some(format) => print_bytes(out, format, values, errno, false),
            None => _ = out.fail(Fault::NullFormat),
        }
    }
}

/// # Safety
/// Each pointer among the values is null, or as the directives that take it need it.
pub(super) unsafe fn print_bytes(
    out: &mut Out,
    format: &[u8],
    values: &[CValue<'_>],
    errno: c_int,
    may_skip: bool,
) {
    let directives = for_ffi::parsing(parser(format), for_ffi::find_percent(format, 0));
    let directives = directives.map(|found| found.map(with_groups));
    let binder = &mut ValueBinder { format, values, errno, may_skip };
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
    values: &'a [CValue<'a>],
    errno: c_int,
    may_skip: bool,
}

impl Binder for ValueBinder<'_> {
    fn text(&self, out: &mut Out, part: Range<usize>) {
        for_ffi::bytes(out, self.format.get(part).unwrap_or_default());
    }

    #[inline]
    fn print(&mut self, out: &mut Out, Step { entry, .. }: &Step) -> Done {
        let find = |number: Option<NonZeroU32>| {
            Some(*self.values.get(Use::index_of(number?)).unwrap_or(&CValue::Nothing))
        };
        let spec = entry.spec;
        if spec.has(Flags::PAST_LIMIT) {
            return Err(Fault::FieldLimit);
        } else if spec.conversion() == Conversion::Count || is_long_double(spec) {
            return Err(WRONG);
        }
        let spec = fill_stars(spec, [find(entry.width_from), find(entry.precision_from)])?;
        let value = match find(entry.value) {
            _ if self.may_skip && skips(entry) => CValue::String(core::ptr::null()),
            Some(value) => value,
            None => CValue::Integer(self.errno as u64),
        };
        // SAFETY: the caller of `print_bytes` vouches for the value.
        unsafe { print_value(out, spec, value) }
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
pub(super) fn is_long_double(spec: Spec) -> bool {
    spec.conversion().is_float() && matches!(spec.length(), Length::LongDouble | Length::LongLong)
}
