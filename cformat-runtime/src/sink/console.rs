//! The sink of `cprintf!` and `ceprintf!`.

use std::mem::ManuallyDrop;
use std::{fmt, io};

use super::chunk::Chunk;
use super::interface::Sink;

/// Standard output or standard error. Text goes through `print!`, the only way that a test harness
/// captures; other bytes go to the stream itself.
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
    Stdout(io::StdoutLock<'static>),
    Stderr(io::StderrLock<'static>),
}

impl Console {
    #[inline]
    pub(crate) fn new(stream: Stream) -> Self {
        Self { stream, lock: ManuallyDrop::new(None) }
    }
}

impl Stream {
    #[inline]
    pub(crate) fn print(self, text: &str) {
        match self {
            Stream::Stdout => std::print!("{text}"),
            Stream::Stderr => std::eprint!("{text}"),
        }
    }
}

impl Sink for Console {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        let lock = self.lock.get_or_insert_with(|| match self.stream {
            Stream::Stdout => Lock::Stdout(io::stdout().lock()),
            Stream::Stderr => Lock::Stderr(io::stderr().lock()),
        });
        let bytes = chunk.as_bytes();
        let (written, name) = match (str::from_utf8(bytes), lock) {
            (Ok(text), _) => {
                self.stream.print(text);
                return Ok(());
            }
            (_, Lock::Stdout(stream)) => (io::Write::write_all(stream, bytes), "stdout"),
            (_, Lock::Stderr(stream)) => (io::Write::write_all(stream, bytes), "stderr"),
        };
        written.map_err(|error| panic!("failed printing to {name}: {error}"))
    }

    fn release(&mut self) {
        *self.lock = None;
    }
}
