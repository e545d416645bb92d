//! A width or precision that an argument gives.

use super::number::or_forgiven;
use super::rules::{Settings, ToCount};
use super::unwrap::unwrap;
use crate::fault::{Done, Fault};
use crate::int::Signed;
use crate::value::Value;
use cformat_syntax::{Flags, Spec};

/// Coerces `value` to the number for a `*`. If `walks_trees`, a `Serialize` value is passed to
/// `to_count` whole, before it is serialized.
#[inline]
pub(crate) fn read(
    value: Value<'_>,
    settings: &Settings,
    to_count: ToCount,
    walks_trees: bool,
) -> Result<Signed, Fault> {
    let mut count = Signed::ZERO;
    unwrap(value.facet(false), walks_trees, &mut |value| {
        count = match value.int() {
            // An integer is not truncated to the dialect's size, as that could bring a huge one
            // under the limit.
            Some(int) => int.get(),
            None if matches!(value, Value::Verbatim(_)) => {
                or_forgiven(Err(Fault::WRONG), Signed::ZERO, settings)?
            }
            None => or_forgiven(to_count(value), Signed::ZERO, settings)?,
        };
        Ok(())
    })?;
    Ok(count)
}

/// Sets the width or the precision, as `part` says. A negative width pads on the right. A negative
/// precision means no precision, or zero if the dialect clamps it.
#[cfg_attr(not(feature = "small"), inline)]
pub(crate) fn set(spec: &mut Spec, part: Flags, count: Signed, settings: &Settings) -> Done {
    let number = u32::try_from(count.magnitude).ok().filter(|&count| count <= settings.max_field);
    match part {
        _ if !spec.has(part) => {}
        Flags::PRECISION if count.negative && settings.clamps_precision => {
            *spec = spec.with_precision(0);
        }
        Flags::PRECISION if count.negative => *spec = spec.without(part),
        Flags::PRECISION => *spec = spec.with_precision(number.ok_or(Fault::FieldLimit)?),
        _ => {
            let side = if count.negative { Flags::LEFT } else { Flags::NONE };
            *spec =
                spec.with(side).with_numbers(number.ok_or(Fault::FieldLimit)?, spec.numbers().1);
        }
    }
    Ok(())
}
