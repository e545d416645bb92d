//! One use of a format.

use core::cell::Cell;
use core::ops::Range;

use cformat_syntax::{Entry, Flags, Parsed, Parser, Spec, Use, name_of};

use crate::convert::{Rules, Settings, errno, unwrap};
use crate::fault::Done;
use crate::sink::{Chunk, Out};
use crate::value::{Arg, Value};

/// How formats are read and printed.
#[derive(Clone, Copy)]
pub(crate) struct Config {
    pub(crate) rules: &'static Rules,
    pub(crate) settings: Settings,
}

impl Config {
    /// Hands a value to the dialect's converter for `spec`.
    #[cfg_attr(not(feature = "small"), inline(always))]
    pub(super) fn convert(&self, out: &mut Out, spec: Spec, value: &Value<'_>) -> Done {
        // Only the float conversions look at this flag.
        let spec = spec.with(if self.settings.ties_away { Flags::TIES_AWAY } else { Flags::NONE });
        unwrap::coerce(out, spec, value, &self.settings, *self.rules.converter(spec.conversion()))
    }
}

/// A format, its arguments, and how they are printed.
#[derive(Clone)]
pub(crate) struct Call<'a> {
    pub(crate) config: &'a Config,
    pub(crate) format: Chunk<'a>,
    /// The arguments. Empty if a `Source` supplies them.
    pub(crate) args: &'a [Arg<'a>],
    /// For a translation, the literal that the compiler has checked `args` against. If that literal
    /// has names, `args` has one entry for each named directive.
    pub(crate) original: Option<&'a [u8]>,
    /// `None` until the OS error has been read.
    pub(crate) errno: Cell<Option<i32>>,
}

impl<'a> Call<'a> {
    #[inline]
    pub(crate) fn new(config: &'a Config, format: Chunk<'a>, args: &'a [Arg<'a>]) -> Self {
        Self { config, format, args, original: None, errno: Cell::new(None) }
    }

    #[inline]
    pub(crate) fn parser(&self) -> Parser<'a> {
        self.parser_of(self.format.as_bytes())
    }

    #[inline]
    pub(crate) fn parser_of(&self, format: &'a [u8]) -> Parser<'a> {
        let Config { rules, settings } = self.config;
        let parser = Parser::new(rules.grammar, format, settings.max_field);
        let parser = parser.extended(settings.extensions);
        if self.original.is_some() { parser.with_names() } else { parser }
    }

    /// Returns an error for a directive that is malformed, or whose written width or precision is
    /// past the limit.
    #[cfg(feature = "alloc")]
    pub(crate) fn check(
        &self,
        parsed: Result<Parsed, cformat_syntax::Malformed>,
    ) -> Result<Parsed, crate::error::Error> {
        use crate::error::Error;

        let parsed = parsed.map_err(|malformed| Error::unparsed(malformed, self.format))?;
        if !parsed.entry.spec.has(Flags::PAST_LIMIT) {
            return Ok(parsed);
        }
        let error = Error::new(crate::fault::Fault::FieldLimit).at(self.format, parsed.span);
        Err(error.with_figure(self.config.settings.max_field as usize))
    }

    /// The name of the directive at `span`.
    #[inline]
    pub(crate) fn name(&self, entry: &Entry, span: &Range<usize>) -> Option<&'a str> {
        entry.spec.has(Flags::NAMED).then(|| name_of(self.format.as_bytes().get(span.clone())?))?
    }

    /// Whether the format's directives have names.
    pub(crate) fn is_named(&self) -> bool {
        let first = self.parser().flatten().find(|parsed| parsed.entry.value.is_some());
        first.is_some_and(|parsed| parsed.entry.spec.has(Flags::NAMED))
    }

    /// Where in `args` a macro has put the argument with this name.
    #[cold]
    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        let original = self.original?;
        let has_name =
            |parsed: &Parsed| original.get(parsed.span.clone()).and_then(name_of) == Some(name);
        self.parser_of(original).flatten().find(has_name)?.entry.value.map(Use::index_of)
    }

    /// Calls `run` with this call. If the dialect spreads lists and the first argument is one, its
    /// items replace the arguments. `run` also gets the result of serializing that list.
    #[inline]
    pub(crate) fn spread(&self, mut run: impl FnMut(&Call<'_>, Done)) {
        #[cfg(feature = "json")]
        if self.config.rules.grammar.spreads_list && !self.is_named() {
            let run = &mut |args: &[Arg<'_>], done| run(&Call { args, ..self.clone() }, done);
            return super::list::with_items(self.args, run);
        }
        run(self, Ok(()));
    }

    /// The OS error from before the call. This must first be called before any of the user's code
    /// can change the error.
    #[inline]
    pub(crate) fn errno(&self) -> i32 {
        let code = self.errno.get().unwrap_or_else(errno::errno);
        self.errno.set(Some(code));
        code
    }
}
