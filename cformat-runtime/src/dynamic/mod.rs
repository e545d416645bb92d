//! Formats that arrive at run time.

mod deliver;
mod engine;
#[cfg(feature = "alloc")]
mod format;
#[cfg(feature = "alloc")]
pub mod functions;
mod like;
mod options;
#[cfg(feature = "json")]
mod spread;

pub(crate) use engine::{Call, Engine, Mode};
#[cfg(feature = "alloc")]
pub use format::{Directive, Format, Piece};
pub(crate) use like::fits;
pub use options::Options;
#[cfg(feature = "alloc")]
pub use options::format_dyn;
