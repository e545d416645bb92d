//! One call: checks the format, then the numbers among the arguments, and only then prints.

use core::ffi::c_int;
use core::ops::{ControlFlow, Range};

use cformat_runtime::for_ffi::{
    self, Batch, Binder, Chunk, Done, Fault, Found, HAS_ERRNO, Out, SMALL, Sink, Step,
};
use cformat_syntax::{Conversion, Entry, Flags, Spec};

use crate::abi::VaList;
use crate::arguments::{Arguments, Types};
use crate::blame::Blame;
use crate::directives::{Unread, again};
use crate::options::Options;
use crate::print::print;
use crate::types::{Type, can_read_float};

/// Formats into `sink`, and returns the length. Without `FLOATS`, no code for floats is linked.
///
/// `errno` is the code for `%m`. If there is none yet, it is read before anything can change it.
///
/// # Safety
/// The contract of the crate holds.
#[inline(always)]
pub(crate) unsafe fn run<const FLOATS: bool>(
    (options, max_output): (&Options, usize),
    format: &[u8],
    (list, errno): (VaList, &mut Option<i32>),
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
    let (mut batch, mut types) = (Batch::new(), Types::new());
    let (mut unread, forgiving) = (Unread::new(format, first, options), options.forgiving);
    // With `small` every call takes the second look, which is less code than deciding.
    let (mut needs_look, mut widths, mut rest, mut before) =
        (SMALL, 0usize, SMALL.then_some(unread), unread);
    while let Some(found) = unread.next(forgiving) {
        let step = found.map_err(|start| {
            blame.at = Some(start);
            Fault::Malformed
        })?;
        let spec = step.entry.spec;
        if HAS_ERRNO && spec.conversion() == Conversion::Error {
            errno.get_or_insert_with(for_ffi::errno);
        }
        check::<FLOATS>(&step.entry, &mut types, options, blame)
            .inspect_err(blame.on(step.span.start))?;
        if !SMALL {
            widths = widths.saturating_add(spec.width());
            needs_look |= spec.has(Flags::STARS) | (spec.conversion() == Conversion::Count);
            if !batch.push(step) {
                rest.get_or_insert(before);
            }
            before = unread;
        }
    }
    blame.number = types.gap();
    if blame.number.is_some() {
        return Err(Fault::Gap);
    }

    // SAFETY: these are the types of the format, which the list fits.
    let arguments = || unsafe { Arguments::new(&types, list) };
    if needs_look || widths > max_output {
        // SAFETY: as above.
        unsafe {
            look(again(&batch, &mut { rest }, forgiving), arguments(), options, max_output, blame)
        }?;
    }
    let errno = errno.unwrap_or(0);
    let mut binder =
        ListBinder::<FLOATS> { format, arguments: arguments(), options, errno, fault: None };
    for_ffi::run(format, (sink, max_output), again(&batch, &mut rest, forgiving), &mut binder)
        .map_err(|fault| {
            binder.fault.map_or(fault, |(fault, start)| {
                blame.at = Some(start);
                fault
            })
        })
}

/// Made only for a call that is checked, and given only its directives, in their order.
struct ListBinder<'a, const FLOATS: bool> {
    format: &'a [u8],
    arguments: Arguments<'a>,
    options: &'a Options,
    errno: i32,
    /// With the start of its directive.
    fault: Option<(Fault, usize)>,
}

impl<const FLOATS: bool> Binder for ListBinder<'_, FLOATS> {
    #[inline(always)]
    fn text(&self, out: &mut Out, part: Range<usize>) {
        for_ffi::bytes(out, self.format.get(part).unwrap_or_default());
    }

    #[inline(always)]
    fn print(&mut self, out: &mut Out, step: &Step) -> Done {
        // SAFETY: the directives come in their order, and the caller of `run` vouches for the pointers.
        unsafe {
            let (spec, place) = bind(&step.entry, &mut self.arguments, self.options)?;
            print::<FLOATS>(out, spec, place, self.errno)
        }
    }

    /// Too much output is no one directive's fault, and shows at the end.
    #[inline(always)]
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

/// Refuses what the format alone shows to be wrong, and notes the types.
#[inline(always)]
fn check<const FLOATS: bool>(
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
    let mut star = |from: Option<_>| {
        let noted = from.map_or(Ok(()), |number| types.note(number, Type::Int32));
        noted.inspect_err(|_| blame.number = from)
    };
    star(entry.width_from)?;
    star(entry.precision_from)?;
    let Some(number) = entry.value else { return Ok(()) };
    types.note(number, Type::of(spec).ok_or(Fault::Malformed)?)
}

/// Refuses what the arguments show to be wrong before a pointer is followed.
///
/// # Safety
/// The arguments have the types of these directives.
#[inline]
unsafe fn look(
    directives: impl Iterator<Item = Step>,
    mut arguments: Arguments<'_>,
    options: &Options,
    mut room: usize,
    blame: &mut Blame,
) -> Done {
    for Step { entry, span } in directives {
        blame.at = Some(span.start);
        // SAFETY: the directives come in their order.
        let (spec, place) = unsafe { bind_shared(&entry, &mut arguments, options) }?;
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
    // SAFETY: the contract is the same.
    unsafe {
        if SMALL {
            return bind_shared(entry, arguments, options);
        } else if entry.spec.has(Flags::STARS) {
            // A copy, so that the entry of any other directive can stay in registers.
            let Entry { spec, value, width_from, precision_from } = *entry;
            let (spec, place) = bind_shared(
                &Entry { spec, value, width_from, precision_from },
                arguments,
                options,
            )?;
            return Ok((spec, place));
        }
        Ok((entry.spec, value(entry, arguments)))
    }
}

#[inline(never)]
unsafe fn bind_shared(entry: &Entry, arguments: &mut Arguments<'_>, options: &Options) -> Bound {
    let (mut spec, (mut width, mut precision)) = (entry.spec, entry.spec.numbers());
    // SAFETY: the argument of a `*` is an `int`.
    let mut star = |number| unsafe { arguments.find(number, Type::Int32).cast::<c_int>().read() };
    // A negative width pads on the right, and a negative precision is none.
    if let Some(count) = entry.width_from.map(&mut star)
        && spec.has(Flags::WIDTH)
    {
        width = count.unsigned_abs();
        spec = spec.with(if count < 0 { Flags::LEFT } else { Flags::NONE });
    }
    match entry.precision_from.map(star) {
        Some(..0) => spec = spec.without(Flags::PRECISION),
        Some(count) if spec.has(Flags::PRECISION) => precision = count as u32,
        _ => {}
    }
    // C code passes any length to `%.*s`, even `INT_MAX`, and that makes the output no longer.
    let digits = if spec.conversion() == Conversion::Text { 0 } else { precision };
    if width.max(digits) > options.max_field {
        return Err(Fault::FieldLimit);
    }
    // SAFETY: the value is the next use.
    Ok((spec.with_numbers((width, precision)), unsafe { value(entry, arguments) }))
}

#[inline(always)]
unsafe fn value(entry: &Entry, arguments: &mut Arguments<'_>) -> *const u8 {
    match (entry.value, Type::of(entry.spec)) {
        // SAFETY: `check` has noted this use, with this type.
        (Some(number), Some(wanted)) => unsafe { arguments.find(number, wanted) },
        _ => core::ptr::null(),
    }
}
