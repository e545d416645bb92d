//! The public methods that format a `va_list`, one for each destination.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::ffi::{c_char, c_int};
use core::fmt;

use cformat_runtime::Error;
use cformat_runtime::for_ffi::{Chunk, Fault, Sink};

use super::abi::VaList;
use super::error::Blame;
use super::options::Options;
use super::run::run;
use super::sinks::{CBuffer, Lossy};
use crate::common::string::string;

impl Options {
    /// [`vsnprintf`](crate::vsnprintf) with these options. Output past `INT_MAX` is an error.
    ///
    /// # Safety
    /// As for the function of this name.
    #[inline]
    pub unsafe fn vsnprintf(
        &self,
        buffer: *mut c_char,
        size: usize,
        format: *const c_char,
        args: VaList,
    ) -> c_int {
        // SAFETY: the caller vouches for every parameter.
        unsafe { self.fill::<true>(buffer.cast(), size, format, args) }
    }

    /// [`vsnprintf_integers`](crate::vsnprintf_integers) with these options.
    ///
    /// # Safety
    /// As for the function of this name.
    #[inline]
    pub unsafe fn vsnprintf_integers(
        &self,
        buffer: *mut c_char,
        size: usize,
        format: *const c_char,
        args: VaList,
    ) -> c_int {
        // SAFETY: the caller vouches for every parameter.
        unsafe { self.fill::<false>(buffer.cast(), size, format, args) }
    }

    /// Fills a C buffer. Without `FLOATS`, no code for floats is linked.
    ///
    /// # Safety
    /// As for [`vsnprintf`](crate::vsnprintf).
    unsafe fn fill<const FLOATS: bool>(
        &self,
        buffer: *mut u8,
        size: usize,
        format: *const c_char,
        args: VaList,
    ) -> c_int {
        if size > 0 && buffer.is_null() {
            return -1;
        }
        let max_output = self.max_output.min(c_int::MAX as usize);
        // SAFETY: the caller vouches for the buffer, the format and the list. The sink leaves a
        // byte for the NUL.
        unsafe {
            let mut sink = CBuffer::new(buffer, size.saturating_sub(1));
            let len = if format.is_null() {
                None
            } else {
                run::<FLOATS>(
                    self,
                    max_output,
                    string(format, None),
                    args,
                    &mut None,
                    &mut sink,
                    &mut Blame::default(),
                )
                .ok()
            };
            if size > 0 {
                if len.is_some() { sink.end() } else { buffer }.write(0);
            }
            len.map_or(-1, |len| len as c_int)
        }
    }

    /// The output as raw bytes.
    ///
    /// # Safety
    /// [The contract](crate#the-contract) holds.
    #[cfg(feature = "alloc")]
    pub unsafe fn format_bytes(
        &self,
        format: *const c_char,
        args: VaList,
    ) -> Result<Vec<u8>, Error> {
        let mut sink = super::sinks::Growing(Vec::new());
        // SAFETY: the caller vouches for every parameter.
        unsafe { self.send(format, args, &mut None, &mut sink) }?;
        Ok(sink.0)
    }

    /// The output as a `String`, with U+FFFD for what is not UTF-8.
    ///
    /// # Safety
    /// [The contract](crate#the-contract) holds.
    #[cfg(feature = "alloc")]
    pub unsafe fn format(&self, format: *const c_char, args: VaList) -> Result<String, Error> {
        // SAFETY: the caller vouches for every parameter.
        let bytes = unsafe { self.format_bytes(format, args) }?;
        Ok(String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into()))
    }

    /// Writes the output as text, with U+FFFD for what is not UTF-8. It needs no heap: output of
    /// more than 256 bytes is made twice, the first time only to check for errors.
    ///
    /// # Safety
    /// [The contract](crate#the-contract) holds.
    pub unsafe fn write<W: fmt::Write + ?Sized>(
        &self,
        mut writer: &mut W,
        format: *const c_char,
        args: VaList,
    ) -> Result<(), Error> {
        let mut line = [0; 256];
        let mut errno = None;
        let mut text = Lossy::new(&mut writer);
        // SAFETY: the caller vouches for the format and the list, and `line` has the size that the
        // sink is given.
        let done = unsafe {
            let mut first = CBuffer::new(line.as_mut_ptr(), size_of_val(&line));
            let len = self.send(format, args, &mut errno, &mut first)?;
            match line.get(..len) {
                Some(whole) => text.write(Chunk::Bytes(whole)),
                None => self.send(format, args, &mut errno, &mut text).map(|_| Ok(()))?,
            }
        };
        done.and_then(|()| text.finish()).map_err(|_| Error::new(Fault::Write))
    }

    /// Writes the output with one `write_all`, and returns its length. A `Vec<u8>` is such a
    /// writer.
    ///
    /// # Safety
    /// [The contract](crate#the-contract) holds.
    #[cfg(feature = "std")]
    pub unsafe fn write_io<W: std::io::Write + ?Sized>(
        &self,
        writer: &mut W,
        format: *const c_char,
        args: VaList,
    ) -> Result<usize, Error> {
        // SAFETY: the caller vouches for every parameter.
        let bytes = unsafe { self.format_bytes(format, args) }?;
        writer.write_all(&bytes).map_err(Error::io)?;
        Ok(bytes.len())
    }

    /// Formats into `sink`, for all the methods that return an [`Error`].
    ///
    /// # Safety
    /// [The contract](crate#the-contract) holds.
    #[inline(never)]
    unsafe fn send(
        &self,
        format: *const c_char,
        args: VaList,
        errno: &mut Option<i32>,
        sink: &mut dyn Sink,
    ) -> Result<usize, Error> {
        if format.is_null() {
            return Err(Error::new(Fault::NullFormat));
        }
        // SAFETY: the caller vouches for the format and the list.
        unsafe {
            let format = string(format, None);
            let mut blame = Blame::default();
            run::<true>(self, self.max_output, format, args, errno, sink, &mut blame)
                .map_err(|fault| blame.explain(fault, format, self))
        }
    }
}
