//! Formats that arrive at run time.

mod compiled;
mod deliver;
mod engine;
#[cfg(feature = "alloc")]
mod format;
#[cfg(feature = "alloc")]
pub mod functions;
mod like;
mod options;
mod shortcut;
#[cfg(feature = "json")]
mod spread;

pub(crate) use compiled::{Compiled, Engine};
pub(crate) use engine::{Call, Mode};
#[cfg(feature = "alloc")]
pub use format::{Directive, Format, Piece};
pub(crate) use like::fits;
pub use options::Options;
#[cfg(feature = "alloc")]
pub use options::format_dyn;
