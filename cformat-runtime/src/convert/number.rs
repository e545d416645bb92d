//! Coerces values to numbers, and hands numbers to their renderers.

use super::radix::{self, Scaled, split_radix, split_sign};
use super::rules::{Settings, Target};
use crate::digits::numeral::Numeral;
use crate::fault::{Done, Fault};
use crate::int::{Int, Signed};
use crate::render::streamed::{WriteText, captured, write_display};
use crate::render::{float, integer};
use crate::sink::Out;
use crate::value::Value;
use cformat_syntax::Spec;

/// Prints an integer for `%d` or another integer conversion.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn print_int(out: &mut Out, spec: Spec, int: Int, settings: &Settings) -> Done {
    let number = cast(int, Target::of(spec, settings), settings);
    let number = or_forgiven(number, Signed::ZERO, settings)?;
    integer::integer(out, spec, number, int.bits(), &settings.locale);
    Ok(())
}

/// Like `print_int`, but takes the result of a coercion. A forgiving call prints 0 for a value that
/// is not a number.
#[inline(never)]
pub(crate) fn print_coerced(
    out: &mut Out,
    spec: Spec,
    int: Result<Int, Fault>,
    settings: &Settings,
) -> Done {
    print_int(out, spec, or_forgiven(int, 0.into(), settings)?, settings)
}

/// Prints a float for `%f` or another float conversion.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn print_float_inline(
    out: &mut Out,
    spec: Spec,
    value: Option<f64>,
    settings: &Settings,
) -> Done {
    let value = or_forgiven(value.ok_or(Fault::WRONG), f64::NAN, settings)?;
    float::float(out, spec, value, &settings.locale);
    Ok(())
}

/// Like `print_float_inline`, but its callers may share its code. `None` means that the value is
/// not a number. Only dialects other than C call this, so like them it is compiled where it is
/// used.
#[inline]
pub(crate) fn print_float(
    out: &mut Out,
    spec: Spec,
    value: Option<f64>,
    settings: &Settings,
) -> Done {
    print_float_inline(out, spec, value, settings)
}

/// Casts `int` to the C type `target`, by the dialect's rules.
#[inline]
pub(crate) fn cast(int: Int, target: Target, settings: &Settings) -> Result<Signed, Fault> {
    match settings.cast {
        None => Ok(target.cast(int)),
        Some(cast) => cast(int, target).ok_or(Fault::WRONG),
    }
}

/// Returns `number`. If the value was not a number and the call is forgiving, returns `stand_in`
/// instead.
#[inline]
pub(crate) fn or_forgiven<T>(
    number: Result<T, Fault>,
    stand_in: T,
    settings: &Settings,
) -> Result<T, Fault> {
    match number {
        Err(Fault::Wrong(_)) if settings.forgiving => Ok(stand_in),
        number => number,
    }
}

/// A dialect's way to read an integer or a float from text.
pub(crate) type Parse = fn(&str) -> Option<Value<'static>>;

/// `value` as an integer or a float. A `bool`, a `char` and null are integers, and `parse` reads
/// text.
#[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
pub(crate) fn of(value: Value<'_>, parse: Parse) -> Option<Value<'static>> {
    Some(Value::Int(match (value, value.int()) {
        (_, Some(int)) => int,
        (Value::Float(float), _) => return Some(Value::Float(float)),
        (Value::Bool(truth), _) => u8::from(truth).into(),
        (Value::Char(char), _) => u32::from(char).into(),
        (Value::Null, _) => 0.into(),
        _ => return of_text(value, parse),
    }))
}

#[inline(never)]
fn of_text(value: Value<'_>, parse: Parse) -> Option<Value<'static>> {
    if let Some(text) = value.chunk() {
        return parse(str::from_utf8(text.as_bytes()).ok()?);
    }
    let text = value.displayed()?;
    of_written(&mut |out| write_display(out, text), parse)
}

/// Parses the output of `write` as a number. Returns `None` if that is longer than 512 bytes.
pub(crate) fn of_written(write: WriteText<'_>, parse: Parse) -> Option<Value<'static>> {
    captured(write, |text| parse(str::from_utf8(text).ok()?))?
}

/// Parses `digits`, which has no sign or prefix, as an integer in `radix` or as a decimal float.
pub(crate) fn parse(negative: bool, radix: u32, digits: &str) -> Option<Value<'static>> {
    let signed = |float: f64| Value::double(if negative { -float } else { float });
    if digits.is_empty() || digits.starts_with(['+', '-']) {
        return None;
    }
    let magnitude = radix::integer(radix, digits);
    match magnitude.and_then(|magnitude| Int::fitting(negative, magnitude)) {
        Some(_) if negative && magnitude == Some(0) => Some(signed(0.0)),
        Some(int) => Some(Value::Int(int)),
        None if radix == 10 => crate::digits::read::parse(digits.as_bytes()).map(signed),
        None if digits.contains(['.', 'p', 'P']) => None,
        None => Scaled::parse(radix, digits).map(|scaled| signed(scaled.float())),
    }
}

/// Parses text as C's `strtod` does, and also accepts `0o` and `0b`. An integer is not converted to
/// a float.
pub(crate) fn parse_c(text: &str) -> Option<Value<'static>> {
    let (negative, text) = split_sign(text.trim());
    let (radix, mut digits) = split_radix(text);
    if let Some((word, payload)) = digits.strip_suffix(')').and_then(|nan| nan.split_once('('))
        && word.eq_ignore_ascii_case("nan")
        && payload.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    {
        digits = word;
    }
    parse(negative, radix, digits).or_else(|| {
        let float = Scaled::parse(16, digits).filter(|_| radix == 16)?.float();
        Some(Value::double(if negative { -float } else { float }))
    })
}

/// Like `parse_c`, but for an integer conversion. A fraction is dropped from the digits themselves,
/// as the nearest float may have a different whole part. The result must then fit in 64 bits, as it
/// must for a float.
pub(crate) fn parse_c_whole(text: &str) -> Option<Value<'static>> {
    let (negative, text) = split_sign(text.trim());
    let (radix, digits) = split_radix(text);
    if !digits.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '.') {
        return None;
    }
    let magnitude = match radix::integer(radix, digits) {
        Some(magnitude) => {
            return Int::fitting(negative && magnitude > 0, magnitude).map(Value::Int);
        }
        None if radix == 10 => {
            let digits = digits.as_bytes();
            Numeral::of(digits)?
                .whole(|at| digits.get(at).copied().unwrap_or(b'0'))?
                .try_into()
                .ok()?
        }
        None => Scaled::parse(radix, digits)?.whole()?,
    };
    Some(Value::Int(match negative {
        true => 0i64.checked_sub_unsigned(magnitude)?.into(),
        false => magnitude.into(),
    }))
}
