//! What the macros' output calls. None of it is public API.
//!
//! `cformat!("n = %05d\n", x)` becomes, in outline:
//!
//! ```text
//! match (&x,) { args => {
//!     let mut out = string();
//!     #[diagnostic::on_unimplemented(message = "`%05d` needs an integer, but ...")]
//!     trait Argument1 {}
//!     takes::Integer(args.0)
//!         .put::<c::Table, SHAPE, dyn Argument1>(args.0, &mut out, "n = %05d", NUMBERS);
//!     out.text("\n");
//!     out.finish()
//! }}
//! ```

mod fallback;
mod import;
mod output;
mod probe;
mod put;
mod route;
pub mod takes;

pub use fallback::{Template, fall_back, fall_back_like, spread};
pub use import::Imported;
pub use output::*;
pub use probe::{Keep, Peel, probe};
pub use put::{Extras, check_stars, numbers};

pub use crate::convert::errno::errno;
pub use crate::dialect::named;
use crate::locale::Locale;
pub use crate::out::Out;
pub use crate::syntax::dialect;
pub use crate::value::Arg;

/// The locale of a call that names none.
pub const LOCALE: &Locale = &Locale::DEFAULT;

/// Checks the type of `locale = ...`, and looks through references.
#[inline(always)]
pub fn locale(locale: &Locale) -> &Locale {
    locale
}
