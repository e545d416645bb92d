//! What the macros' output calls. Only `args!` is public API.
//!
//! `cformat!("n = %05d\n", x)` becomes, in outline:
//!
//! ```text
//! match (&x,) { args => string(
//!     "<header>n = %05d<trailer>",
//!     &mut [Integers(args.0).field::<Shaped<c, SHAPE>, letter::d, Nth1>(&args.0)],
//!     "\n",
//! ) }
//! ```
//!
//! The first string is the static table, and the second is the last text. Each field prints the
//! text and the directive at the start of the table, and returns what follows them.

mod args;
mod constant;
mod destinations;
mod directive;
mod field;
mod forgiving;
mod methods;
mod typed;
mod window;
mod write;

pub use constant::{Constant, Kept, count_percents, evaluated};
pub use destinations::*;
pub use directive::*;
#[cfg(feature = "alloc")]
pub use field::print_constant_fields;
pub use field::{AnyField, Child, Fields, Table, print_fields};
pub use forgiving::{interpreted, original};
pub use write::*;

pub use crate::convert::errno::errno;
pub use crate::dialect::named::*;
use crate::locale::Locale;
pub use crate::typecheck::any_argument::{Keep, Peel, may_be_bytes};
pub use crate::typecheck::attempts::{Args, ArgumentList};
pub use crate::typecheck::probe::probe;
pub use crate::typecheck::{messages::*, sets::*};
pub use crate::value::Arg;

/// The locale of a call without `locale =`.
pub const LOCALE: &Locale = &Locale::DEFAULT;
