//! The dialects. Each is one file with a [`Rules`] table, and a line in the list at the end of this one.

mod rules;

pub use rules::{Missing, Rules};

use crate::dynamic::Engine;
use crate::syntax::Grammar;

/// What the macros need to know of a dialect.
pub struct Entry {
    /// Its name in a macro call, which is also that of its module.
    pub name: &'static str,
    /// [`Rules::GRAMMAR`]
    pub grammar: &'static Grammar,
    /// [`Rules::SPREADS_LIST`]
    pub spreads_list: bool,
    /// [`Rules::READS_ERRNO`]
    pub reads_errno: bool,
}

macro_rules! dialects {
    ($($(#[$doc:meta])* $variant:ident => $module:ident,)*) => {
        $(pub mod $module;)*

        /// Whose `printf` a format is written for.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Dialect {
            #[default]
            $($(#[$doc])* $variant,)*
        }

        /// Every dialect, the default first.
        pub const LIST: &[Entry] = &[$(Entry {
            name: stringify!($module),
            grammar: $module::Table::GRAMMAR,
            spreads_list: $module::Table::SPREADS_LIST,
            reads_errno: $module::Table::READS_ERRNO,
        }),*];

        impl Dialect {
            /// Only a caller of this links the dialects other than C.
            #[inline]
            pub(crate) const fn engine(self) -> &'static Engine {
                match self {
                    $(Self::$variant => const { &Engine::of::<$module::Table>() },)*
                }
            }
        }
    };
}

dialects! {
    /// C23 and POSIX, with glibc's bytes.
    C => c,
    /// The `sprintf` of ucode, OpenWrt's scripting language.
    Ucode => ucode,
    /// The JavaScript library printj.
    Printj => printj,
    /// The `format` of newLISP.
    NewLisp => newlisp,
    /// The `format` of Samizdat.
    Samizdat => samizdat,
}
