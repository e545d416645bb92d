//! The calls of `Options` and `Format`: a fault is an error unless it is forgiven, and
//! output reaches the destination only once the whole call has succeeded.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;
use core::ops::ControlFlow;

use cformat_syntax::{ArgKind, Use};

use super::bind::{Caller, print};
use super::call::Call;
use super::direct;
use super::directives::{Step, unparsed};
use super::keys::Keys;
use super::search::find_percent;
use super::source::{Request, Source};
use crate::convert::unwrap::unwrap;
use crate::error::Error;
use crate::fault::Fault;
#[cfg(feature = "alloc")]
use crate::sink::pending::PendingOutput;
use crate::sink::{Buffer, Chunk, Out, storage};
use crate::value::{Shape, Value};

/// A call with its limit, and the steps of its format if it has been parsed.
pub(crate) struct Strict<'a> {
    pub(crate) call: Call<'a>,
    pub(crate) steps: Option<&'a [Step]>,
    pub(crate) max_output: usize,
    /// The host that supplies the arguments, in place of `call.args`.
    pub(crate) source: Option<&'a mut dyn Source>,
}

impl Strict<'_> {
    /// `first` is the offset of the format's first `%`.
    #[inline(always)]
    fn run(&mut self, out: &mut Out, first: Option<usize>) -> Result<(), Error> {
        out.set_limit(self.max_output);
        let call = &self.call;
        let mut start = match self.steps {
            _ if self.source.is_some() => Some(0),
            Some(steps) => direct::print_start(out, call, steps.iter().map(Ok)),
            None => direct::print_start(out, call, unparsed(call, first)),
        };
        if out.is_past_limit() {
            // The second run finds the directive to blame.
            out.rewind(0);
            out.set_limit(self.max_output);
            start = Some(0);
        }
        let Some(start) = start else { return Ok(()) };
        let source = self.source.as_deref_mut().map(|source| source as _);
        // This gets a copy, so that a call which never comes here keeps nothing in memory.
        run_from(out, &self.call.clone(), self.steps, start, source)
    }

    /// Where the first directive may start.
    #[inline]
    fn first(&self) -> Option<usize> {
        match self.steps {
            Some(steps) => (!steps.is_empty()).then_some(0),
            None => find_percent(self.call.format.as_bytes(), 0),
        }
    }

    /// Hands the whole output to `short` if it fits the buffer, and else to `long`.
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
    fn finish<T, R>(
        &mut self,
        to: T,
        is_text: bool,
        short: impl FnOnce(T, Chunk<'_>) -> R,
        long: impl FnOnce(T, Vec<u8>) -> R,
    ) -> Result<R, Error> {
        let first = self.first();
        let Call { format, config, .. } = &self.call;
        // A third of real formats have no directive, and so are their own output.
        if first.is_none() && format.len() <= self.max_output && !config.settings.counts_arguments {
            return Ok(short(to, *format));
        }
        let mut storage = storage();
        let mut out = Buffer::new(&mut storage, is_text, None::<Box<PendingOutput>>);
        self.run(&mut out, first)?;
        Ok(match out.whole() {
            Some((whole, _)) => short(to, whole),
            None => long(to, take_pending(&mut out)),
        })
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn format(&mut self) -> Result<String, Error> {
        self.finish((), true, |(), short| short.as_text().into(), |(), long| text(long))
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn format_bytes(&mut self) -> Result<Vec<u8>, Error> {
        self.finish((), false, |(), short| short.as_bytes().into(), |(), long| long)
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn write<W: fmt::Write + ?Sized>(&mut self, writer: &mut W) -> Result<(), Error> {
        let short = |to: &mut W, short: Chunk<'_>| to.write_str(short.as_text());
        self.finish(writer, true, short, |to, long| to.write_str(&text(long)))?.map_err(refused)
    }

    /// There is no heap to hold output that overflows the buffer, so such output is formatted a
    /// second time.
    #[cfg(not(feature = "alloc"))]
    pub(crate) fn write<W: fmt::Write + ?Sized>(&mut self, writer: &mut W) -> Result<(), Error> {
        use crate::sink::writers::FmtWriter;
        use crate::sink::{Discard, Sink};

        // Both runs print the OS error from before the first.
        self.call.errno();
        let mut storage = storage();
        let mut writer = FmtWriter::<_, true>(writer);
        let mut out = Buffer::new(&mut storage, true, Discard);
        let first = self.first();
        self.run(&mut out, first)?;
        if let Some((whole @ Chunk::Text(_), _)) = out.whole() {
            return writer.write(whole).map_err(refused);
        }
        let mut out = Buffer::new(&mut storage, true, writer);
        self.run(&mut out, first)?;
        out.flush().map_err(refused)
    }

    /// The output is one `write_all`, during which a shared stream such as `Stdout` stays locked.
    #[cfg(feature = "std")]
    pub(crate) fn write_io<W: std::io::Write + ?Sized>(
        &mut self,
        writer: &mut W,
    ) -> Result<usize, Error> {
        let write = |to: &mut W, bytes: &[u8]| to.write_all(bytes).map(|()| bytes.len());
        self.finish(
            writer,
            false,
            |to, short| write(to, short.as_bytes()),
            |to, long| write(to, &long),
        )?
        .map_err(Error::io)
    }
}

#[cfg(feature = "alloc")]
fn take_pending(out: &mut Buffer<'_, Option<Box<PendingOutput>>>) -> Vec<u8> {
    let _ = out.flush();
    out.sink.take().map_or(Vec::new(), |pending| pending.into_bytes())
}

/// Converts the output of a buffer for text, which is always UTF-8.
#[cfg(feature = "alloc")]
fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_default()
}

fn refused(_: fmt::Error) -> Error {
    Error::new(Fault::Write)
}

/// Prints the format from the offset `start` on.
#[inline(never)]
fn run_from<'a>(
    out: &mut Out,
    call: &Call<'_>,
    steps: Option<&[Step]>,
    start: usize,
    source: Option<&'a mut (dyn Source + 'a)>,
) -> Result<(), Error> {
    let mut first = FirstError { error: None, source, keys: Keys::default() };
    match call.config.settings.counts_arguments {
        true => run_counted(out, call, &mut first),
        false => print(out, call, steps, start, &mut first),
    }
    first.error.map_or(Ok(()), Err)
}

