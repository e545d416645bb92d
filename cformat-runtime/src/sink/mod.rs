//! Where output goes. Every renderer writes to a `Buffer`, which hands its contents to a `Sink`.

mod ascii;
mod buffer;
mod chunk;
#[cfg(feature = "std")]
pub(crate) mod console;
mod interface;
#[cfg(feature = "alloc")]
pub(crate) mod pending;
#[cfg(feature = "std")]
pub(crate) mod stdout;
pub(crate) mod text_buffer;
pub(crate) mod writers;

pub(crate) use ascii::{Ascii, MAX_FILL, Scratch, Word, ZEROS};
pub(crate) use buffer::SPARE;
pub use buffer::{AVOID_BRANCHES, Buffer, Out, storage};
pub use chunk::Chunk;
pub(crate) use interface::Discard;
pub use interface::Sink;
