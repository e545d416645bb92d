//! The grammar of each dialect, in a file of its own.

pub mod c;
pub mod libc;
pub mod newlisp;
pub mod printj;
pub mod python;
pub mod samizdat;
pub mod ucode;

use core::fmt;
use core::str::FromStr;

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

impl Dialect {
    /// Every dialect, the default first.
    ///
    /// A dialect displays as the name that `dialect =` takes in a macro, and parses from that name.
    ///
    /// # Examples
    /// ```
    /// use cformat::Dialect;
    ///
    /// let names = Vec::from_iter(Dialect::ALL.iter().map(Dialect::to_string));
    /// assert_eq!(names, ["c", "ucode", "printj", "newlisp", "samizdat", "python"]);
    /// assert_eq!("newlisp".parse(), Ok(Dialect::NewLisp));
    /// ```
    pub const ALL: &'static [Self] = &{
        let mut all = [Self::C; LIST.len()];
        let mut index = 0;
        while index < all.len() {
            all[index] = LIST[index].dialect;
            index += 1;
        }
        all
    };
}

/// The names of [`Dialect::ALL`]. Unlike `LIST`, this links no grammar into a program.
const NAMES: &[&str] = &{
    let mut names = [""; LIST.len()];
    let mut index = 0;
    while index < names.len() {
        names[index] = LIST[index].name;
        index += 1;
    }
    names
};

/// Shows the name that `dialect =` takes in a macro.
impl fmt::Display for Dialect {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = Self::ALL.iter().zip(NAMES).find(|(dialect, _)| *dialect == self);
        f.pad(found.map_or("", |(_, name)| name))
    }
}

/// Takes the name that `dialect =` takes in a macro, which is in lower case.
impl FromStr for Dialect {
    type Err = ParseDialectError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseDialectError> {
        let found = Self::ALL.iter().zip(NAMES).find(|(_, name)| **name == text);
        found.map(|(&dialect, _)| dialect).ok_or(ParseDialectError)
    }
}

/// The error for a text that is not the name of a [`Dialect`]. Its message lists the names.
///
/// # Examples
/// ```
/// let error = "perl".parse::<cformat::Dialect>().unwrap_err();
/// assert!(error.to_string().starts_with("unknown dialect; the dialects are c, ucode, "));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseDialectError;

impl fmt::Display for ParseDialectError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut before = "unknown dialect; the dialects are ";
        for name in NAMES {
            write!(f, "{before}{name}")?;
            before = ", ";
        }
        Ok(())
    }
}

impl core::error::Error for ParseDialectError {}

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
