#![doc = include_str!("../README.md")]
// Imports run one way, in the order that docs/architecture.md gives.
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

/// Whether to optimise for size. If so, the fast paths and the large tables are left out, and the
/// general paths give the same bytes.
const SMALL: bool = cfg!(feature = "small");

/// Implements a trait for `&T`, `&mut T`, `Box<T>`, `Rc<T>`, `Arc<T>` and `Cow<T>`, wherever `T`
/// implements it.
macro_rules! through_pointers {
    ([$($generics:tt)*] $trait:path { $($items:tt)* }) => {
        #[diagnostic::do_not_recommend]
        impl<T: $trait + ?Sized, $($generics)*> $trait for &T { $($items)* }
        #[diagnostic::do_not_recommend]
        impl<T: $trait + ?Sized, $($generics)*> $trait for &mut T { $($items)* }
        #[cfg(feature = "alloc")]
        #[diagnostic::do_not_recommend]
        impl<T: $trait + ?Sized, $($generics)*> $trait for alloc::boxed::Box<T> { $($items)* }
        #[cfg(feature = "alloc")]
        #[diagnostic::do_not_recommend]
        impl<T: $trait + ?Sized, $($generics)*> $trait for alloc::rc::Rc<T> { $($items)* }
        #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
        #[diagnostic::do_not_recommend]
        impl<T: $trait + ?Sized, $($generics)*> $trait for alloc::sync::Arc<T> { $($items)* }
        #[cfg(feature = "alloc")]
        #[diagnostic::do_not_recommend]
        impl<T: $trait + alloc::borrow::ToOwned + ?Sized, $($generics)*> $trait
            for alloc::borrow::Cow<'_, T> { $($items)* }
    };
}

mod api;
mod convert;
mod data;
mod dialect;
mod digits;
mod engine;
mod error;
mod fault;
#[doc(hidden)]
pub mod for_ffi;
mod int;
mod locale;
#[doc(hidden)]
pub mod macro_support;
#[path = "typecheck/needs.rs"]
mod needs;
mod notation;
mod render;
mod sink;
mod translation;
mod typecheck;
mod value;

pub use api::*;
pub use cformat_syntax::dialect::ParseDialectError;
pub use cformat_syntax::{ArgKind, Dialect};
pub use error::{Error, ErrorKind};
pub use locale::Locale;
#[cfg(feature = "std")]
pub use sink::stdout::{StdoutBuffer, buffer_stdout};
pub use sink::text_buffer::TextBuffer;
pub use value::c_str::{CText, c_str};
#[cfg(feature = "unicode-width")]
pub use value::columns::{Columns, columns};
pub use value::decimal::{Decimal, decimal};
pub use value::{Arg, Argument, kind};

#[cfg(all(test, feature = "std", any(unix, windows)))]
mod tests {
    use std::format;

    use crate::{Arg, Options};

    #[test]
    fn a_name_that_is_not_unicode_prints_as_its_lossy_text() {
        #[cfg(unix)]
        let name = std::os::unix::ffi::OsStringExt::from_vec(b"\xffa".into());
        #[cfg(windows)]
        let name = std::os::windows::ffi::OsStringExt::from_wide(&[0xd800, 0x61]);
        let name = Arg::from(&name as &std::ffi::OsString);
        let text = Arg::from("\u{fffd}a");
        assert_eq!(format!("{name:?}"), format!("{text:?}"));
        for entry in cformat_syntax::dialect::LIST {
            let options = Options::new().dialect(entry.dialect);
            for format in ["%s", "%5s", "%.1s", "%c", "%J", "%q", "%r", "%T", "%d"] {
                let print = |arg| options.format_bytes(format, &[arg]).ok();
                assert_eq!(print(name), print(text), "{format} in {:?}", entry.dialect);
            }
        }
    }
}
