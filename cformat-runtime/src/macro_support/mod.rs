//! What the macros' output calls. Only `args!` is public API.
//!
//! `cformat!("n = %05d\n", x)` becomes, in outline:
//!
//! ```text
//! match (&x,) { args => match string(&mut storage()) { ref mut out => {
//!     let rest = "<header>n = %05d";
//!     let rest = Integers(args.0).put::<Shaped<c, SHAPE>, part::d, Nth1>(args.0, out, rest);
//!     out.finish("\n")
//! }}}
//! ```
//!
//! The string is the static table. Each typed call prints the text and the directive at its start, and
//! returns what follows them.

mod args;
mod constant;
mod destinations;
mod directive;
mod forgiving;
mod methods;
mod window;
mod write;

pub use cformat_syntax::{Visible, dialect};
pub use constant::{Constant, checked, print_constant};
pub use destinations::*;
pub use directive::*;
pub use forgiving::{FormatText, print_checked, print_forgiving, print_like};
pub use window::{window, window_for_numbers};
pub use write::*;

pub use crate::convert::errno::errno;
pub use crate::dialect::named::*;
use crate::locale::Locale;
pub use crate::sink::{Out, storage};
pub use crate::typecheck::any_argument::{Keep, Peel, may_be_bytes};
pub use crate::typecheck::probe::{Probe, Refuse, probe};
pub use crate::typecheck::steps::{Args, ArgumentList};
pub use crate::typecheck::{messages::*, sets::*, warning::lint};
pub use crate::value::Arg;

/// The locale of a call without `locale =`.
pub const LOCALE: &Locale = &Locale::DEFAULT;

/// Checks the type of `locale = ...`, and looks through references.
#[inline]
pub fn locale(locale: &Locale) -> &Locale {
    locale
}
