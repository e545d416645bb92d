//! Carries out one call in three passes: it checks the format, then the arguments of `*` and `%n`,
//! and only then prints.

use core::ffi::c_int;
use core::num::NonZeroU32;
use core::ops::{ControlFlow, Range};

use cformat_runtime::for_ffi::{
    self, Batch, Binder, Chunk, Done, Fault, Found, HAS_ERRNO, Out, SMALL, Sink, Step,
};
use cformat_syntax::{Conversion, Entry, Flags, Spec};

use super::abi::VaList;
use super::arguments::{Arguments, Types};
use super::error::Blame;
use super::options::Options;
use super::parse::{Unread, again};
use super::print::{print_argument, print_decimal, print_string};
use super::types::{Bare, Type, can_read_float};
use crate::common::stars::with_stars;

/// Formats into `sink`, and returns the length. Without `FLOATS`, no code for floats is linked.
///
/// `errno` is the code for `%m`. If it is `None` and the format has a `%m`, it is read before any
/// output.
///
/// # Safety
/// The contract of the crate holds.
#[inline(always)]
pub(crate) unsafe fn run<const FLOATS: bool>(
    options: &Options,
    max_output: usize,
    format: &[u8],
    list: VaList,
    errno: &mut Option<i32>,
    sink: &mut (impl Sink + ?Sized),
    blame: &mut Blame,
) -> Result<usize, Fault> {
    let Some(first) = (if SMALL { Some(0) } else { for_ffi::find_percent(format, 0) }) else {
        // A third of real calls have no directive.
        if format.len() > max_output {
            return Err(Fault::OutputLimit);
        }
        return sink.write(Chunk::Bytes(format)).map(|()| format.len()).map_err(|_| Fault::Write);
    };
    let mut batch = Batch::new();
    let mut types = Types::new();
    let mut unread = Unread::new(format, first, options);
    let forgiving = options.forgiving;
    // With `small`, every call checks its arguments, since that takes less code than deciding
    // whether it has to.
    let mut needs_argument_check = SMALL;
    let mut widths = 0usize;
    let mut rest = SMALL.then_some(unread);
    let mut before = unread;
    while let Some(found) = unread.next(forgiving) {
        let step = found.map_err(|start| {
            blame.at = Some(start);
            Fault::Malformed
        })?;
        let spec = step.entry.spec;
        if let Some(bare) = Bare::of(spec)
            && let Some(number) = step.entry.value
        {
            types.note(number, bare.reads(spec)).inspect_err(blame.on(step.span.start))?;
        } else {
            if HAS_ERRNO && spec.conversion() == Conversion::Error {
                errno.get_or_insert_with(for_ffi::errno);
            }
            check_directive::<FLOATS>(&step.entry, &mut types, options, blame)
                .inspect_err(blame.on(step.span.start))?;
            if !SMALL {
                widths = widths.saturating_add(spec.width());
                needs_argument_check |=
                    spec.has(Flags::STARS) | (spec.conversion() == Conversion::Count);
            }
        }
        if !SMALL {
            if !batch.push(step) {
                rest.get_or_insert(before);
            }
            unread.skip_text();
            before = unread;
        }
    }
    blame.number = types.gap();
    if blame.number.is_some() {
        return Err(Fault::Gap);
    }

    // SAFETY: these are the types of the format, which the list fits.
    let arguments = || unsafe { Arguments::new(&types, list) };
    if needs_argument_check || widths > max_output {
        // SAFETY: `arguments` has the types of these directives.
        unsafe {
            check_arguments(
                again(&batch, &mut { rest }, forgiving),
                arguments(),
                options,
                max_output,
                blame,
            )
        }?;
    }
    let errno = errno.unwrap_or(0);
    let mut binder =
        ListBinder::<FLOATS> { format, arguments: arguments(), options, errno, fault: None };
    for_ffi::run(format, sink, max_output, again(&batch, &mut rest, forgiving), &mut binder)
        .map_err(|fault| {
            binder.fault.map_or(fault, |(fault, start)| {
                blame.at = Some(start);
                fault
            })
        })
}

/// Prints the directives of a call. It is made only once the call has passed its checks, and gets
/// that call's directives in their order.
struct ListBinder<'a, const FLOATS: bool> {
    format: &'a [u8],
    arguments: Arguments<'a>,
    options: &'a Options,
    errno: i32,
    /// The fault that has ended the loop, and where its directive starts.
    fault: Option<(Fault, usize)>,
}

impl<const FLOATS: bool> Binder for ListBinder<'_, FLOATS> {
    #[inline(always)]
    fn text(&self, out: &mut Out, part: Range<usize>) {
        for_ffi::bytes_inline(out, self.format.get(part).unwrap_or_default());
    }

    #[inline(always)]
    fn print(&mut self, out: &mut Out, step: &Step) -> Done {
        // SAFETY: the directives come in their order, and the caller of `run` vouches for the
        // pointers.
        unsafe {
            let Entry { spec, value, .. } = step.entry;
            match (Bare::of(spec), value) {
                (Some(bare @ Bare::String), Some(number)) => {
                    print_string(out, self.arguments.find(number, bare.reads(spec)));
                }
                (Some(bare @ Bare::Decimal), Some(number)) => {
                    print_decimal(out, spec, self.arguments.find(number, bare.reads(spec)));
                }
                _ => {
                    let (spec, place) = bind(&step.entry, &mut self.arguments, self.options)?;
                    print_argument::<FLOATS>(out, spec, place, self.errno)?;
                }
            }
        }
        Ok(())
    }

    /// Too much output is not blamed on a directive. The loop goes on, and `for_ffi::run` reports
    /// it at the end.
    #[inline]
    fn on_fault(
        &mut self,
        _: &mut Out,
        fault: Fault,
        span: Range<usize>,
        _: usize,
    ) -> ControlFlow<()> {
        if matches!(fault, Fault::OutputLimit) {
            return ControlFlow::Continue(());
        }
        self.fault = Some((fault, span.start));
        ControlFlow::Break(())
    }
}

