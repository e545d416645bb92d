//! Holds the output of a call back until the call is known to have succeeded.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use super::chunk::Chunk;
use super::interface::Sink;

/// Output that has overflowed its buffer. Long padding is stored only as a count, so a format whose
/// widths pass the limit is refused before memory is allocated for them.
#[derive(Default)]
pub(crate) struct PendingOutput {
    bytes: Vec<u8>,
    paddings: Vec<Padding>,
}

/// A run of `count` copies of `ascii`, which belongs after the first `at` bytes.
struct Padding {
    at: usize,
    ascii: u8,
    count: usize,
}

impl PendingOutput {
    /// The whole output, with the padding expanded.
    pub(crate) fn into_bytes(self) -> Vec<u8> {
        if self.paddings.is_empty() {
            return self.bytes;
        }
        let padding: usize = self.paddings.iter().map(|padding| padding.count).sum();
        let mut whole = Vec::with_capacity(self.bytes.len() + padding);
        let mut done = 0;
        for &Padding { at, ascii, count } in &self.paddings {
            whole.extend_from_slice(self.bytes.get(done..at).unwrap_or(&[]));
            whole.resize(whole.len() + count, ascii);
            done = at;
        }
        whole.extend_from_slice(self.bytes.get(done..).unwrap_or(&[]));
        whole
    }
}

/// Most calls never overflow their buffer, and then this sink costs only a null pointer.
impl Sink for Option<Box<PendingOutput>> {
    fn write(&mut self, chunk: Chunk<'_>) -> fmt::Result {
        self.get_or_insert_default().bytes.extend_from_slice(chunk.as_bytes());
        Ok(())
    }

    fn pad(&mut self, ascii: u8, count: usize) -> bool {
        let PendingOutput { bytes, paddings } = &mut **self.get_or_insert_default();
        paddings.push(Padding { at: bytes.len(), ascii, count });
        true
    }

    /// `engine::run` takes back only whole directives, so a run of padding is never split.
    fn take_back(&mut self, mut count: usize) -> bool {
        let PendingOutput { bytes, paddings } = &mut **self.get_or_insert_default();
        while let Some(last) = paddings.pop_if(|last| bytes.len() - last.at < count) {
            count = count.saturating_sub(bytes.len() - last.at + last.count);
            bytes.truncate(last.at);
        }
        bytes.truncate(bytes.len().saturating_sub(count));
        true
    }
}
