//! The settings of run-time formats, and the calls that parse as they go.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use cformat_syntax::Dialect;

use super::data_model::DataModel;
use crate::convert::{MAX_OUTPUT, Settings};
use crate::dialect::{self, Named, named};
use crate::engine::strict::Strict;
use crate::engine::{Call, Config};
use crate::error::Error;
use crate::locale::Locale;
use crate::sink::Chunk;
use crate::value::Arg;

/// Formats `args` as C's `sprintf` would. Short for `Options::new().format(format, args)`.
///
/// # Errors
/// A malformed directive, a missing argument, a value that cannot be coerced, or an exceeded limit.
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
/// By default a malformed directive, a missing argument, a value that cannot be coerced and an
/// exceeded limit are errors. After an error nothing has been written, unless the error came from
/// the destination.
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
    /// The dialect's rules and settings, with `forgiving`, `model` and the other options applied.
    pub(super) config: Config,
    forgiving: bool,
    model: Option<DataModel>,
    max_output: usize,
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

    /// The default options for the dialect `D`. Unlike `dialect`, this links no other dialect.
    pub(crate) const fn with_rules<D: Named>() -> Self {
        let rules = D::RULES;
        let max_output = MAX_OUTPUT;
        Self {
            config: Config { rules, settings: rules.settings },
            forgiving: false,
            model: None,
            max_output,
        }
    }

    /// Recomputes `config.settings` after a change to the dialect, `forgiving` or `model`.
    #[inline]
    const fn settled(mut self) -> Self {
        let usual = self.config.rules.settings;
        let Settings { locale, ties_away, max_field, extensions, .. } = self.config.settings;
        let forgiving = self.forgiving || usual.forgiving;
        let sizes = if let Some(model) = self.model { model.sizes() } else { usual.sizes };
        self.config.settings =
            Settings { locale, ties_away, max_field, extensions, forgiving, sizes, ..usual };
        self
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
    pub const fn dialect(mut self, dialect: Dialect) -> Self {
        self.config.rules = dialect::rules(dialect);
        self.settled()
    }

    /// When forgiving, a missing argument is null, a value that is no number is 0 (`nan` for a
    /// float), and a directive that cannot be rendered is copied as written. Output past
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
        Self { forgiving, ..self }.settled()
    }

    /// Whether a directive may take its argument by name, as `%(size)8d` does. The names are the
    /// keys of the first argument, which must be a map or a struct. A call with an
    /// [`ArgSource`](crate::ArgSource) asks the source instead. The Python dialect always has
    /// names.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Options, args};
    /// use std::collections::HashMap;
    ///
    /// let row = HashMap::from([("used", 3), ("free", 12)]);
    /// assert_eq!(Options::new().names(true).format("%(free)4d free", &args![row])?, "  12 free");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub const fn names(mut self, names: bool) -> Self {
        self.config.settings.extensions.names = names;
        self
    }

    /// Adds conversions of your own, one for each ASCII letter or `@` in `letters`. Any other
    /// character is ignored.
    ///
    /// Each takes an argument as other conversions do, and hides a conversion or a length with the
    /// same letter. Its value is printed by its type: an integer as by `%d`, a float as by `%f`,
    /// and all else as by `%s`.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Options, args};
    ///
    /// let options = Options::new().conversions("kp");
    /// assert_eq!(options.format("%03k %.1k %-4p|", &args![7, 0.25, "a"])?, "007 0.2 a   |");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub const fn conversions(mut self, letters: &str) -> Self {
        self.config.settings.extensions = self.config.settings.extensions.with_conversions(letters);
        self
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
    pub const fn locale(mut self, locale: Locale) -> Self {
        self.config.settings.locale = locale;
        self
    }

    /// Whether a number that lies exactly between two results is rounded away from zero. By default
    /// it is rounded to the even digit, as in C. With an `f64`, this gives the digits of SQLite
    /// 3.53. For those of Java's `%f` and of SQLite 3.40, also pass the float as a `decimal`.
    ///
    /// This holds for `%f`, `%e`, `%g` and `%a`, and for a [`decimal`](crate::decimal) too. A float
    /// is judged by its exact binary value, so 2.675, which is stored as 2.67499..., is no tie. The
    /// printj dialect always rounds the ties of floats away from zero.
    ///
    /// # Examples
    /// ```
    /// use cformat::{Options, args, decimal};
    ///
    /// let options = Options::new().ties_away(true);
    /// assert_eq!(options.format("%.0f %.1e", &args![2.5, -125.0])?, "3 -1.3e+02");
    /// assert_eq!(options.format("%.2f %.2f", &args![2.675, decimal("2.675")])?, "2.67 2.68");
    /// # Ok::<(), cformat::Error>(())
    /// ```
    pub const fn ties_away(mut self, ties_away: bool) -> Self {
        self.config.settings.ties_away = ties_away;
        self
    }

    /// The sizes to which `l`, `z` and `t` cast. By default the C dialect uses the target's sizes,
    /// and printj and newLISP use those of LP64.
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
        Self { model: Some(model), ..self }.settled()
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
    pub const fn max_field(mut self, limit: usize) -> Self {
        // The limit is at most half the range of a `usize`, so that adding the rest of a field
        // cannot overflow.
        const MOST: usize = if usize::BITS < 32 { isize::MAX as usize } else { i32::MAX as usize };
        self.config.settings.max_field = if limit < MOST { limit } else { MOST } as u32;
        self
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

    /// Whether every option is the same in `self` and `other`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn equals(&self, other: &Self) -> bool {
        let choices = |&Self { config, forgiving, model, max_output }| {
            let Settings { locale, ties_away, max_field, extensions, .. } = config.settings;
            let dialect = config.rules.dialect;
            let names = extensions.names;
            (dialect, forgiving, names, locale, ties_away, model, max_field, max_output)
        };
        let letters = |options: &Self| {
            let extensions = options.config.settings.extensions;
            (b'@'..=b'z').filter(move |&letter| extensions.is_conversion(letter))
        };
        choices(self) == choices(other) && letters(self).eq(letters(other))
    }

    #[inline]
    pub(super) fn call<'a>(&'a self, format: Chunk<'a>, args: &'a [Arg<'a>]) -> Strict<'a> {
        Strict {
            call: Call::new(&self.config, format, args),
            steps: None,
            source: None,
            max_output: self.max_output,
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
        self.call(Chunk::Text(format), args).format()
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
        self.call(Chunk::Bytes(format.as_ref()), args).format_bytes()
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
    #[inline(never)]
    pub fn write<W>(&self, writer: &mut W, format: &str, args: &[Arg<'_>]) -> Result<(), Error>
    where
        W: fmt::Write + ?Sized,
    {
        self.call(Chunk::Text(format), args).write(writer)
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
        self.call(Chunk::Bytes(format.as_ref()), args).write_io(writer)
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
            .field("dialect", &self.config.rules.dialect)
            .field("forgiving", &self.forgiving)
            .field("extensions", &self.config.settings.extensions)
            .field("locale", &self.config.settings.locale)
            .field("ties_away", &self.config.settings.ties_away)
            .field("data_model", &self.model)
            .field("max_field", &self.config.settings.max_field)
            .field("max_output", &self.max_output)
            .finish()
    }
}
