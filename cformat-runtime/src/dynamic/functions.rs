//! The functions that the originals of the dialects have besides their formats.

/// The functions of ucode.
pub mod ucode {
    use alloc::string::String;

    use crate::convert::unwrap::unwrap;
    use crate::dialect::{Named, named};
    use crate::dynamic::call::{Call, Config};
    use crate::dynamic::forgiving;
    use crate::dynamic::options::format_dyn;
    use crate::sink::writers::NewString;
    use crate::sink::{Buffer, Chunk, storage};
    use crate::value::Arg;

    /// ucode's `sprintf`: the first value is the format. One that is not text gives an empty result.
    ///
    /// # Examples
    /// ```
    /// use cformat::{args, ucode};
    ///
    /// assert_eq!(ucode::sprintf(&args!["%d %J", "0x42", 1.0]), "66 1.0");
    /// assert_eq!(ucode::sprintf(&args![true, 1]), "");
    /// ```
    #[must_use]
    #[inline]
    pub fn sprintf(values: &[Arg<'_>]) -> String {
        let (mut storage, rules) = (storage(), named::ucode::RULES);
        let mut out = Buffer::new(&mut storage, true, NewString::default());
        let config = Config { rules, settings: rules.settings };
        if let [format, args @ ..] = values {
            let mut run = |format: Chunk<'_>| {
                forgiving::print(&mut out, &Call::new(&config, format, args));
            };
            let _ = unwrap(format.0.facet(true), false, &mut |format| {
                match format.chunk() {
                    Some(format) => run(format),
                    None if format.is_text() => {
                        run(Chunk::Text(&format_dyn("%s", &[Arg(format)]).unwrap_or_default()));
                    }
                    None => {}
                }
                Ok(())
            });
        }
        let _ = out.flush();
        out.sink.take()
    }
}

/// The functions of Samizdat.
pub mod samizdat {
    use alloc::string::String;
    use alloc::vec::Vec;

    use crate::convert::unwrap::unwrap;
    use crate::dialect::{TextOrSource, named};
    use crate::dynamic::options::Options;
    use crate::error::{Cause, Error};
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

    /// The same without its outermost quotes or brackets, as `%Q` prints it.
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

    /// The sign and the digits of an integer in `base`, with small letters.
    ///
    /// # Errors
    /// A base that is not from 2 to 36, or a value that is no integer.
    ///
    /// # Examples
    /// ```
    /// assert_eq!(cformat::samizdat::string_from_int(-1295, 36)?, "-zz");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline]
    pub fn string_from_int<'a>(value: impl Into<Arg<'a>>, base: u32) -> Result<String, Error> {
        if !(2..=36).contains(&base) {
            return Err(Error::general(Cause::Base(base)));
        }
        let mut number = Signed::ZERO;
        let read = &mut |value: Value<'_>| {
            value.int().map(|int| number = int.get()).ok_or(Fault::NoNumber)
        };
        unwrap(value.into().0.facet(false), false, read)
            .map_err(|fault| Error::general(Cause::Argument(fault, 1)))?;
        let radix = u128::from(base);
        let backwards: Vec<char> = core::iter::successors(Some(number.magnitude), |&rest| {
            (rest >= radix).then(|| rest / radix)
        })
        .filter_map(|rest| char::from_digit((rest % radix) as u32, base))
        .chain(number.negative.then_some('-'))
        .collect();
        Ok(backwards.iter().rev().collect())
    }

    /// The function that formats one value as `spec` says: `q`, `Q`, `x`, or `s`, which leaves text
    /// as it is and treats anything else as `q` does.
    ///
    /// # Errors
    /// Any other `spec`. The function returns the errors of its directive.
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
            return Err(Error::new(Cause::Formatter, Chunk::Text(spec), 0..spec.len()));
        };
        Ok(move |value: Arg<'_>| {
            if format != "%s" {
                return OPTIONS.format(format, &[value]);
            }
            const AS_TEXT_OR_SOURCE: Options = Options::with_rules::<TextOrSource>();
            AS_TEXT_OR_SOURCE.format(format, &[value])
        })
    }
}
