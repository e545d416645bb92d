//! Where output goes: one buffer type for every renderer, and the sinks behind it.

mod append;
// Firmware that asks for `small` cannot spare the stack for a buffer.
#[cfg_attr(all(feature = "small", not(feature = "std")), path = "unbuffered.rs")]
mod buffer;
mod chunk;
#[cfg(feature = "std")]
pub mod console;
mod put;
pub mod sink;

pub use buffer::Buffer;
#[cfg(feature = "alloc")]
pub use buffer::Lender;
pub use chunk::Chunk;
pub(crate) use put::{MAX_FILL, Put, Scratch, Word};
pub use sink::Sink;

/// The buffer as renderers see it, so that they are compiled once and not once per sink.
pub type Out<'a> = Buffer<dyn Sink + 'a>;
