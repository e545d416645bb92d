//! The grammar of each dialect, in a file of its own.

pub mod c;
pub mod libc;
pub mod newlisp;
pub mod printj;
pub mod python;
pub mod samizdat;
pub mod ucode;

use crate::grammar::Grammar;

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
    /// C23 and POSIX, with the same output as glibc.
    #[default]
    C,
    /// The `sprintf` of ucode, OpenWrt's scripting language.
    Ucode,
    /// The JavaScript library printj.
    Printj,
    /// The `format` of newLISP.
    NewLisp,
    /// The `format` of Samizdat.
    Samizdat,
    /// The `%` operator of Python's `str`, as in CPython 3.11.
    Python,
}

/// An entry of `LIST`, for looking a dialect up by name.
pub struct Listing {
    /// The dialect's name in a macro call and on the command line.
    pub name: &'static str,
    /// The value that selects the dialect at run time.
    pub dialect: Dialect,
    /// The dialect's grammar.
    pub grammar: &'static Grammar,
}

/// Every dialect, the default first.
pub const LIST: &[Listing] = &[
    Listing { name: "c", dialect: Dialect::C, grammar: &c::GRAMMAR },
    Listing { name: "ucode", dialect: Dialect::Ucode, grammar: &ucode::GRAMMAR },
    Listing { name: "printj", dialect: Dialect::Printj, grammar: &printj::GRAMMAR },
    Listing { name: "newlisp", dialect: Dialect::NewLisp, grammar: &newlisp::GRAMMAR },
    Listing { name: "samizdat", dialect: Dialect::Samizdat, grammar: &samizdat::GRAMMAR },
    Listing { name: "python", dialect: Dialect::Python, grammar: &python::GRAMMAR },
];
