//! One directive, from a value to its bytes: the dialect coerces, a renderer writes.
//!
//! Literals and run-time formats both end here, which is why they give the same bytes.
//!
//! Values recurse through here, so inlining is not forced on an unoptimised build, where it would
//! make the stack frames huge.

use crate::coerce::{self, Address, Target, Text};
use crate::dialect::Rules;
use crate::fault::Fault;
use crate::int::{Int, Signed};
use crate::locale::Locale;
use crate::notation::{self, Notation};
use crate::out::{Chunk, Out};
use crate::render::integer;
use crate::render::{float, text};
use crate::syntax::{Conversion, DataModel, Flags, Length, Spec};
use crate::value::Value;

/// What a directive needs to know of the call.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) locale: &'a Locale,
    pub(crate) model: DataModel,
    pub(crate) forgiving: bool,
    pub(crate) max_field: u32,
    pub(crate) errno: i32,
}

type Done = Result<(), Fault>;

/// Fills in a `*` width.
#[inline]
pub(crate) fn star_width<D: Rules>(spec: &mut Spec, value: Value<'_>, cx: &Context<'_>) -> Done {
    let Signed { negative, magnitude } = star::<D>(value, cx)?;
    if spec.has(Flags::WIDTH) {
        spec.width = within_limit(magnitude, cx)?;
        spec.flags = spec.flags.with(if negative { Flags::LEFT } else { Flags::NONE });
    }
    Ok(())
}

