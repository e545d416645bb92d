//! The calls of [`Options`](super::Options) and `Format`: a fault is an error unless it is forgiven, and
//! output reaches the destination only once the whole call has succeeded.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::fmt;

use super::source::Arguments;
use super::spread::spread;
use super::walk::{Call, Stop, Walk, check_limit};
use crate::error::{Cause, Error};
use crate::fault::Fault;
#[cfg(feature = "alloc")]
use crate::sink::pending::PendingOutput;
use crate::sink::{Buffer, Chunk, Out, storage};
use crate::value::Arg;

/// A call with its arguments and its limit.
pub(super) struct Checked<'a> {
    pub(super) call: Call<'a>,
    pub(super) args: &'a [Arg<'a>],
    pub(super) max_output: usize,
}

impl Checked<'_> {
    #[inline(always)]
    fn run(&self, out: &mut Out) -> Result<(), Error> {
        out.set_limit(self.max_output);
        if self.call.rules.counts_arguments {
            return self.run_counted(out);
        }
        walk(out, &self.call, &mut Arguments::Slice(self.args))
    }

    /// For a dialect in which a list may be the arguments, and each must be used.
    #[cold]
    fn run_counted(&self, out: &mut Out) -> Result<(), Error> {
        let Self { call, .. } = self;
        spread(call.rules, self.args, |args, listed| {
            if call.settings.forgiving {
                return walk(out, call, &mut Arguments::Slice(args));
            }
            listed.map_err(|fault| Error::general(Cause::Argument(fault, 1)))?;
            walk(out, call, &mut Arguments::Slice(args))?;
            let taken = call.parser().flatten().map(|parsed| parsed.entry.uses().count()).sum();
            match args.len() {
                given if given > taken => Err(Error::general(Cause::Extra { taken, given })),
                _ => Ok(()),
            }
        })
    }

    /// Hands the whole output to `short` if it fits the buffer, and else to `long`.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn finish<R>(&self, is_text: bool, then: impl FnOnce(Output<'_>) -> R) -> Result<R, Error> {
        let mut storage = storage();
        let mut out = Buffer::new(&mut storage, is_text, PendingOutput::default());
        self.run(&mut out)?;
        Ok(then(match out.whole() {
            Some((whole, _)) => Output::Short(whole),
            None => {
                let _ = out.flush();
                Output::Long(out.sink.take())
            }
        }))
    }

    #[cfg(feature = "alloc")]
    pub(super) fn format(&self) -> Result<String, Error> {
        self.finish(true, |output| output.text().into_owned())
    }

    #[cfg(feature = "alloc")]
    pub(super) fn format_bytes(&self) -> Result<Vec<u8>, Error> {
        self.finish(false, |output| output.bytes().into_owned())
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn write<W: fmt::Write + ?Sized>(&self, writer: &mut W) -> Result<(), Error> {
        self.finish(true, |output| writer.write_str(&output.text()))?.map_err(refused)
    }

    /// With no heap to hold it, output that overflows the buffer is made a second time.
    #[cfg(not(feature = "alloc"))]
    pub(super) fn write<W: fmt::Write + ?Sized>(&self, writer: &mut W) -> Result<(), Error> {
        use crate::sink::writers::FmtWriter;
        use crate::sink::{Discard, Sink};

        let (mut storage, mut writer) = (storage(), FmtWriter::<_, true>(writer));
        let mut out = Buffer::new(&mut storage, true, Discard);
        self.run(&mut out)?;
        if let Some((whole @ Chunk::Text(_), _)) = out.whole() {
            return writer.write(whole).map_err(refused);
        }
        let mut out = Buffer::new(&mut storage, true, writer);
        self.run(&mut out)?;
        out.flush().map_err(refused)
    }

    /// The output is one `write_all`, during which a shared stream such as `Stdout` stays locked.
    #[cfg(feature = "std")]
    pub(super) fn write_io<W: std::io::Write + ?Sized>(
        &self,
        writer: &mut W,
    ) -> Result<usize, Error> {
        let written = self.finish(false, |output| {
            let bytes = output.bytes();
            writer.write_all(&bytes).map(|()| bytes.len())
        })?;
        written.map_err(|error| Error::general(Cause::Io(error.into())))
    }
}

#[inline(always)]
fn walk(out: &mut Out, call: &Call<'_>, args: &mut Arguments<'_>) -> Result<(), Error> {
    let mut walk = Walk::new(call, out);
    while let Err(stop) = walk.run(out, args) {
        forgive(out, call, stop).map_err(|stop| Error::new(stop.cause, call.format, stop.span))?;
    }
    Ok(())
}

/// A forgiving call copies the directive. Too much output is an error even there.
#[cold]
fn forgive(out: &mut Out, call: &Call<'_>, stop: Stop) -> Result<(), Stop> {
    match stop.cause {
        Cause::Limit(Fault::OutputLimit, _) => Err(stop),
        _ if !call.settings.forgiving => Err(stop),
        Cause::Malformed(_) => Ok(()),
        _ => {
            out.format_text(call.format.slice(stop.span.clone()));
            check_limit(out, stop.span, stop.mark)
        }
    }
}

fn refused(_: fmt::Error) -> Error {
    Error::general(Cause::Write)
}

/// The output of a call that has succeeded.
#[cfg(feature = "alloc")]
enum Output<'a> {
    Short(Chunk<'a>),
    Long(Vec<u8>),
}

#[cfg(feature = "alloc")]
impl<'a> Output<'a> {
    /// For the output of a buffer for text, which is UTF-8.
    #[inline]
    fn text(self) -> Cow<'a, str> {
        match self {
            Self::Short(Chunk::Text(text)) => text.into(),
            _ => String::from_utf8(self.bytes().into_owned()).unwrap_or_default().into(),
        }
    }

    #[inline]
    fn bytes(self) -> Cow<'a, [u8]> {
        match self {
            Self::Short(chunk) => chunk.as_bytes().into(),
            Self::Long(bytes) => bytes.into(),
        }
    }
}
