//! The functions of Samizdat.

use alloc::string::String;
use alloc::vec::Vec;

use cformat_syntax::{ArgKind, Use};

use super::options::Options;
use crate::convert::unwrap::unwrap;
use crate::dialect::{TextOrSource, named};
use crate::error::Error;
use crate::fault::Fault;
use crate::int::Signed;
use crate::sink::Chunk;
use crate::value::{Arg, Value};

const OPTIONS: Options = Options::with_rules::<named::samizdat>();

/// The value in source notation, as `%q` prints it.
///
/// # Errors
/// A value that nests too deep, fails to serialize, or is longer than 256 MiB.
///
/// # Examples
/// ```
/// use cformat::samizdat::source_string;
///
/// assert_eq!(source_string("a\n\x1b")?, r#""a\n\x1b;""#);
/// # Ok::<(), cformat::Error>(())
/// ```
#[inline]
pub fn source_string<'a>(value: impl Into<Arg<'a>>) -> Result<String, Error> {
    OPTIONS.format("%q", &[value.into()])
}

/// Like [`source_string`], but without the outermost quotes or brackets, as `%Q` prints the value.
///
/// # Errors
/// As for [`source_string`].
///
/// # Examples
/// ```
/// assert_eq!(cformat::samizdat::source_string_unadorned("a\n")?, r"a\n");
/// # Ok::<(), cformat::Error>(())
/// ```
#[inline]
pub fn source_string_unadorned<'a>(value: impl Into<Arg<'a>>) -> Result<String, Error> {
    OPTIONS.format("%Q", &[value.into()])
}

/// The sign and the digits of an integer in `base`, in lower case.
///
/// # Errors
/// A base that is not from 2 to 36, or a value that is not an integer.
///
/// # Examples
/// ```
/// assert_eq!(cformat::samizdat::string_from_int(-1295, 36)?, "-zz");
/// # Ok::<(), cformat::Error>(())
/// ```
#[inline]
pub fn string_from_int<'a>(value: impl Into<Arg<'a>>, base: u32) -> Result<String, Error> {
    if !(2..=36).contains(&base) {
        return Err(Error::new(Fault::Base).with_figure(base as usize));
    }
    let mut number = Signed::ZERO;
    let read =
        &mut |value: Value<'_>| value.int().map(|int| number = int.get()).ok_or(Fault::WRONG);
    unwrap(value.into().0.facet(false), false, read).map_err(|fault| {
        Error::new(fault).about(Use { index: 0, kind: ArgKind::Integer }, false)
    })?;
    let radix = u128::from(base);
    let backwards: Vec<char> = core::iter::successors(Some(number.magnitude), |&rest| {
        (rest >= radix).then(|| rest / radix)
    })
    .filter_map(|rest| char::from_digit((rest % radix) as u32, base))
    .chain(number.negative.then_some('-'))
    .collect();
    Ok(backwards.iter().rev().collect())
}

/// Returns a function that formats one value as `spec` says. `spec` is `q`, `Q`, `x` or `s`. With
/// `s`, text is left as it is, and anything else is printed as with `q`.
///
/// # Errors
/// Any other `spec` is an error. The returned function fails where the directive of the same letter
/// does.
///
/// # Examples
/// ```
/// let hex = cformat::samizdat::formatter_from_string("x")?;
/// assert_eq!(hex((-255).into())?, "-ff");
/// # Ok::<(), cformat::Error>(())
/// ```
#[inline]
pub fn formatter_from_string(
    spec: &str,
) -> Result<impl Fn(Arg<'_>) -> Result<String, Error> + Copy + use<>, Error> {
    let Some(format) = ["%q", "%Q", "%s", "%x"].into_iter().find(|format| format[1..] == *spec)
    else {
        return Err(Error::new(Fault::Formatter).at(Chunk::Text(spec), 0..spec.len()));
    };
    Ok(move |value: Arg<'_>| {
        if format != "%s" {
            return OPTIONS.format(format, &[value]);
        }
        const AS_TEXT_OR_SOURCE: Options = Options::with_rules::<TextOrSource>();
        AS_TEXT_OR_SOURCE.format(format, &[value])
    })
}
