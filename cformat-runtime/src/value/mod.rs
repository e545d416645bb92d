//! Arguments: what they hold, and how Rust's types become one.

mod arg;
mod argument;
pub(crate) mod c_str;
#[cfg(feature = "unicode-width")]
pub(crate) mod columns;
pub(crate) mod counted;
pub(crate) mod decimal;
mod guards;
#[cfg(feature = "json")]
pub(crate) mod raw_json;
mod variants;

pub use arg::Arg;
pub use argument::{Argument, kind};
#[cfg(feature = "json")]
pub use variants::DisplayedArgument;
pub use variants::{Events, Reading, Shape, Tree, Value};
