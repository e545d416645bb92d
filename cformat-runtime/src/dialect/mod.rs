//! The coercions of each dialect, as one file with its [`Rules`]. Rules that a dialect does not set
//! are those of C.
//!
//! The functions of every dialect except C are `#[inline]`, so they are compiled only in a crate
//! that names the dialect.

mod c;
mod javascript;
mod newlisp;
mod printj;
mod python;
mod samizdat;
mod ucode;

use crate::convert::Rules;
use cformat_syntax::Dialect;

/// A dialect as a type, so that a literal links only the conversions that it uses.
pub trait Named {
    /// The dialect's rules.
    const RULES: &'static Rules;
}

/// The rules of Samizdat's formatter function for `s`, as a type.
#[cfg(feature = "alloc")]
pub(crate) enum TextOrSource {}

#[cfg(feature = "alloc")]
impl Named for TextOrSource {
    const RULES: &'static Rules = &samizdat::TEXT_OR_SOURCE;
}

macro_rules! dialects {
    ($($variant:ident => $name:ident,)*) => {
        /// The type for each `dialect = ...`.
        #[allow(non_camel_case_types, missing_docs)]
        pub mod named {
            $(pub enum $name {})*
        }

        $(impl Named for named::$name {
            const RULES: &'static Rules = &$name::RULES;
        })*

        /// The rules of `dialect`. This is inlined so that a program that names one dialect links
        /// no other.
        #[inline]
        pub(crate) const fn rules(dialect: Dialect) -> &'static Rules {
            match dialect {
                $(Dialect::$variant => &$name::RULES,)*
                // `Dialect` is `non_exhaustive`, but only another release of cformat-syntax could
                // have more variants.
                _ => &c::RULES,
            }
        }
    };
}

dialects! {
    C => c,
    Ucode => ucode,
    Printj => printj,
    NewLisp => newlisp,
    Samizdat => samizdat,
    Python => python,
}
