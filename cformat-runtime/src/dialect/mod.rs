//! The dialects. Each is one file with a [`Rules`] table, listed here.

pub mod c;
pub mod newlisp;
pub mod printj;
mod rules;
pub mod samizdat;
pub mod ucode;

pub use rules::{Missing, Rules};

use crate::syntax::Grammar;

/// Hands the list of dialects to a macro.
macro_rules! with_dialects {
    ($then:ident) => {
        $then! {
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
    };
}
pub(crate) use with_dialects;

/// What the macros and the command need to know of a dialect.
pub struct Entry {
    /// Its name in a macro call, which is also that of its module.
    pub name: &'static str,
    /// Its name at run time.
    pub dialect: Dialect,
    /// [`Rules::GRAMMAR`]
    pub grammar: &'static Grammar,
    /// [`Rules::SPREADS_LIST`]
    pub spreads_list: bool,
    /// [`Rules::READS_ERRNO`]
    pub reads_errno: bool,
}

macro_rules! declare {
    ($($(#[$doc:meta])* $variant:ident => $module:ident,)*) => {
        /// Whose `printf` a format is written for.
        ///
        /// # Examples
        /// ```
        /// use cformat::{Dialect, Options, args};
        ///
        /// let hex = |dialect| Options::new().dialect(dialect).format("%x", &args![-255]);
        /// assert_eq!(hex(Dialect::C)?, "ffffff01");
        /// assert_eq!(hex(Dialect::Samizdat)?, "-ff");
        /// # Ok::<(), cformat::Error>(())
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Dialect {
            #[default]
            $($(#[$doc])* $variant,)*
        }

        /// Every dialect, the default first.
        pub const LIST: &[Entry] = &[$(Entry {
            name: stringify!($module),
            dialect: Dialect::$variant,
            grammar: $module::Table::GRAMMAR,
            spreads_list: $module::Table::SPREADS_LIST,
            reads_errno: $module::Table::READS_ERRNO,
        }),*];
    };
}
with_dialects!(declare);
