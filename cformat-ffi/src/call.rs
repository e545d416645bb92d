//! One call: checks the format, then the numbers among the arguments, and only then prints.

use core::ffi::c_int;
use core::mem::MaybeUninit;
use core::ops::ControlFlow;

use cformat_runtime::foreign::{self, Chunk, Cut, HAS_ERRNO, SMALL, Sink};
use cformat_syntax::{Conversion, Entry, Flags, Spec};

use crate::abi::VaList;
use crate::arguments::{Arguments, Types};
use crate::directives::{Directives, KEPT, find_percent};
use crate::failure::{Failure, Flaw};
use crate::options::Options;
use crate::print::print;
use crate::types::Type;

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
) -> Result<usize, Failure> {
    let Some(first) = find_percent(format, 0) else {
        // A third of real calls have no directive.
        if format.len() > max_output {
            return Err(Flaw::OutputLimit.into());
        }
        return sink
            .write(Chunk::Bytes(format))
            .map(|()| format.len())
            .map_err(|_| Flaw::Write.into());
    };
    let (mut kept, mut types) = ([const { MaybeUninit::uninit() }; KEPT], Types::new());
    // With `small` every call takes the second look, which is less code than deciding.
    let (mut needs_look, mut widths) = (SMALL, 0usize);
    let directives = Directives::read(
        &mut kept,
        (format, first),
        options,
        #[inline(always)]
        |found| {
            let (entry, span) = found.map_err(|start| Flaw::Malformed.at(start))?;
            let spec = entry.spec;
            if !SMALL {
                widths = widths.saturating_add(spec.width());
                needs_look |= spec.has(Flags::STARS) | (spec.conversion() == Conversion::Count);
            }
            if HAS_ERRNO && spec.conversion() == Conversion::Error {
                errno.get_or_insert_with(foreign::errno);
            }
            check::<FLOATS>(entry, &mut types, options)
                .map_err(|failure| Failure { at: Some(span.start), ..failure })
        },
    )?;
    types.check_gaps()?;

    if needs_look || widths > max_output {
        // SAFETY: these are the types of the format, which the list fits.
        unsafe { look(&directives, Arguments::new(&types, list), options, max_output) }?;
    }

    // SAFETY: as above.
    let mut arguments = unsafe { Arguments::new(&types, list) };
    let mut failure = Failure::from(Flaw::Write);
    let done = foreign::run(
        format,
        (sink, max_output),
        directives.again(),
        #[inline(always)]
        |out, entry, span| {
            // SAFETY: the directives come in their order, and the caller vouches for the pointers.
            let done = unsafe {
                bind(&entry, &mut arguments, options).and_then(
                    #[inline(always)]
                    |(spec, place)| print::<FLOATS>(out, spec, place, errno.unwrap_or(0)),
                )
            };
            let Err(flaw) = done else { return ControlFlow::Continue(()) };
            failure = flaw.at(span.start);
            ControlFlow::Break(())
        },
    );
    done.map_err(|cut| match cut {
        Cut::Limit => Flaw::OutputLimit.into(),
        Cut::Directive | Cut::Sink => failure,
    })
}

/// Refuses what the format alone shows to be wrong, and notes the types.
#[inline(always)]
fn check<const FLOATS: bool>(
    entry: &Entry,
    types: &mut Types,
    options: &Options,
) -> Result<(), Failure> {
    let spec = entry.spec;
    match spec.conversion() {
        _ if spec.has(Flags::PAST_LIMIT) => return Err(Flaw::FieldLimit.into()),
        Conversion::Count if !options.allow_count => return Err(Flaw::CountRefused.into()),
        Conversion::Error if !HAS_ERRNO => return Err(Flaw::NoErrno.into()),
        conversion if !FLOATS && conversion.is_float() => return Err(Flaw::FloatRefused.into()),
        _ => {}
    }
    let blame = |number| move |flaw| Failure { flaw, at: None, number: Some(number) };
    let mut star = |from: Option<_>| {
        from.map_or(Ok(()), |number| types.note(number, Type::Int32).map_err(blame(number)))
    };
    star(entry.width_from)?;
    star(entry.precision_from)?;
    let Some(number) = entry.value else { return Ok(()) };
    types.note(number, Type::of(spec).ok_or(Flaw::UnknownType)?).map_err(blame(number))
}

/// Refuses what the arguments show to be wrong before a pointer is followed.
///
/// # Safety
/// The arguments have the types of these directives.
#[inline]
unsafe fn look(
    directives: &Directives<'_>,
    mut arguments: Arguments<'_>,
    options: &Options,
    mut room: usize,
) -> Result<(), Failure> {
    let mut next = directives.again();
    while let Some((entry, span)) = next() {
        // SAFETY: the directives come in their order.
        let bound = unsafe { bind_shared(&entry, &mut arguments, options) };
        let (spec, place) = bound.map_err(|flaw| flaw.at(span.start))?;
        room = room.checked_sub(spec.width()).ok_or(Flaw::OutputLimit.at(span.start))?;
        // SAFETY: the argument of a `%n` is a pointer.
        if spec.conversion() == Conversion::Count && unsafe { place.cast::<usize>().read() } == 0 {
            return Err(Flaw::NullCounter.at(span.start));
        }
    }
    Ok(())
}

/// The directive with its `*` filled in, and the address of its value, or null if it has none.
type Bound = Result<(Spec, *const u8), Flaw>;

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
        return Err(Flaw::FieldLimit);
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
