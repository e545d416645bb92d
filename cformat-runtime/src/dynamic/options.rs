//! The settings of run-time formats, and the calls that parse as they go.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use super::deliver::Source;
use super::{Call, DataModel};
use crate::convert::errno::errno;
use crate::convert::{MAX_FIELD, Rules, Settings};
use crate::dialect::{self, Named, named};
use crate::error::Error;
use crate::locale::Locale;
use crate::out::Chunk;
use crate::syntax::Dialect;
use crate::value::Arg;

/// Formats `args` as C's `sprintf` would. Short for `Options::new().format(format, args)`.
///
/// # Errors
/// A malformed directive, a missing argument, a value that cannot be coerced, a passed limit.
///
/// # Examples
/// ```
/// use cformat::{args, format_dyn};
///
/// assert_eq!(format_dyn("%-8s%5.1f", &args!["cpu", 93.25])?, "cpu      93.2");
/// # Ok::<(), cformat::Error>(())
/// ```
#[cfg(feature = "alloc")]
pub fn format_dyn(format: &str, args: &[Arg<'_>]) -> Result<String, Error> {
    const { Options::new() }.format(format, args)
}

/// How run-time formats are read and printed.
///
/// # Errors
/// By default a malformed directive, a missing argument, a value that cannot be coerced and a passed
/// limit are errors. After any error but the destination's own, nothing has been written.
///
/// # Examples
/// ```
/// use cformat::{Dialect, Options, args};
///
/// let ucode = Options::new().dialect(Dialect::Ucode);
/// assert_eq!(ucode.format("%d %s", &args!["0x42"])?, "66 (null)");
/// assert_eq!(ucode.format_bytes(b"%c", &args![200])?, [200]);
/// # Ok::<(), cformat::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Options {
    pub(crate) rules: &'static Rules,
    pub(super) forgiving: bool,
    pub(super) locale: Locale,
    pub(super) model: Option<DataModel>,
    pub(super) max_field: u32,
    pub(super) max_output: usize,
}

