//! A width or precision that an argument gives.

use super::number::{cast, or_forgiven};
use super::rules::{Settings, Target, ToInteger};
use super::unwrap::unwrap;
use crate::fault::{Done, Fault};
use crate::int::Signed;
use crate::value::Value;
use cformat_syntax::{Flags, Spec};

/// The number that `value` is to a `*`. `whole` says whether `to_integer` walks trees.
#[inline]
pub(crate) fn read(
    value: Value<'_>,
    settings: &Settings,
    to_integer: ToInteger,
    whole: bool,
) -> Result<Signed, Fault> {
    if let Value::Int(int) = value {
        return Ok(int.get());
    }
    let mut count = Signed::ZERO;
    unwrap(value.facet(false), whole, &mut |value| {
        count = match value.int() {
            // An integer is not cut to the dialect's size, which could bring it under the limit.
            Some(int) => int.get(),
            None => {
                let int = to_integer(value, Target::INT);
                let number = int.and_then(|int| cast(int, Target::INT, settings));
                or_forgiven(number, Signed::ZERO, settings)?
            }
        };
        Ok(())
    })?;
    Ok(count)
}

/// Fills in the width or the precision, as `part` says. A negative width pads on the right, and a
/// negative precision is none.
#[inline]
pub(crate) fn set(spec: &mut Spec, part: Flags, count: Signed, settings: &Settings) -> Done {
    let number = u32::try_from(count.magnitude).ok().filter(|&count| count <= settings.max_field);
    match part {
        Flags::PRECISION if count.negative => *spec = spec.without(part),
        _ if !spec.has(part) => {}
        Flags::PRECISION => *spec = spec.with_precision(number.ok_or(Fault::FieldLimit)?),
        _ => {
            let side = if count.negative { Flags::LEFT } else { Flags::NONE };
            *spec =
                spec.with(side).with_numbers((number.ok_or(Fault::FieldLimit)?, spec.numbers().1));
        }
    }
    Ok(())
}
