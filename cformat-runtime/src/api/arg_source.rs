//! The interface of interpreters and template engines, which give each argument when it is asked
//! for.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;

use super::arg_request::ArgRequest;
#[cfg(feature = "alloc")]
use super::format::Format;
use super::options::Options;
use crate::engine::source::{Request, Source};
use crate::engine::strict::Strict;
use crate::error::Error;
use crate::fault::Fault;
use crate::sink::Chunk;
use crate::value::{Arg, Value};

/// Gives the arguments of a format one at a time, so that none has to be converted beforehand.
///
/// It is asked once for each use of an argument, in the order of the format: width, precision,
/// value. The answer may borrow from the source, for example from a scratch buffer. Without the
/// feature `alloc`, a call whose output is longer than 512 bytes asks for every argument twice.
///
/// # Examples
/// ```
/// use cformat::{Arg, ArgRequest, ArgSource, Error, Options};
///
/// /// The squares, and how many of them a format has taken.
/// struct Squares(usize);
///
/// impl ArgSource for Squares {
///     type Error = Error;
///
///     fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Error> {
///         let number = request.position().map_or(0, |position| position + 1);
///         self.0 = self.0.max(number);
///         Ok(Some(Arg::from(number * number)))
///     }
/// }
///
/// let mut squares = Squares(0);
/// assert_eq!(Options::new().format_with("%d %.1f %#x", &mut squares)?, "1 4.0 0x9");
/// assert_eq!(squares.0, 3);
/// # Ok::<(), Error>(())
/// ```
pub trait ArgSource {
    /// The error type of the calls that use this source. An error from [`get`](Self::get) ends even
    /// a forgiving call. It is returned unchanged, and nothing is written.
    type Error: From<Error>;

    /// The argument, or `None` if it is missing.
    ///
    /// # Errors
    /// Any error of the host's choosing.
    fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Self::Error>;
}

impl<S: ArgSource + ?Sized> ArgSource for &mut S {
    type Error = S::Error;

    fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, S::Error> {
        S::get(self, request)
    }
}

/// Adapts an `ArgSource` to `engine::run`, and keeps the source's error until formatting has ended.
struct Host<'a, S: ArgSource + ?Sized> {
    source: &'a mut S,
    error: Option<S::Error>,
}

impl<S: ArgSource + ?Sized> Source for Host<'_, S> {
    fn get(&mut self, request: Request<'_>) -> Result<Option<Value<'_>>, Fault> {
        match self.source.get(ArgRequest(request)) {
            Ok(arg) => Ok(arg.map(|arg| arg.0)),
            Err(error) => {
                self.error = Some(error);
                Err(Fault::HostFailed)
            }
        }
    }
}

/// Makes `call` with the arguments of `source`.
fn hosted<S: ArgSource + ?Sized, R>(
    call: Strict<'_>,
    source: &mut S,
    finish: impl FnOnce(&mut Strict<'_>) -> Result<R, Error>,
) -> Result<R, S::Error> {
    let mut host = Host { source, error: None };
    let Strict { call, steps, max_output, .. } = call;
    let done = finish(&mut Strict { call, steps, max_output, source: Some(&mut host) });
    done.map_err(|error| host.error.unwrap_or_else(|| error.into()))
}

/// The calls whose arguments come from an [`ArgSource`]. They fail with the source's errors, and
/// with those listed for [`Options`].
impl Options {
    /// As [`format`](Self::format), with the arguments of `source`.
    #[cfg(feature = "alloc")]
    pub fn format_with<S: ArgSource + ?Sized>(
        &self,
        format: &str,
        source: &mut S,
    ) -> Result<String, S::Error> {
        hosted(self.call(Chunk::Text(format), &[]), source, |call| call.format())
    }

    /// As [`format_bytes`](Self::format_bytes), with the arguments of `source`.
    #[cfg(feature = "alloc")]
    pub fn format_bytes_with<S: ArgSource + ?Sized>(
        &self,
        format: impl AsRef<[u8]>,
        source: &mut S,
    ) -> Result<Vec<u8>, S::Error> {
        hosted(self.call(Chunk::Bytes(format.as_ref()), &[]), source, |call| call.format_bytes())
    }

    /// As [`write`](Self::write), with the arguments of `source`.
    pub fn write_with<W: fmt::Write + ?Sized, S: ArgSource + ?Sized>(
        &self,
        writer: &mut W,
        format: &str,
        source: &mut S,
    ) -> Result<(), S::Error> {
        hosted(self.call(Chunk::Text(format), &[]), source, |call| call.write(writer))
    }

    /// As [`write_io`](Self::write_io), with the arguments of `source`.
    #[cfg(feature = "std")]
    pub fn write_io_with<W: std::io::Write + ?Sized, S: ArgSource + ?Sized>(
        &self,
        writer: &mut W,
        format: impl AsRef<[u8]>,
        source: &mut S,
    ) -> Result<usize, S::Error> {
        hosted(self.call(Chunk::Bytes(format.as_ref()), &[]), source, |call| call.write_io(writer))
    }
}

/// The calls whose arguments come from an [`ArgSource`]. They fail with the source's errors, and
/// with those listed for [`Options`].
#[cfg(feature = "alloc")]
impl Format {
    /// As [`format`](Self::format), with the arguments of `source`.
    pub fn format_with<S: ArgSource + ?Sized>(&self, source: &mut S) -> Result<String, S::Error> {
        hosted(self.call(&[]), source, |call| call.format())
    }

    /// As [`format_bytes`](Self::format_bytes), with the arguments of `source`.
    pub fn format_bytes_with<S: ArgSource + ?Sized>(
        &self,
        source: &mut S,
    ) -> Result<Vec<u8>, S::Error> {
        hosted(self.call(&[]), source, |call| call.format_bytes())
    }

    /// As [`write`](Self::write), with the arguments of `source`.
    pub fn write_with<W: fmt::Write + ?Sized, S: ArgSource + ?Sized>(
        &self,
        writer: &mut W,
        source: &mut S,
    ) -> Result<(), S::Error> {
        hosted(self.call(&[]), source, |call| call.write(writer))
    }

    /// As [`write_io`](Self::write_io), with the arguments of `source`.
    #[cfg(feature = "std")]
    pub fn write_io_with<W: std::io::Write + ?Sized, S: ArgSource + ?Sized>(
        &self,
        writer: &mut W,
        source: &mut S,
    ) -> Result<usize, S::Error> {
        hosted(self.call(&[]), source, |call| call.write_io(writer))
    }
}
