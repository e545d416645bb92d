//! Formats that arrive at run time.
//!
//! The `engine` walks a format. `deliver` drives it for [`Options`] and `Format`, and `stream` for the
//! macros.

mod data_model;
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
#[cfg(feature = "json")]
mod spread;
mod stream;

pub use data_model::DataModel;
use engine::Call;
#[cfg(feature = "alloc")]
pub use format::Format;
pub use options::Options;
#[cfg(feature = "alloc")]
pub use options::format_dyn;
#[cfg(feature = "alloc")]
pub use piece::{Directive, Piece};
pub(crate) use stream::stream;

/// Runs the call, with the items of a list that the dialect spreads.
fn spread<R>(
    call: &Call<'_>,
    run: impl FnOnce(&Call<'_>) -> Result<R, crate::error::Error>,
) -> Result<R, crate::error::Error> {
    #[cfg(feature = "json")]
    if call.options.rules.grammar.spreads_list {
        return spread::spread(call.args, |args, done| match done {
            Err(fault) if !call.options.forgiving => {
                Err(crate::error::Error::general(crate::error::Cause::Argument(fault, 1)))
            }
            _ => run(&Call { args, ..*call }),
        });
    }
    run(call)
}
