//! The `format` of newLISP.

use super::c;
use crate::convert::number::{self, or_forgiven};
use crate::convert::{Converter, Rules, Settings, Sizes, Target, text};
use crate::fault::{Done, Fault};
use crate::int::{Int, Signed};
use crate::sink::Out;
use crate::value::Value;
use cformat_syntax::{Dialect, Spec, dialect};

const INTEGER_BITS: u32 = 32;

pub(super) const RULES: Rules = Rules {
    dialect: Dialect::NewLisp,
    grammar: &dialect::newlisp::GRAMMAR,
    settings: Settings {
        sizes: Sizes::LP64,
        cast: Some(cast),
        counts_arguments: true,
        ..Settings::C
    },
    reads_text: false,
    integer_bits: Some(INTEGER_BITS),
    integer: Converter::of_scalars(|out, spec, value, settings| {
        number::print_coerced(out, spec, to_integer(*value), settings)
    }),
    float: Converter::of_scalars(|out, spec, value, settings| {
        number::print_float(out, spec, value.float(), settings)
    }),
    text: Converter::of_scalars(text::only_text),
    character: Converter::of_scalars(character),
    ..c::RULES
};

#[inline]
fn to_integer(value: Value<'_>) -> Result<Int, Fault> {
    match value {
        Value::Float(float) => Ok((float.get() as i64).into()),
        _ => value.int().ok_or(Fault::WRONG),
    }
}

/// newLISP refuses a big integer, so this returns `None` for a magnitude of more than 64 bits.
#[inline]
fn cast(int: Int, target: Target) -> Option<Signed> {
    let fits = int.get().magnitude <= u64::MAX.into();
    fits.then(|| int.cast(target.bits.unwrap_or(INTEGER_BITS), target.signed))
}

#[inline]
fn character(out: &mut Out, spec: Spec, value: &Value<'_>, settings: &Settings) -> Done {
    if let Value::Char(char) = *value {
        return text::multibyte(out, spec, char);
    }
    let code = to_integer(*value).and_then(|int| number::cast(int, Target::BYTE, settings));
    text::byte(out, spec, or_forgiven(code, Signed::ZERO, settings)?.magnitude as u8)
}
