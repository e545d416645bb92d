//! C23 and POSIX as glibc implements them, with cformat's own conversions added.
//!
//! These converters are inlined into the call for a literal, which knows its value's type. So `%s`
//! of an integer links no code for floats.

use super::javascript;
use crate::convert::number::{self, or_forgiven};
use crate::convert::{Converter, Rules, Settings, errno, text};
use crate::fault::{Done, Fault};
use crate::int::{Int, Signed};
use crate::notation::{self, json, source};
use crate::render;
use crate::sink::{Chunk, Out};
use crate::value::Value;
use cformat_syntax::{Conversion, Dialect, Flags, Length, Spec, dialect};

pub(super) const RULES: Rules = Rules {
    dialect: Dialect::C,
    grammar: &dialect::c::GRAMMAR,
    settings: Settings::C,
    has_undefined: false,
    reads_text: true,
    char_reads_number: false,
    integer_bits: None,
    lays_out_integers: false,
    star: |value| to_integer(value).map(Int::get),
    integer: Converter::of_scalars(integer),
    float: Converter::of_scalars(float),
    text: Converter::of_trees(string),
    character: Converter::of_scalars(character),
    pointer: Converter::of_scalars(pointer),
    counter: Converter::of_scalars(counter),
    error: Converter::of_scalars(errno::convert),
    json: Converter::of_trees(json),
    source: Converter::of_trees(source),
    primitive: Converter::of_trees(javascript::primitive),
    word: Converter::of_scalars(javascript::word),
};

/// Coerces a value to an integer. A float is truncated toward zero, and the result must fit in 64
/// bits.
#[cfg_attr(not(debug_assertions), inline(always))]
fn to_integer(value: Value<'_>) -> Result<Int, Fault> {
    match number::of(value, number::parse_c_whole) {
        Some(Value::Int(int)) => Ok(int),
        Some(Value::Float(float)) if (i64::MIN as f64..u64::MAX as f64).contains(&float.get()) => {
            let float = float.get();
            Ok(if float < 0.0 { (float as i64).into() } else { (float as u64).into() })
        }
        _ => Err(Fault::WRONG),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn integer(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    number::print_coerced(out, spec, to_integer(*value), settings)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn float(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    let float = match *value {
        Value::Float(float) => Some(float.get()),
        Value::Char(_) => None,
        _ => number::of(*value, number::parse_c).and_then(Value::float),
    };
    number::print_float_inline(out, spec, float, settings)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn string(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    const NULL: &str = "(null)";
    match (*value, value.tree()) {
        (_, Some(tree)) => text::tree(out, spec, tree, settings, &json::COMPACT, string),
        // glibc prints the whole of `(null)`, or nothing if the precision is too small for it.
        (Value::Null, _) => {
            let fits = spec.precision().is_none_or(|max| max >= NULL.len());
            text::word(out, spec, if fits { NULL } else { "" })
        }
        (Value::Float(float), _) => {
            render::streamed::sure_field(out, spec, &mut |out| notation::number::rust(out, float))
        }
        _ => text::plain(out, spec, value, settings),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn character(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    let wide = spec.length() != Length::None;
    match value.chunk() {
        Some(Chunk::Bytes(&[first, ..])) if !wide => return text::byte(out, spec, first),
        Some(string) => render::text::general(out, spec, string.first_char()),
        None if matches!(value, Value::Char(_)) => text::only_text(out, spec, value, settings)?,
        None if value.is_text() => text::only_text(out, text::first_only(spec), value, settings)?,
        None => {
            let code = or_forgiven(to_integer(*value), 0.into(), settings)?.raw();
            if !wide {
                return text::byte(out, spec, code as u8);
            }
            let char = u32::try_from(code).ok().and_then(char::from_u32);
            text::multibyte(out, spec, char.ok_or(Fault::WRONG)?)?;
        }
    }
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn pointer(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    let address = or_forgiven(to_integer(*value), 0.into(), settings)?;
    let address = address.cast(address.bits(), false);
    if address == Signed::ZERO {
        return text::word(out, spec.without(Flags::ZERO.with(Flags::PRECISION)), "(nil)");
    }
    let spec = spec.with(Flags::ALT).with_conversion(Conversion::Hex);
    render::integer::integer(out, spec, address, usize::BITS, &settings.locale);
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn counter(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    let Value::Counter(cell) = value else {
        return Err(Fault::WRONG);
    };
    let count = if spec.has(Flags::COUNTS_CHARS) { out.written_chars() } else { out.written() };
    let bits = settings.sizes.bits(spec.length()).unwrap_or(usize::BITS);
    cell.set(Int::from(count).cast(bits, false).magnitude as usize);
    Ok(())
}

#[inline]
fn json(out: &mut Out, spec: Spec, value: &Value<'_>, _: &Settings) -> Done {
    let notation = match (spec.has(Flags::PRECISION), spec.has(Flags::ALT)) {
        (true, _) => &json::INDENTED,
        (false, true) => &json::SPACED,
        (false, false) => &json::COMPACT,
    };
    text::indented(out, spec, *value, notation)
}

fn source(out: &mut Out, spec: Spec, value: &Value<'_>, _: &Settings) -> Done {
    let is_unadorned = spec.conversion() == Conversion::Unadorned;
    text::noted(out, spec, *value, if is_unadorned { &source::UNADORNED } else { &source::SOURCE })
}
