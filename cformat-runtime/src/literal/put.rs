//! The typed call for one directive of a literal.
//!
//! The conversion, the flags and the length arrive as a const generic argument, and fold into the
//! renderer. The width and the precision arrive in a register, which costs next to nothing and lets
//! all of a program's `%5d` and `%12d` share one function.

use super::route::Route;
use crate::convert::{Settings, number, star, unwrap};
use crate::dialect::Named;
use crate::fault::Fault;
use crate::locale::Locale;
use crate::out::{Chunk, Out};
use crate::syntax::{Conversion, MAX_FIELD, Spec};
use crate::value::{Arg, Value};

const BITS: u32 = MAX_FIELD.ilog2() + 1;
const MASK: u64 = (1 << BITS) - 1;

/// Packs the numbers of a directive with `lead`, the length of the text that stands before it. Each
/// is at most [`MAX_FIELD`].
pub const fn numbers(spec: Spec, lead: u32) -> u64 {
    spec.width as u64 | (spec.precision as u64) << BITS | (lead as u64) << (2 * BITS)
}

/// What few directives need.
pub struct Extras<'a> {
    /// The argument of a `*` width.
    pub width: Option<Arg<'a>>,
    /// The argument of a `*` precision.
    pub precision: Option<Arg<'a>>,
    /// The locale of the call.
    pub locale: &'a Locale,
    /// The OS error when the call began.
    pub errno: i32,
}

/// `text` is the text before the directive, and the directive as it was written.
#[inline(never)]
pub(super) fn put<'a, D: Named, R: Route<&'a T>, T: ?Sized, const SHAPE: u32>(
    out: &mut Out,
    value: &'a T,
    text: &str,
    numbers: u64,
) {
    let spec = begin::<SHAPE>(out, text, numbers);
    let cx = context::<D>(&Locale::DEFAULT);
    if let Err(fault) = render::<D, SHAPE>(out, spec, R::arg(&value).0, &cx) {
        refuse(out, fault, text, numbers);
    }
}

#[inline(never)]
pub(super) fn put_with<'a, D: Named, R: Route<&'a T>, T: ?Sized, const SHAPE: u32>(
    out: &mut Out,
    value: &'a T,
    text: &str,
    numbers: u64,
    extras: &Extras<'_>,
) {
    let mut spec = begin::<SHAPE>(out, text, numbers);
    let cx = context::<D>(extras.locale);
    let done = fill_stars::<D>(&mut spec, extras, &cx).and_then(|()| {
        render::<D, SHAPE>(
            out,
            spec,
            if spec.conversion == Conversion::Error && D::RULES.grammar.reads_errno {
                Value::Int(extras.errno.into())
            } else {
                R::arg(&value).0
            },
            &cx,
        )
    });
    if let Err(fault) = done {
        refuse(out, fault, text, numbers);
    }
}

/// For a macro that can fail: fails it for a `*` past the limit, while nothing has been written.
#[inline]
pub fn check_stars<D: Named, const SHAPE: u32>(out: &mut Out, extras: &Extras<'_>) {
    let mut spec = const { Spec::from_shape(SHAPE) };
    if let Err(fault) = fill_stars::<D>(&mut spec, extras, &context::<D>(extras.locale))
        && !fault.is_wrong_argument()
    {
        out.abort(fault);
    }
}

#[inline(always)]
fn fill_stars<D: Named>(spec: &mut Spec, extras: &Extras<'_>, cx: &Settings) -> Result<(), Fault> {
    let read = |count: Arg<'_>| {
        star::read(
            count.0,
            cx,
            const { D::RULES.to_integer },
            const { D::RULES.integer.walks_trees },
        )
    };
    extras.width.map_or(Ok(()), |count| star::set_width(spec, read(count)?, cx))?;
    extras.precision.map_or(Ok(()), |count| star::set_precision(spec, read(count)?, cx))
}

/// Writes the text before the directive, and unpacks the directive.
#[inline(always)]
fn begin<const SHAPE: u32>(out: &mut Out, text: &str, numbers: u64) -> Spec {
    let lead = (numbers >> (2 * BITS)) as usize;
    if lead > 0 {
        out.str(text.get(..lead).unwrap_or_default());
    }
    const { Spec::from_shape(SHAPE) }
        .with_numbers((numbers & MASK) as u32, (numbers >> BITS & MASK) as u32)
}

#[inline(always)]
fn context<D: Named>(locale: &Locale) -> Settings {
    Settings { locale: *locale, forgiving: true, ..const { D::RULES.settings } }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn render<D: Named, const SHAPE: u32>(
    out: &mut Out,
    spec: Spec,
    value: Value<'_>,
    settings: &Settings,
) -> Result<(), Fault> {
    if const { Spec::from_shape(SHAPE).conversion.is_integer() }
        && let Value::Int(int) = value
    {
        return number::print_int(out, spec, int, settings);
    }
    unwrap::coerce(
        out,
        spec,
        &value,
        settings,
        const { *D::RULES.converter(Spec::from_shape(SHAPE).conversion) },
    )
}

/// Fails the call if it can fail for this, and else copies the directive.
#[cold]
fn refuse(out: &mut Out, fault: Fault, text: &str, numbers: u64) {
    if fault.is_wrong_argument() || !out.abort(fault) {
        out.chunk(Chunk::Text(text).slice((numbers >> (2 * BITS)) as usize..text.len()));
    }
}
