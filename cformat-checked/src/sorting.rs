//! Tells apart the types that no `impl` can, because this crate cannot name them.
//!
//! Take `%s` of a `Cow<CStr>`, which is passed as `pass_string(&sort(cow).string())`. The compiler
//! looks for `string` on [`First`] and then on what that derefs to, and calls the first method
//! whose bounds hold. Here that is the method of [`Third`], which gives a `&CStr`. A step refuses
//! a type by handing it on unchanged, so that the error of `pass_string` names the type.

use core::ffi::CStr;
use core::ops::{Deref, Index, RangeFull};

use crate::pointers::{AnyPointer, Object, RawPointer};
use crate::strings::OptionalString;
use crate::widths::Integer;

pub struct First<T>(Second<T>);
pub struct Second<T>(Third<T>);
pub struct Third<T>(Last<T>);
pub struct Last<T>(T);

/// The first step for `value`.
#[inline]
pub fn sort<T>(value: T) -> First<T> {
    First(Second(Third(Last(value))))
}

macro_rules! chain {
    ($($step:ident $next:ident),*) => {$(
        impl<T> Deref for $step<T> {
            type Target = $next<T>;

            #[inline]
            fn deref(&self) -> &$next<T> {
                &self.0
            }
        }
    )*};
}
chain!(First Second, Second Third, Third Last);

// This step comes first so that it gets a closure parameter whose type is not known yet.
impl<T: OptionalString + Copy> First<T> {
    #[inline]
    pub fn string(&self) -> T {
        self.0.0.0.0
    }
}

// A `CString` is refused, so that the caller lends it with `&` and keeps it.
impl<T: Index<RangeFull, Output = CStr>> Second<T> {
    pub fn string(&self) -> T {
        refused()
    }
}

impl<T: Deref<Target = CStr>> Third<T> {
    #[inline]
    pub fn string(&self) -> &CStr {
        &self.0.0
    }
}

impl<T: RawPointer<Pointee: Integer>> First<T> {
    pub fn object(&self) -> T {
        refused()
    }
}

impl<T: RawPointer<Pointee: AnyPointer>> Second<T> {
    pub fn object(&self) -> T {
        refused()
    }
}

impl<T: RawPointer> Third<T> {
    #[inline]
    pub fn object(&self) -> Object {
        Object(AnyPointer::address(&mut { self.0.0 }))
    }
}

impl<T> Last<T> {
    pub fn string(&self) -> T {
        refused()
    }

    pub fn object(&self) -> T {
        refused()
    }
}

fn refused() -> ! {
    unreachable!("a call with a refused argument does not compile")
}
