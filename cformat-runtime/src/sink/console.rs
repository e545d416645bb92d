//! The sink of `cprintf!` and `ceprintf!`.

use std::io::IsTerminal;
use std::mem::{self, ManuallyDrop};
use std::string::String;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::vec::Vec;
use std::{fmt, io};

use super::chunk::Chunk;
use super::interface::Sink;
use super::stdout::{self, LongLine};

/// Standard output or standard error. Text goes through `print!`, since a test harness captures nothing else. Bytes
/// that are not UTF-8 go to the stream itself, except that a Windows console gets U+FFFD for them.
pub struct Console {
    pub(crate) stream: Stream,
    /// Held from the first piece on, when the output comes in several.
    lock: ManuallyDrop<Option<Lock>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Stream {
    Stdout,
    Stderr,
}

enum Lock {
    Stdout(LongLine),
    Stderr(io::StderrLock<'static>),
}

impl Console {
    #[inline]
    pub(crate) fn new(stream: Stream) -> Self {
        Self { stream, lock: ManuallyDrop::new(None) }
    }
}

impl Stream {
    /// Prints all the output of a call. False if that is not text, and so has to go through a [`Console`].
    // In a real call, `whole` would be copied through memory, and the processor would stall on that.
    #[inline(always)]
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

    /// The first bytes of a character that a Windows console cannot be given yet. When a program prints UTF-8 byte by
    /// byte with `%c`, the rest comes in later calls.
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

impl Lock {
    #[inline]
    fn is_terminal(&self) -> bool {
        match self {
            Self::Stdout(line) => line.0.is_terminal(),
            Self::Stderr(stream) => stream.is_terminal(),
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
            Stream::Stdout => Lock::Stdout(LongLine::new()),
            Stream::Stderr => {
                stdout::before_stderr();
                Lock::Stderr(io::stderr().lock())
            }
        });
        let bytes = chunk.as_bytes();
        if matches!(lock, Lock::Stdout(_)) && stdout::collect(bytes) {
            return Ok(());
        }
        let (written, name) = match (str::from_utf8(bytes), lock) {
            (Ok(text), _) => {
                self.stream.print_now(text);
                return Ok(());
            }
            (_, lock) if cfg!(windows) && lock.is_terminal() => {
                let text = decode(&mut self.stream.unfinished(), bytes);
                self.stream.send(&text);
                return Ok(());
            }
            (_, Lock::Stdout(line)) => (io::Write::write_all(&mut line.0, bytes), "stdout"),
            (_, Lock::Stderr(stream)) => (io::Write::write_all(stream, bytes), "stderr"),
        };
        written.map_err(|error| panic!("failed printing to {name}: {error}"))
    }

    fn release(&mut self) {
        *self.lock = None;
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