/// Runs the loop for a dialect in which every argument must be used, and in which a list may stand
/// for the arguments.
#[cold]
fn run_counted(out: &mut Out, call: &Call<'_>, first: &mut FirstError<'_>) {
    let argument = |index| Use { index, kind: ArgKind::Data };
    call.spread(|call, listed| {
        let forgiving = call.config.settings.forgiving;
        if let (Err(fault), false) = (listed, forgiving) {
            first.error = Some(Error::new(fault).about(argument(0), false));
            return;
        }
        print(out, call, None, 0, first);
        let taken = call.parser().flatten().flat_map(|parsed| parsed.entry.uses()).count();
        let taken = if call.is_named() { 1 } else { taken };
        if call.args.len() > taken && !forgiving && !has_only_keys(call) {
            let extra = Error::new(Fault::Extra).about(argument(call.args.len() - 1), false);
            first.error.get_or_insert(extra.with_figure(taken));
        }
    });
}

/// Whether the only argument is a map that supplies named arguments. Such a map does not have to be
/// used.
fn has_only_keys(call: &Call<'_>) -> bool {
    // Without `json` no argument is a map.
    if !cfg!(feature = "json") {
        return false;
    }
    let has_names = call.config.rules.grammar.has_names || call.config.settings.extensions.names;
    let is_map = &mut |value: Value<'_>| match value {
        Value::Container(Shape::Map) => Ok(()),
        _ => Err(Fault::NoMap),
    };
    has_names && matches!(call.args, [only] if unwrap(only.0.facet(false), false, is_map).is_ok())
}

/// Ends the loop at the first fault that is not forgiven.
struct FirstError<'a> {
    error: Option<Error>,
    source: Option<&'a mut dyn Source>,
    keys: Keys,
}

impl Source for FirstError<'_> {
    fn get(&mut self, request: Request<'_>) -> Result<Option<Value<'_>>, Fault> {
        match &mut self.source {
            Some(source) => source.get(request),
            None => self.keys.get(request),
        }
    }
}

impl Caller for FirstError<'_> {
    /// A forgiving call copies the directive as written and goes on. Too much output, or an error
    /// from the host, ends even a forgiving call.
    fn on_error(
        &mut self,
        out: &mut Out,
        call: &Call<'_>,
        mut error: Error,
        _: usize,
    ) -> ControlFlow<()> {
        if call.config.settings.forgiving && error.fault != Fault::HostFailed {
            match error.fault {
                Fault::Malformed => return ControlFlow::Continue(()),
                Fault::OutputLimit => {}
                _ => out.format_text(&call.format, error.span()),
            }
            if !out.is_past_limit() {
                return ControlFlow::Continue(());
            }
            error.fault = Fault::OutputLimit;
            error = error.with_figure(out.limit());
        }
        self.error = Some(error);
        ControlFlow::Break(())
    }
}
