//! C's `printf` for Rust, checked by the compiler.
//!
//! ```
//! use cformat::{args, cformat, format_dyn};
//!
//! assert_eq!(cformat!("%-8s%05d %.2f", "id", 42, 2.675), "id      00042 2.67");
//! assert_eq!(format_dyn("%#x", &args![255])?, "0xff");
//! # Ok::<(), cformat::Error>(())
//! ```
//!
//! A literal format is parsed at compile time. A malformed directive, a missing or unused argument
//! and a wrong type are compile errors:
//!
//! ```compile_fail,E0277
//! cformat::cprintf!("%05d\n", 1.5); // `%d` needs an integer, but argument 1 is `{float}`
//! ```
//!
//! # The manual
//!
//! | to | read |
//! |---|---|
//! | pick a macro, or write your own around one | [macros](manual::macros) |
//! | look up a conversion, a flag or a length | [directives](manual::directives) |
//! | port C code | [porting](manual::porting) |
//! | print a format that a user gives | [run-time formats](manual::run_time), [limits](manual::limits) |
//! | print translated messages | [translations](manual::translations) |
//! | give your own language a `printf` | [interpreters](manual::interpreters), [dialects](manual::dialects) |
//! | check the format of a call to a C function | [`checked!`](manual::checked) |
//! | format a C library's `va_list` | [C callbacks](manual::c_callbacks) |
//! | print in firmware | [embedded](manual::embedded) |
//! | understand a compile error or a warning | [errors](manual::errors) |
//! | format in a shell | [the command](manual::command) |
//! | choose between this crate and another | [comparison](manual::comparison), [performance](manual::performance) |
//!
//! # The macros
//!
//! | macro | writes to | returns |
//! |---|---|---|
//! | [`cprintf!`], [`ceprintf!`] | stdout, stderr | `()` |
//! | [`cformat!`], [`csprintf!`] | a new `String` | `String` |
//! | [`cwrite!`] | any destination of `write!` | what `write!` returns |
//! | [`cfprintf!`] | any `io::Write` | `io::Result<usize>` |
//! | [`csnprintf!`] | a slice of bytes or of `c_char` | `usize` |
//! | [`cformat_args!`] | nothing yet | `impl Display` |
//!
//! After the destination, if there is one, a call has options, the format, and the arguments, which
//! are borrowed and evaluated once, from left to right. The options are:
//!
//! - `dialect = c | ucode | printj | newlisp | samizdat | python`: see [`Dialect`].
//! - `locale = EXPR`: see [`Locale`].
//! - `like = "LITERAL"` or `like = const F`: the arguments are checked against this original, which
//!   is also printed in place of a format that does not fit them. This is the safe way to print a
//!   translation.
//!
//! Write `const` before a constant of type `&str` to have it checked as a literal is. In a literal,
//! `%(name)s` takes the argument `name = value`, or else captures the variable `name`. Literals
//! side by side are joined, and the `PRI` names of `<inttypes.h>` may stand between them.
//!
//! ```
//! const ROW: &str = "%-6s%5.1f";
//! let load = 0.75;
//! assert_eq!(cformat::cformat!(const ROW, "cpu", load), "cpu     0.8");
//! assert_eq!(cformat::cformat!("%(name)-6s%(load)5.1f", name = "cpu"), "cpu     0.8");
//! assert_eq!(cformat::cformat!("%" PRIu64 " bytes", 512u64), "512 bytes");
//! ```
//!
//! Any other format is read at run time, [forgivingly](Options::forgiving). To get its errors, use
//! [`format_dyn`], [`Options`] or [`Format`]. They take their arguments from [`args!`], and the
//! last two also from an [`ArgSource`] of your own.
//!
//! # Directives
//!
//! `%[n$][flags][width][.precision][length]conversion`
//!
//! | conversion | takes, also behind `&`, `&mut`, `Box`, `Rc`, `Arc`, `Cow` and guards |
//! |---|---|
//! | `d i u o x X b B D U O` | every integer type, `NonZero`, `Wrapping`, `bool`, `char` |
//! | `f F e E g G a A` | `f32`, `f64`, every integer type |
//! | `d i u f F e E g G` | [`decimal`] of any `Display` that shows a number |
//! | `s S` | any `Display`; `[u8]`, `[u8; N]`, `Vec<u8>`, [`c_str`], `CStr`, `CString`, `Path`, `OsStr`; `Option` of these |
//! | `c C` | `char`, integers |
//! | `p` | raw pointers, function pointers, references, `NonNull`: the address itself |
//! | `y Y` | `bool`, integers |
//! | `J q Q T V` | any `Serialize`; the scalars work without `json` |
//! | `n` | `&Cell<usize>` |
//! | `m %` | nothing |
//! | `*` as width or precision | integers |
//! | any | [`Arg`], coerced at run time, forgivingly |
//!
//! A type of your own joins a row through [`Argument`].
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | none | `cwrite!`, `csnprintf!`, `cformat_args!`, [`TextBuffer`] and [`Options::write`], with no heap and no dependency |
//! | `alloc` | what returns a `String`, and [`Format`] |
//! | `std` (default) | what prints or writes to an `io::Write`, [`buffer_stdout`], and `%m` |
//! | `json` | any `Serialize` value as an argument, its keys as [names](Options::names), and serde's traits for [`Format`] |
//! | `unicode-width` | `columns`, which makes a width count terminal columns |
//! | `small` | less flash and stack for less speed, with the same bytes |
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