/// Fills in a `*` precision. A negative one is none.
#[inline]
pub(crate) fn star_precision<D: Rules>(
    spec: &mut Spec,
    value: Value<'_>,
    cx: &Context<'_>,
) -> Done {
    let Signed { negative, magnitude } = star::<D>(value, cx)?;
    if negative {
        *spec = spec.without(Flags::PRECISION);
    } else if spec.has(Flags::PRECISION) {
        spec.precision = within_limit(magnitude, cx)?;
    }
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn star<D: Rules>(value: Value<'_>, cx: &Context<'_>) -> Result<Signed, Fault> {
    // An integer is not cut to the dialect's width, which could bring it under the limit.
    let read =
        |value: Value<'_>| value.int().map(Int::get).or_else(|| D::integer(value, Target::INT));
    let number = if is_wrapped(value) {
        unwrap(value, false, &mut |value| read(value))?
    } else {
        read(value)
    };
    or_forgiven(number, Signed::ZERO, cx)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn within_limit(count: u128, cx: &Context<'_>) -> Result<u32, Fault> {
    u32::try_from(count).ok().filter(|&count| count <= cx.max_field).ok_or(Fault::FieldLimit)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn or_forgiven<T>(number: Option<T>, stand_in: T, cx: &Context<'_>) -> Result<T, Fault> {
    number.or(cx.forgiving.then_some(stand_in)).ok_or(Fault::NoNumber)
}

/// Whether the value has to be looked into before a dialect can coerce it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn is_wrapped(value: Value<'_>) -> bool {
    match value {
        Value::ShownArgument(_) => true,
        #[cfg(feature = "json")]
        Value::Data(_) | Value::ShownData(_) => true,
        _ => false,
    }
}

/// Hands `then` what a wrapped value is, to `%s` if `as_text`.
pub(crate) fn unwrap<R>(
    value: Value<'_>,
    as_text: bool,
    then: &mut dyn FnMut(Value<'_>) -> R,
) -> Result<R, Fault> {
    if as_text && let Some((shown, _)) = value.facets() {
        return Ok(then(Value::Display(shown)));
    }
    match value.as_data() {
        #[cfg(feature = "json")]
        Value::Data(tree) => crate::value::tree::peek(tree, then),
        value => Ok(then(value)),
    }
}

/// Any directive. On an error it has written nothing, unless the sink has already taken it.
#[inline(never)]
pub(crate) fn any<D: Rules>(
    out: &mut Out,
    spec: &Spec,
    value: &Value<'_>,
    cx: &Context<'_>,
) -> Done {
    match spec.conversion {
        conversion if conversion.is_integer() => integer::<D>(out, *spec, *value, cx),
        conversion if conversion.is_float() => float::<D>(out, *spec, *value, cx),
        Conversion::Text => string::<D>(out, *spec, *value, cx),
        _ => other::<D>(out, *spec, *value, cx),
    }
}

/// The same for a directive whose [`Spec::shape`] is known. The branches are `const`, so that the
/// compiler does not even instantiate the others.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn fixed<D: Rules, const SHAPE: u32>(
    out: &mut Out,
    spec: Spec,
    value: Value<'_>,
    cx: &Context<'_>,
) -> Done {
    if const { Spec::from_shape(SHAPE).conversion.is_integer() } {
        integer::<D>(out, spec, value, cx)
    } else if const { Spec::from_shape(SHAPE).conversion.is_float() } {
        float::<D>(out, spec, value, cx)
    } else if const { matches!(Spec::from_shape(SHAPE).conversion, Conversion::Text) } {
        string::<D>(out, spec, value, cx)
    } else {
        other::<D>(out, spec, value, cx)
    }
}

#[cold]
#[inline(never)]
fn wrapped<D: Rules>(out: &mut Out, spec: Spec, value: Value<'_>, cx: &Context<'_>) -> Done {
    unwrap(value, spec.conversion == Conversion::Text, &mut |value| {
        any::<D>(out, &spec, &value, cx)
    })?
}

/// `d i u o x X b B`
#[cfg_attr(not(debug_assertions), inline(always))]
fn integer<D: Rules>(out: &mut Out, spec: Spec, value: Value<'_>, cx: &Context<'_>) -> Done {
    match value {
        Value::Int(value) => int::<D>(out, spec, value, cx),
        _ if is_wrapped(value) => wrapped::<D>(out, spec, value, cx),
        _ => int::<D>(out, spec, coerced::<D>(spec, value, cx)?, cx),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn coerced<D: Rules>(spec: Spec, value: Value<'_>, cx: &Context<'_>) -> Result<Int, Fault> {
    match value.int() {
        Some(int) => Ok(int),
        None => or_forgiven(D::coerce(value, target(spec, cx)), 0.into(), cx),
    }
}

/// The same for an integer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn int<D: Rules>(out: &mut Out, spec: Spec, int: Int, cx: &Context<'_>) -> Done {
    let number = or_forgiven(D::cast(int, target(spec, cx)), Signed::ZERO, cx)?;
    integer::integer(out, spec, number, int.bits(), cx.locale);
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn target(spec: Spec, cx: &Context<'_>) -> Target {
    Target { bits: spec.length.bits(cx.model), signed: spec.conversion == Conversion::Signed }
}

/// `f F e E g G a A`
#[cfg_attr(not(debug_assertions), inline(always))]
fn float<D: Rules>(out: &mut Out, spec: Spec, value: Value<'_>, cx: &Context<'_>) -> Done {
    if is_wrapped(value) {
        return wrapped::<D>(out, spec, value, cx);
    }
    float::float(out, spec, or_forgiven(D::float(value), f64::NAN, cx)?, cx.locale);
    Ok(())
}

/// `s`
#[cfg_attr(not(debug_assertions), inline(always))]
fn string<D: Rules>(out: &mut Out, spec: Spec, value: Value<'_>, cx: &Context<'_>) -> Done {
    if is_wrapped(value) {
        return wrapped::<D>(out, spec, value, cx);
    }
    // Text is itself in every dialect.
    if let Value::Str(string) = value {
        text::chunk(out, spec, Chunk::Text(string));
        return Ok(());
    }
    write_text(out, spec, D::text(value, spec)?, value)
}

/// The conversions that are left.
#[cfg_attr(not(debug_assertions), inline(always))]
fn other<D: Rules>(out: &mut Out, spec: Spec, value: Value<'_>, cx: &Context<'_>) -> Done {
    use Conversion::{Json, Source, Unadorned};
    if is_wrapped(value) && !matches!(spec.conversion, Json | Source | Unadorned) {
        return wrapped::<D>(out, spec, value, cx);
    }
    let text = match spec.conversion {
        Conversion::Char => match D::character(value, spec.length != Length::None) {
            Err(Fault::NoNumber) if cx.forgiving => Text::Byte(0),
            text => text?,
        },
        Conversion::Pointer => {
            let address = match D::pointer(value, spec) {
                Err(Fault::NoNumber) if cx.forgiving => D::pointer(Value::Null, spec),
                address => address,
            };
            match address? {
                Address::Number(number, spec) => {
                    integer::integer(out, spec, number, usize::BITS, cx.locale)
                }
                Address::Invalid(word) => {
                    text::general(
                        out,
                        spec.without(Flags::ZERO.with(Flags::PRECISION)),
                        Chunk::Text(word),
                    );
                }
            }
            return Ok(());
        }
        Conversion::Count => return count::<D>(out, spec, value, cx),
        Conversion::Error if D::READS_ERRNO => return crate::errno::write(out, spec, cx.errno),
        Conversion::Error => D::error(value),
        Conversion::Truth => {
            let words = match (spec.has(Flags::ALT), spec.has(Flags::UPPER)) {
                (false, false) => ["false", "true"],
                (false, true) => ["FALSE", "TRUE"],
                (true, false) => ["no", "yes"],
                (true, true) => ["NO", "YES"],
            };
            Text::Str(words[usize::from(coerce::is_truthy(value))])
        }
        Json => match D::json(value, spec) {
            // Here the precision is the indent.
            Text::Noted(notation) => {
                let indent = spec.precision().map_or(0, |spaces| spaces + 1);
                return noted(out, spec.without(Flags::PRECISION), notation, indent, value);
            }
            text => text,
        },
        Source | Unadorned => Text::Noted(D::source(spec.conversion == Unadorned)),
        Conversion::Type => Text::Str(coerce::type_name(value, spec.has(Flags::ALT))),
        Conversion::Primitive if matches!(value, Value::Undefined) => Text::Str("null"),
        Conversion::Primitive => Text::of_js(value),
        _ => Text::Unpadded("%"),
    };
    write_text(out, spec, text, value)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn count<D: Rules>(out: &mut Out, spec: Spec, value: Value<'_>, cx: &Context<'_>) -> Done {
    let Value::Counter(cell) = value else {
        return D::NO_COUNTER;
    };
    let count = if spec.has(Flags::COUNTS_CHARS) { out.written_chars() } else { out.written() };
    let bits = spec.length.bits(cx.model).unwrap_or(usize::BITS);
    cell.set(Int::from(count).cast(bits, false).magnitude as usize);
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_text(out: &mut Out, spec: Spec, text: Text, value: Value<'_>) -> Done {
    match text {
        Text::Itself => return itself(out, spec, value),
        Text::Str(string) => text::chunk(out, spec, Chunk::Text(string)),
        Text::Unpadded(string) => out.text(string),
        Text::Prefixed(prefix) => {
            return text::streamed(out, spec, &|out| {
                out.text(prefix);
                itself(out, Spec::plain(Conversion::Text), value)
            });
        }
        Text::First(notation) => {
            let first = Spec { precision: 1, ..spec.with(Flags::PRECISION) };
            return match (value.chunk(), notation) {
                (Some(Chunk::Bytes(&[byte, ..])), None) if spec.length == Length::None => {
                    text::byte(out, spec, byte);
                    Ok(())
                }
                (Some(string), _) => {
                    text::general(out, spec, string.first_char());
                    Ok(())
                }
                (None, Some(notation)) => noted(out, first, notation, 0, value),
                (None, None) => itself(out, first, value),
            };
        }
        Text::Char(char) => text::chunk(out, spec, Chunk::Text(char.encode_utf8(&mut [0; 4]))),
        Text::Multibyte(char) => {
            text::general(out, spec, Chunk::Bytes(char.encode_utf8(&mut [0; 4]).as_bytes()));
        }
        Text::Byte(byte) => text::byte(out, spec, byte),
        Text::Decimal(prefix, number) => return decimal(out, spec, prefix, number),
        Text::Float(float) => {
            return text::streamed(out, spec, &|out| {
                notation::number::rust(out, float);
                Ok(())
            });
        }
        Text::Noted(notation) => return noted(out, spec, notation, 0, value),
    }
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn itself(out: &mut Out, spec: Spec, value: Value<'_>) -> Done {
    #[cfg(feature = "unicode-width")]
    if let Value::Columns(string) = value {
        text::measured(out, spec, crate::value::columns::clip(string, spec.precision()));
        return Ok(());
    }
    match (value.chunk(), value.displayed()) {
        (Some(string), _) => text::general(out, spec, string),
        (_, Some(value)) => text::display(out, spec, value)?,
        _ => return Err(Fault::NoText),
    }
    Ok(())
}

#[inline(never)]
fn decimal(out: &mut Out, spec: Spec, prefix: &str, number: Signed) -> Done {
    text::streamed(out, spec, &|out| {
        out.str(prefix);
        integer::decimal(out, number);
        Ok(())
    })
}

#[inline(never)]
fn noted(out: &mut Out, spec: Spec, notation: &Notation, indent: usize, value: Value<'_>) -> Done {
    text::streamed(out, spec, &|out| notation::write(out, notation, indent, value.subject()))
}
