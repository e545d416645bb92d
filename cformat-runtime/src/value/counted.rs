//! Counts the text that a `Display` or a tree gives as it is read.

use core::cell::Cell;
use core::fmt::{self, Display, Write};

use super::variants::{Events, Shape, Tree, Value};
use crate::fault::Done;
use crate::notation::Notation;
use crate::sink::{Chunk, Out};

/// Adds to `len` the length of the text that passes through `inner`.
pub(crate) struct Counted<'a, T> {
    pub(crate) inner: T,
    pub(crate) len: &'a Cell<usize>,
}

impl<T> Counted<'_, T> {
    fn count(&self, len: usize) {
        self.len.set(self.len.get().saturating_add(len));
    }
}

impl Display for Counted<'_, &dyn Display> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Counted { inner: f, len: self.len }, "{}", self.inner)
    }
}

impl Write for Counted<'_, &mut fmt::Formatter<'_>> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.count(text.len());
        self.inner.write_str(text)
    }
}

impl Tree for Counted<'_, &dyn Tree> {
    fn walk(&self, events: &mut dyn Events) -> Done {
        self.inner.walk(&mut Counted { inner: events, len: self.len })
    }

    fn write(&self, out: &mut Out, notation: &Notation, indent: usize) -> Done {
        self.inner.write(out, notation, indent)
    }
}

impl Events for Counted<'_, &mut dyn Events> {
    fn scalar(&mut self, value: Value<'_>) -> Done {
        self.count(value.chunk().map_or(0, Chunk::len));
        self.inner.scalar(value)
    }

    fn key(&mut self, key: Value<'_>) -> Done {
        self.inner.key(key)
    }

    fn open(&mut self, shape: Shape) -> Done {
        self.inner.open(shape)
    }

    fn close(&mut self, shape: Shape) -> Done {
        self.inner.close(shape)
    }

    fn verbatim(&mut self, text: Value<'_>) -> Done {
        self.inner.verbatim(text)
    }

    #[cfg(feature = "json")]
    fn json(&mut self, json: &str) -> Done {
        self.count(json.len());
        self.inner.json(json)
    }
}
