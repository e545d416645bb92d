//! Formats that arrive at run time.
//!
//! `walk` is the one loop. `checked` drives it for [`Options`] and `Format`, and `forgiving` for the macros.

mod bind;
mod call;
mod checked;
mod data_model;
mod direct;
pub(crate) mod forgiving;
#[cfg(feature = "alloc")]
mod format;
#[cfg(feature = "alloc")]
pub mod functions;
mod like;
#[cfg(feature = "json")]
mod list;
mod measure;
mod options;
#[cfg(feature = "alloc")]
mod piece;
mod source;
mod spread;
mod typo;
mod walk;

pub(crate) use call::{Call, Config};
pub use data_model::DataModel;
#[cfg(feature = "alloc")]
pub use format::Format;
pub use options::Options;
#[cfg(feature = "alloc")]
pub use options::format_dyn;
#[cfg(feature = "alloc")]
pub use piece::{Directive, Piece};
