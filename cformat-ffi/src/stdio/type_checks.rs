//! The checks of types that the runtime's probes do not make: of pointers that C follows, of the
//! width of an integer, of a stream, and of an argument whose directive is not known.
//!
//! Each works by method resolution. A probe derefs to the next step, and the compiler calls the
//! first method whose bounds hold.
#![allow(clippy::extra_unused_type_parameters, reason = "every step must take the same generics")]

use alloc::{boxed::Box, rc::Rc, sync::Arc};
use core::ffi::c_void;
use core::fmt;
use core::marker::PhantomData;
use core::num::{NonZero, Saturating, Wrapping};
use core::ops::Deref;
use core::pin::Pin;
use std::io;

use cformat_checked::__private::Integer;
use cformat_runtime::for_ffi::{Addressed, Route};
use cformat_runtime::macro_support::{AnyField, Known, NoWarning, OwnNeeds};

use super::literal::pointer_field;
use super::values::{CArgument, CValue, Serves, address_value};
use crate::common::widths::Compare;
use crate::needs::{Printable, ReadsInteger, Stream, WrongType};

/// Checks that a `T` can be the pointer for `Purpose`.
pub struct PointerCheck<T, Purpose>(WrongPointer<T>, PhantomData<Purpose>);
/// The second step of a [`PointerCheck`].
pub struct WrongPointer<T>(PhantomData<T>);

#[inline]
pub fn pointer_check<Purpose, T>(_: &T) -> PointerCheck<T, Purpose> {
    PointerCheck(WrongPointer(PhantomData), PhantomData)
}

impl<T, Purpose> Deref for PointerCheck<T, Purpose> {
    type Target = WrongPointer<T>;

    #[inline]
    fn deref(&self) -> &WrongPointer<T> {
        &self.0
    }
}

impl<T: Serves<Purpose>, Purpose> PointerCheck<T, Purpose> {
    /// The field that prints the argument by the directive `K`.
    ///
    /// # Safety
    /// A pointer is null, or as the directive needs it for as long as the field lives.
    #[inline]
    pub unsafe fn field<'a, K: Known, Directive, const N: usize>(
        self,
        value: &&'a T,
    ) -> AnyField<'a> {
        // SAFETY: the caller vouches for the pointer.
        unsafe { pointer_field::<K, T>(value) }
    }

    #[inline]
    pub fn value<'a, Directive, const N: usize>(self, value: &&'a T) -> CValue<'a> {
        T::value(value)
    }

    #[inline]
    pub fn warning(self) -> NoWarning {
        NoWarning
    }
}

impl<T> WrongPointer<T> {
    /// A compile error.
    pub fn field<'r, K, Directive: OwnNeeds<'r, T, N>, const N: usize>(
        &self,
        _: &'r Directive::Object,
    ) -> AnyField<'static> {
        AnyField::new((), |(), _, table, _| table)
    }

    /// A compile error.
    pub fn value<'r, Directive: OwnNeeds<'r, T, N>, const N: usize>(
        &self,
        _: &'r Directive::Object,
    ) -> CValue<'static> {
        CValue::Nothing
    }

    #[inline]
    pub fn warning(&self) -> WrongType {
        WrongType
    }
}

/// Compares the width of an argument with that of the type which its directive reads.
///
/// The warning is that of `unused_must_use`, which the compiler gives once all types are known. A
/// deprecated method would have to be chosen earlier, when an integer variable may have no type
/// yet.
pub struct WidthCheck<T>(PhantomData<T>);
/// The second step of a [`WidthCheck`].
pub struct NoWidth;

#[inline]
pub fn width<T>(_: &T) -> WidthCheck<T> {
    WidthCheck(PhantomData)
}

impl<T> Deref for WidthCheck<T> {
    type Target = NoWidth;

    #[inline]
    fn deref(&self) -> &NoWidth {
        &NoWidth
    }
}

impl<T: HasWidth> WidthCheck<T> {
    /// The expansion never calls this. For a `Pin`, the compiler leaves out its advice to write
    /// `let _ =`, which would stand in the middle of the arguments.
    pub fn compare<Read, Directive: ReadsInteger>(
        self,
    ) -> <T::Width as Compare<Read>>::Verdict<Pin<Directive::TooWide>>
    where
        T::Width: Compare<Read>,
    {
        unreachable!()
    }
}

impl NoWidth {
    pub fn compare<Read, Directive>(&self) {}
}

/// An integer, also behind a pointer or in one of the standard wrappers.
pub trait HasWidth {
    type Width;
}

macro_rules! widths {
    (integers $($type:ty)*) => {
        widths!($([] $type => $type, [] NonZero<$type> => $type),*);
    };
    ($([] $type:ty => $integer:ty),*) => {
        $(impl HasWidth for $type { type Width = <$integer as Integer>::Width; })*
    };
    (holders $($type:ty),*) => { $(impl<T: HasWidth> HasWidth for $type { type Width = T::Width; })* };
}
widths!(integers i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
widths!([] bool => bool, [] char => u32);
widths!(holders & T, &mut T, Box<T>, Rc<T>, Arc<T>, Wrapping<T>, Saturating<T>);

/// The probe for a stream, and for an argument whose directive is not known.
pub struct Inspect<T, const STEP: u8>(PhantomData<T>);

#[inline]
pub fn inspect<T>(_: &T) -> Inspect<T, 0> {
    Inspect(PhantomData)
}

macro_rules! chain {
    ($($step:literal $next:literal),*) => {$(
        impl<T> Deref for Inspect<T, $step> {
            type Target = Inspect<T, $next>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &Inspect(PhantomData)
            }
        }
    )*};
}
chain!(0 1, 1 2, 2 3, 3 4, 4 5);

impl<T: CArgument> Inspect<T, 0> {
    /// The argument as the value that its own type suggests.
    #[inline]
    pub fn c_value<'a>(&self, value: &&'a T) -> CValue<'a> {
        T::value(value)
    }
}

impl<T: fmt::Pointer> Inspect<T, 1> {
    #[inline]
    pub fn c_value(&self, pointer: &&T) -> CValue<'static> {
        address_value(Addressed::arg(pointer))
    }
}

impl<T> Inspect<T, 2> {
    #[inline]
    pub fn c_value(&self, pointer: &dyn Printable<T>) -> CValue<'static> {
        pointer.address()
    }
}

// This step comes first so that a closure parameter with no type yet is taken for a pointer.
impl<File: ?Sized> Inspect<*const File, 0> {
    #[inline]
    pub fn stream(&self, _: &(), stream: *const File) -> *const File {
        stream
    }
}

// Each program declares its own `FILE`, so any pointer or reference may be one, unless it leads to
// something of Rust's.
macro_rules! not_streams {
    ($($step:literal [$($bounds:tt)*])*) => {$(
        impl<T: $($bounds)*> Inspect<T, $step> {
            /// A compile error.
            pub fn stream(&self, _: &dyn Stream<T>, _: T) -> *const c_void {
                core::ptr::null()
            }
        }
    )*};
}
not_streams!(1 [io::Write] 2 [fmt::Write] 3 [Deref<Target: io::Write>] 4 [Deref<Target: Deref>]);

impl<T> Inspect<T, 5> {
    #[inline]
    pub fn stream(&self, _: &(), stream: T) -> T {
        stream
    }
}
