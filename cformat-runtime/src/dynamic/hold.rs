//! Holds the output of a call back until it is known to have succeeded.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use crate::out::sink::Tally;
use crate::out::{Chunk, Sink};
#[cfg(feature = "alloc")]
use crate::out::{Out, Put};

/// Takes the output that overflows the buffer.
pub(super) struct Hold {
    tally: Tally,
    /// Whether all of it came as text.
    pub(super) only_text: bool,
    /// `None` once it has grown too long. It is then only counted, and made again when it is known to
    /// be within the limit, so that no memory is taken for output that is refused.
    #[cfg(feature = "alloc")]
    pub(super) kept: Option<Kept>,
}

impl Hold {
    pub(super) fn new(tally: Tally) -> Self {
        Self {
            tally,
            only_text: true,
            #[cfg(feature = "alloc")]
            kept: Some(Kept::default()),
        }
    }

    /// What is kept, if `more` bytes of memory can be added to it.
    #[cfg(feature = "alloc")]
    fn with_room(&mut self, more: usize) -> Option<&mut Kept> {
        const MAX_KEPT: usize = 1 << 20;
        self.kept.take_if(|kept| kept.bytes.len() + size_of_val(&kept.runs[..]) + more > MAX_KEPT);
        self.kept.as_mut()
    }
}

impl Sink for Hold {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.tally.write(chunk)?;
        self.only_text &= matches!(chunk, Chunk::Text(_));
        #[cfg(feature = "alloc")]
        if let Some(kept) = self.with_room(chunk.len()) {
            kept.bytes.extend_from_slice(chunk.as_bytes());
        }
        Ok(())
    }

    fn is_text(&self) -> bool {
        self.tally.is_text
    }

    fn take_back(&mut self, count: usize) -> bool {
        #[cfg(feature = "alloc")]
        if let Some(kept) = &mut self.kept {
            kept.take_back(count);
        }
        self.tally.take_back(count)
    }

    fn takes_runs(&self) -> bool {
        true
    }

    fn run(&mut self, ascii: u8, count: usize) -> fmt::Result {
        self.tally.run(ascii, count)?;
        #[cfg(feature = "alloc")]
        if let Some(kept) = self.with_room(size_of::<Run>()) {
            kept.runs.push(Run { at: kept.bytes.len(), ascii, count });
        }
        Ok(())
    }
}

/// Output, with its long padding left unspelled.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub(super) struct Kept {
    bytes: Vec<u8>,
    runs: Vec<Run>,
}

/// Padding that stands after the first `at` bytes.
#[cfg(feature = "alloc")]
struct Run {
    at: usize,
    ascii: u8,
    count: usize,
}

#[cfg(feature = "alloc")]
impl Kept {
    /// All of it, if it is one piece.
    pub(super) fn whole(&self) -> Option<&[u8]> {
        self.runs.is_empty().then_some(&self.bytes)
    }

    pub(super) fn replay(&self, out: &mut Out) {
        let mut done = 0;
        for run in &self.runs {
            out.bytes(&self.bytes[done..run.at]);
            out.fill(run.ascii, run.count);
            done = run.at;
        }
        out.bytes(&self.bytes[done..]);
    }

    /// A directive is taken back whole, so no run is split.
    fn take_back(&mut self, mut count: usize) {
        while let Some(run) = self.runs.pop_if(|run| self.bytes.len() - run.at < count) {
            count = count.saturating_sub(self.bytes.len() - run.at + run.count);
            self.bytes.truncate(run.at);
        }
        self.bytes.take_back(count);
    }
}
