//! Formats that arrive at run time.
//!
//! The `engine` walks a format. `deliver` drives it for [`Options`] and `Format`, and `stream` for the
//! macros.

mod compiled;
mod deliver;
mod destination;
mod engine;
#[cfg(feature = "alloc")]
mod format;
#[cfg(feature = "alloc")]
pub mod functions;
mod hold;
mod like;
mod options;
#[cfg(feature = "alloc")]
mod piece;
mod shortcut;
#[cfg(feature = "json")]
mod spread;
mod stream;

pub(crate) use compiled::{Compiled, Engine};
use engine::Call;
#[cfg(feature = "alloc")]
pub use format::Format;
pub use options::Options;
#[cfg(feature = "alloc")]
pub use options::format_dyn;
#[cfg(feature = "alloc")]
pub use piece::{Directive, Piece};
#[cfg(feature = "json")]
use spread::spread;
pub(crate) use stream::stream;

/// Without `json` there are no lists.
#[cfg(not(feature = "json"))]
fn spread<R>(call: &Call<'_>, run: impl FnOnce(&Call<'_>) -> R) -> R {
    run(call)
}
