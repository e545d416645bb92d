//! A width or precision that an argument gives.

use super::number::{cast, or_forgiven};
use super::rules::{Settings, Target, ToInteger};
use super::unwrap::unwrap;
use crate::fault::{Done, Fault};
use crate::int::Signed;
use crate::syntax::{Flags, Spec};
use crate::value::Value;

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

/// Fills in a `*` width. A negative one pads on the right.
#[inline]
pub(crate) fn set_width(spec: &mut Spec, count: Signed, settings: &Settings) -> Done {
    if spec.has(Flags::WIDTH) {
        spec.width = within_limit(count, settings)?;
        *spec = spec.with(if count.negative { Flags::LEFT } else { Flags::NONE });
    }
    Ok(())
}

/// Fills in a `*` precision. A negative one is none.
#[inline]
pub(crate) fn set_precision(spec: &mut Spec, count: Signed, settings: &Settings) -> Done {
    if count.negative {
        *spec = spec.without(Flags::PRECISION);
    } else if spec.has(Flags::PRECISION) {
        spec.precision = within_limit(count, settings)?;
    }
    Ok(())
}

#[inline]
fn within_limit(count: Signed, settings: &Settings) -> Result<u32, Fault> {
    let count = u32::try_from(count.magnitude).ok();
    count.filter(|&count| count <= settings.max_field).ok_or(Fault::FieldLimit)
}
