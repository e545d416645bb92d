//! Formats that arrive at run time.
//!
//! `walk` is the one loop. `checked` drives it for [`Options`] and `Format`, and `forgiving` for the macros.

mod batch;
mod bind;
mod call;
mod checked;
mod data_model;
mod direct;
pub mod foreign;
pub(crate) mod forgiving;
#[cfg(feature = "alloc")]
mod format;
#[cfg(feature = "alloc")]
pub mod functions;
mod host;
mod keys;
mod like;
#[cfg(feature = "json")]
mod list;
mod measure;
mod options;
mod piece;
mod search;
mod source;
mod spread;
mod typo;
mod walk;

pub(crate) use call::{Call, Config};
pub use data_model::DataModel;
#[cfg(feature = "alloc")]
pub use format::Format;
pub use host::{ArgRequest, ArgSource};
pub use options::Options;
#[cfg(feature = "alloc")]
pub use options::format_dyn;
pub use piece::Directive;
#[cfg(feature = "alloc")]
pub use piece::Piece;