mod macros;

pub use cformat_runtime::{
    Arg, ArgKind, ArgRequest, ArgSource, Argument, DataModel, Dialect, Directive, Error, ErrorKind,
    Locale, Options, ParseDialectError, Part, args, kind,
};
pub use cformat_runtime::{CText, TextBuffer, c_str};
#[cfg(feature = "unicode-width")]
pub use cformat_runtime::{Columns, columns};
pub use cformat_runtime::{Decimal, decimal};
#[cfg(feature = "alloc")]
pub use cformat_runtime::{Format, Piece, format_dyn, samizdat, ucode};
#[cfg(feature = "std")]
pub use cformat_runtime::{StdoutBuffer, buffer_stdout};

/// What the macros expand to. Not public API.
#[doc(hidden)]
pub mod __private {
    pub use cformat_macros::expand;
    // The types that stand for dialects.
    pub use cformat_runtime::macro_support::{c, newlisp, printj, python, samizdat, ucode};
    // The probes, which check the type of an argument.
    pub use cformat_runtime::macro_support::{
        Anything, ArgumentList, ArgumentLists, Chars, Counters, Integers, NewLispChars,
        NewLispNumbers, Numbers, Pointers, PythonChars, PythonIntegers, PythonNumbers,
        PythonValues, SamizdatIntegers, Serializable, SerializableOrText, StarCounts, StrictTexts,
        Texts, Truths, no_c_string, numbered, numbered_or_list, probe, texts_or_later,
    };
    // The types that select the error for a wrong type.
    pub use cformat_runtime::macro_support::{
        Letter, Name, Nth, Nth1, Nth2, Nth3, Nth4, Nth5, Nth6, Nth7, Nth8, Nth9, letter,
    };
    // The directives of a literal, and its other fields.
    pub use cformat_runtime::macro_support::{
        Alone, Arg, LOCALE, PlainSigned, PlainText, PlainUnsigned, Shaped, Star, check_stars,
        count_chars, errno, extras, raw_text,
    };
    // Constants, and formats that are read at run time.
    pub use cformat_runtime::macro_support::{
        Constant, Kept, count_percents, evaluated, interpreted, original,
    };
    // The destinations.
    pub use cformat_runtime::macro_support::{
        Lazy, OtherSlice, Printed, Slice, Unprinted, display, stand_in, write_traits,
    };
    #[cfg(feature = "std")]
    pub use cformat_runtime::macro_support::{
        NO_ARGUMENTS, Prints, WritesBytes, byte_import, stderr, stderr_of, stdout, stdout_of,
    };
    #[cfg(feature = "alloc")]
    pub use cformat_runtime::macro_support::{must_use, string, string_of};

    pub use crate::{__group as group, __without_std as without_std};
}

/// The manual, with a module for each page. These modules exist only in the documentation.
#[cfg(any(doc, doctest))]
pub mod manual {
    macro_rules! pages {
        ($($name:ident $path:literal)*) => {$(
            #[doc = include_str!($path)]
            // With the page alone, a doctest that fails names its file and line.
            #[cfg_attr(not(doctest), doc = "", doc = include_str!("links.html"))]
            pub mod $name {}
        )*};
    }

    // Their examples need `cformat-ffi`, which Cargo.toml gives to the tests of these targets.
    #[cfg(any(
        not(doctest),
        all(
            any(target_arch = "x86_64", target_arch = "aarch64"),
            target_pointer_width = "64",
            target_endian = "little",
            not(target_os = "cygwin")
        )
    ))]
    pages! {
        c_callbacks "../docs/c-callbacks.md"
        checked "../docs/checked.md"
        embedded "../docs/embedded.md"
    }

    pages! {
        command "../docs/command.md"
        comparison "../docs/comparison.md"
        dialects "../docs/dialects.md"
        directives "../docs/directives.md"
        errors "../docs/errors.md"
        interpreters "../docs/interpreters.md"
        limits "../docs/limits.md"
        macros "../docs/macros.md"
        performance "../docs/performance.md"
        porting "../docs/porting.md"
        run_time "../docs/run-time.md"
        translations "../docs/translations.md"
    }

    // These two are about the repository, so only their examples are run.
    #[cfg(doctest)]
    pages! {
        readme "../README.md"
        architecture "../docs/architecture.md"
    }
}
