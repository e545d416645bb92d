//! The public types and functions of run-time formats, a file for each.

mod arg_request;
mod arg_source;
mod data_model;
mod directive;
#[cfg(feature = "alloc")]
mod format;
#[cfg(feature = "alloc")]
mod one_directive;
mod options;
mod part;
#[cfg(feature = "alloc")]
mod piece;
#[cfg(feature = "alloc")]
pub mod samizdat;
#[cfg(feature = "json")]
mod stored;
#[cfg(feature = "alloc")]
pub mod ucode;

pub use arg_request::ArgRequest;
pub use arg_source::ArgSource;
pub use data_model::DataModel;
pub use directive::Directive;
pub use options::Options;
pub use part::Part;
#[cfg(feature = "alloc")]
pub use {format::Format, options::format_dyn, piece::Piece};