/// Refuses a directive that is wrong whatever the arguments are, and notes the types of its
/// arguments.
#[inline(always)]
fn check_directive<const FLOATS: bool>(
    entry: &Entry,
    types: &mut Types,
    options: &Options,
    blame: &mut Blame,
) -> Done {
    let spec = entry.spec;
    match spec.conversion() {
        _ if spec.has(Flags::PAST_LIMIT) => return Err(Fault::FieldLimit),
        Conversion::Count if !options.allow_count => return Err(Fault::CountRefused),
        Conversion::Error if !HAS_ERRNO => return Err(Fault::NoErrno),
        conversion if conversion.is_float() && !(FLOATS && can_read_float(spec)) => {
            return Err(Fault::FloatRefused);
        }
        _ => {}
    }
    let mut star =
        |number| types.note(number, Type::Int32).inspect_err(|_| blame.number = Some(number));
    if let Some(number) = entry.width_from {
        star(number)?;
    }
    if let Some(number) = entry.precision_from {
        star(number)?;
    }
    let Some(number) = entry.value else { return Ok(()) };
    types.note(number, Type::of(spec).ok_or(Fault::Malformed)?)
}

/// Refuses a width or precision past its limit, and a null pointer for `%n`. It follows no pointer.
///
/// # Safety
/// The arguments have the types of these directives.
#[inline]
unsafe fn check_arguments(
    directives: impl Iterator<Item = Step>,
    mut arguments: Arguments<'_>,
    options: &Options,
    mut room: usize,
    blame: &mut Blame,
) -> Done {
    for Step { entry, span } in directives {
        blame.at = Some(span.start);
        // SAFETY: the directives come in their order.
        let (spec, place) = unsafe { bind(&entry, &mut arguments, options) }?;
        room = room.checked_sub(spec.width()).ok_or(Fault::OutputLimit)?;
        // SAFETY: the argument of a `%n` is a pointer.
        if spec.conversion() == Conversion::Count && unsafe { place.cast::<usize>().read() } == 0 {
            return Err(Fault::Wrong(Found::Null));
        }
    }
    blame.at = None;
    Ok(())
}

/// The directive with its `*` filled in, and the address of its value, or null if it has none.
type Bound = Result<(Spec, *const u8), Fault>;

/// # Safety
/// `entry` is the next of the directives whose types the arguments have.
#[inline(always)]
unsafe fn bind(entry: &Entry, arguments: &mut Arguments<'_>, options: &Options) -> Bound {
    let Entry { spec, value, width_from, precision_from } = *entry;
    // SAFETY: the caller vouches that `entry` is the next directive.
    unsafe {
        if SMALL || spec.has(Flags::STARS) {
            return bind_shared(spec, width_from, precision_from, value, arguments, options);
        }
        Ok((spec, find_value(spec, value, arguments)))
    }
}

/// Like [`bind`], but one copy of the code serves all callers. It takes the fields of the `Entry`
/// singly, so that a caller can keep them in registers.
///
/// # Safety
/// As for [`bind`].
#[inline(never)]
unsafe fn bind_shared(
    spec: Spec,
    width_from: Option<NonZeroU32>,
    precision_from: Option<NonZeroU32>,
    value: Option<NonZeroU32>,
    arguments: &mut Arguments<'_>,
    options: &Options,
) -> Bound {
    // SAFETY: the argument of a `*` is an `int`.
    let star = |number| unsafe { arguments.find(number, Type::Int32).cast::<c_int>().read() };
    let spec = with_stars(spec, width_from, precision_from, star);
    let (width, precision) = spec.numbers();
    // C code passes any length to `%.*s`, even `INT_MAX`. That only cuts the string, so it has no
    // limit.
    let digits = if spec.conversion() == Conversion::Text { 0 } else { precision };
    if width.max(digits) > options.max_field {
        return Err(Fault::FieldLimit);
    }
    // SAFETY: the value is the next use.
    Ok((spec, unsafe { find_value(spec, value, arguments) }))
}

/// The address of the argument `number`, which `spec` prints, or null if `spec` takes no value.
///
/// # Safety
/// This is the next of the uses whose types `arguments` has.
#[inline]
unsafe fn find_value(
    spec: Spec,
    number: Option<NonZeroU32>,
    arguments: &mut Arguments<'_>,
) -> *const u8 {
    match (number, Type::of(spec)) {
        // SAFETY: the first pass has noted this use, with this type.
        (Some(number), Some(wanted)) => unsafe { arguments.find(number, wanted) },
        _ => core::ptr::null(),
    }
}
