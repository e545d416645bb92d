//! The sink of `cprintf!` and `ceprintf!`.

use std::io::{self, IsTerminal, Write};
use std::mem;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fmt, string::String, vec::Vec};

use super::chunk::Chunk;
use super::interface::Sink;
use super::stdout::{self, LongLine};

/// Standard output or standard error. Text goes through `print!`, which a test harness captures.
/// Bytes that are not UTF-8 go to the stream itself, but a Windows console gets U+FFFD for them.
pub struct Console {
    pub(crate) stream: Stream,
    /// Held from the first piece on, when the output comes in several.
    lock: Option<Held>,
}

#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Stdout,
    Stderr,
}

enum Held {
    Stdout(LongLine),
    Stderr(io::StderrLock<'static>),
}

impl Console {
    #[inline]
    pub(crate) fn new(stream: Stream) -> Self {
        Self { stream, lock: None }
    }
}

impl Stream {
    /// Prints all the output of a call. False if it is not text, and so needs a [`Console`].
    #[inline]
    pub(crate) fn print(self, whole: Chunk<'_>) -> bool {
        match self {
            Self::Stdout if stdout::collect(whole.as_bytes()) => return true,
            Self::Stdout => {}
            Self::Stderr => stdout::before_stderr(),
        }
        let Chunk::Text(text) = whole else { return false };
        self.print_now(text);
        true
    }

    #[inline]
    fn print_now(self, text: &str) {
        if cfg!(windows) && !text.is_empty() && !mem::take(&mut *self.unfinished()).is_empty() {
            self.send("\u{fffd}");
        }
        self.send(text);
    }

    /// Prints bytes that may not be UTF-8. `locked` is this stream, under its lock.
    fn print_bytes(self, locked: &mut (impl Write + IsTerminal), bytes: &[u8]) {
        if let Ok(text) = str::from_utf8(bytes) {
            self.print_now(text);
        } else if cfg!(windows) && locked.is_terminal() {
            let text = decode(&mut self.unfinished(), bytes);
            self.send(&text);
        } else if let Err(error) = locked.write_all(bytes) {
            panic!("failed printing to {}: {error}", ["stdout", "stderr"][self as usize]);
        }
    }

    /// The first bytes of a character that a Windows console cannot be given yet. When a program
    /// prints UTF-8 byte by byte with `%c`, the rest comes in later calls.
    #[inline]
    fn unfinished(self) -> MutexGuard<'static, Vec<u8>> {
        static BYTES: [Mutex<Vec<u8>>; 2] = [const { Mutex::new(Vec::new()) }; 2];
        BYTES[self as usize].lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    fn send(self, text: &str) {
        match self {
            Stream::Stdout => std::print!("{text}"),
            Stream::Stderr => std::eprint!("{text}"),
        }
    }
}

/// The text of `unfinished` and then `bytes`, with U+FFFD for what is not UTF-8. A character whose
/// end has yet to come is left in `unfinished`.
#[inline]
fn decode(unfinished: &mut Vec<u8>, bytes: &[u8]) -> String {
    let mut all = mem::take(unfinished);
    all.extend(bytes);
    let last = all.utf8_chunks().last().map_or(&[][..], |part| part.invalid());
    if str::from_utf8(last).is_err_and(|error| error.error_len().is_none()) {
        *unfinished = all.split_off(all.len() - last.len());
    }
    String::from_utf8_lossy(&all).into()
}

impl Sink for Console {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        let lock = self.lock.get_or_insert_with(|| match self.stream {
            Stream::Stdout => Held::Stdout(LongLine::new()),
            Stream::Stderr => {
                stdout::before_stderr();
                Held::Stderr(io::stderr().lock())
            }
        });
        match lock {
            Held::Stdout(_) if stdout::collect(chunk.as_bytes()) => {}
            Held::Stdout(line) => self.stream.print_bytes(&mut line.0, chunk.as_bytes()),
            Held::Stderr(lock) => self.stream.print_bytes(lock, chunk.as_bytes()),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::{String, Vec, decode};

    #[test]
    fn a_console_gets_the_lossy_text_wherever_the_bytes_are_cut() {
        let bytes = b"\xc8\n\xc3\xa9\xf0\x9f\x98\x80\xed\xa0\x80\xe2\x82\xff\x80\xe2\x82\xac\xff";
        for size in 1..=bytes.len() {
            let mut unfinished = Vec::new();
            let text: String =
                bytes.chunks(size).map(|part| decode(&mut unfinished, part)).collect();
            assert_eq!((text, unfinished), (String::from_utf8_lossy(bytes).into(), Vec::new()));
        }
    }
}
