//! The coercions of each dialect: one file with its [`Rules`]. What a dialect leaves out is as in C.
//!
//! But for C's, their functions are `#[inline]`, so that only a crate that names a dialect compiles it.

mod c;
mod javascript;
mod newlisp;
mod printj;
mod python;
mod samizdat;
mod ucode;

use crate::convert::Rules;
use cformat_syntax::Dialect;

/// A dialect as a type, so that a literal links only the conversions that it has.
pub trait Named {
    /// Its rules.
    const RULES: &'static Rules;
}

/// Samizdat's formatter `s`.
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

        /// Inlined, so that a program that names one dialect links no other.
        #[inline]
        pub(crate) const fn rules(dialect: Dialect) -> &'static Rules {
            match dialect {
                $(Dialect::$variant => &$name::RULES,)*
                // Only another release of the syntax could have more.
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