impl Options {
    /// The C dialect, checked, with the default limits.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Options, args};
    ///
    /// const PLAIN: Options = Options::new();
    /// assert_eq!(PLAIN.format("%03d", &args![7])?, "007");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub const fn new() -> Self {
        Self::with_rules::<named::c>()
    }

    /// Links no other dialect.
    pub(crate) const fn with_rules<D: Named>() -> Self {
        Self {
            rules: D::RULES,
            forgiving: false,
            locale: Locale::DEFAULT,
            model: None,
            max_field: MAX_FIELD,
            max_output: 256usize.saturating_mul(1024).saturating_mul(1024),
        }
    }

    /// Whose `printf` the formats are written for.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Dialect, Options};
    ///
    /// assert_eq!(Options::new().dialect(Dialect::Printj).format("%s", &[])?, "undefined");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline]
    pub const fn dialect(self, dialect: Dialect) -> Self {
        Self { rules: dialect::rules(dialect), ..self }
    }

    /// When forgiving, a missing argument is null, a value that is no number is 0 (`nan` for a float),
    /// and a directive that cannot be rendered is copied as written. Output past
    /// [`max_output`](Self::max_output) is still an error. ucode is always forgiving.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Options, args};
    ///
    /// let options = Options::new().forgiving(true);
    /// assert_eq!(options.format("%d %s %k", &args!["ten"])?, "0 (null) %k");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub const fn forgiving(self, forgiving: bool) -> Self {
        Self { forgiving, ..self }
    }

    /// The decimal point, and the grouping that `'` gives.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Locale, Options, args};
    ///
    /// let german = Options::new().locale(Locale::new(',', '.', &[3]));
    /// assert_eq!(german.format("%'.1f", &args![1234.5])?, "1.234,5");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub const fn locale(self, locale: Locale) -> Self {
        Self { locale, ..self }
    }

    /// The sizes to which `l`, `z` and `t` cast. By default they are the target's in C, and LP64's in
    /// printj and newLISP.
    ///
    /// # Examples
    /// ```
    /// use cformat::{DataModel, Options, args};
    ///
    /// let options = Options::new().data_model(DataModel::Ilp32);
    /// assert_eq!(options.format("%lx", &args![-1i64])?, "ffffffff");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub const fn data_model(self, model: DataModel) -> Self {
        Self { model: Some(model), ..self }
    }

    /// The largest width or precision: 1,048,576 by default, and never more than `i32::MAX`.
    ///
    /// # Examples
    /// ```
    /// use cformat::{ErrorKind, Options, args};
    ///
    /// let error = Options::new().max_field(80).format("%81d", &args![1]).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Limit);
    /// ```
    pub const fn max_field(self, limit: usize) -> Self {
        let max_field = if limit as u64 > i32::MAX as u64 { i32::MAX as u32 } else { limit as u32 };
        Self { max_field, ..self }
    }

    /// The longest output of one call, in bytes: 256 MiB by default.
    ///
    /// # Examples
    /// ```
    /// use cformat::{ErrorKind, Options, args};
    ///
    /// let error = Options::new().max_output(8).format("%5d%5d", &args![1, 2]).unwrap_err();
    /// assert_eq!((error.kind(), error.span()), (ErrorKind::Limit, 3..6));
    /// ```
    pub const fn max_output(self, max_output: usize) -> Self {
        Self { max_output, ..self }
    }

    pub(super) fn settings(&self) -> Settings {
        let usual = self.rules.settings;
        Settings {
            locale: self.locale,
            sizes: self.model.map_or(usual.sizes, DataModel::sizes),
            forgiving: self.forgiving || usual.forgiving,
            max_field: self.max_field,
            ..usual
        }
    }

    /// Formats into a new `String`.
    ///
    /// # Errors
    /// See [`Options`].
    ///
    /// # Examples
    /// ```
    /// use cformat::{Options, args};
    ///
    /// assert_eq!(Options::new().format("%.2f", &args![2.675])?, "2.67");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    pub fn format(&self, format: &str, args: &[Arg<'_>]) -> Result<String, Error> {
        Fresh { options: self, format: Chunk::Text(format) }.format(args)
    }

    /// Formats into new bytes. `%c` of 128 to 255 and invalid UTF-8 stay raw.
    ///
    /// # Errors
    /// See [`Options`].
    ///
    /// # Examples
    /// ```
    /// use cformat::{Options, args};
    ///
    /// assert_eq!(Options::new().format_bytes(b"\xfe%c", &args![255])?, [0xfe, 0xff]);
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    pub fn format_bytes(
        &self,
        format: impl AsRef<[u8]>,
        args: &[Arg<'_>],
    ) -> Result<Vec<u8>, Error> {
        Fresh { options: self, format: Chunk::Bytes(format.as_ref()) }.format_bytes(args)
    }

    /// Formats into any `fmt::Write`.
    ///
    /// # Errors
    /// See [`Options`].
    ///
    /// # Examples
    /// ```
    /// use cformat::{Options, args};
    ///
    /// let mut line = String::from("id ");
    /// Options::new().write(&mut line, "%#x", &args![255])?;
    /// assert_eq!(line, "id 0xff");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[inline]
    pub fn write<W>(&self, writer: &mut W, format: &str, args: &[Arg<'_>]) -> Result<(), Error>
    where
        W: fmt::Write + ?Sized,
    {
        Fresh { options: self, format: Chunk::Text(format) }.write(writer, args)
    }

    /// Formats into any `io::Write`, and returns the number of bytes.
    ///
    /// # Errors
    /// See [`Options`].
    ///
    /// # Examples
    /// ```
    /// use cformat::{Options, args};
    ///
    /// assert_eq!(Options::new().write_io(&mut std::io::stdout(), "%5d\n", &args![42])?, 6);
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn write_io<W: std::io::Write + ?Sized>(
        &self,
        writer: &mut W,
        format: impl AsRef<[u8]>,
        args: &[Arg<'_>],
    ) -> Result<usize, Error> {
        Fresh { options: self, format: Chunk::Bytes(format.as_ref()) }.write_io(writer, args)
    }

    /// Parses a format once, for many uses with these options.
    ///
    /// # Errors
    /// A malformed directive, or a width or precision past the limit, unless forgiving.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Dialect, Options, args};
    ///
    /// let row = Options::new().dialect(Dialect::Ucode).parse("%d")?;
    /// assert_eq!(row.format(&args!["0x42"])?, "66");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    pub fn parse(&self, format: &str) -> Result<super::Format, Error> {
        super::Format::new(*self, format)
    }
}

/// A format that is parsed as it is used.
struct Fresh<'a> {
    options: &'a Options,
    format: Chunk<'a>,
}

impl Source for Fresh<'_> {
    #[inline]
    fn call<'a>(&'a self, args: &'a [Arg<'a>]) -> Call<'a> {
        let Self { options, format } = *self;
        Call { options, format, parsed: None, args, errno: errno() }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("dialect", &self.rules.dialect)
            .field("forgiving", &self.forgiving)
            .field("locale", &self.locale)
            .field("data_model", &self.model)
            .field("max_field", &self.max_field)
            .field("max_output", &self.max_output)
            .finish()
    }
}
