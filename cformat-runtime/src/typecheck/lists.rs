//! Lists of integers: a list of `u8` is text, and any other is not.
//!
//! The element of `vec![1, 2]` has no type yet when a probe meets it. If the probe asked for
//! `Vec<u8>`, the compiler would make it one. So these traits cover every integer type, and decide
//! only once the element is known.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::families::{Family, Primitive};
use super::messages::NoWarning;

/// A list of integers, also behind pointers and guards, or in an `Option`.
pub trait IntegerList {
    /// `ByteElement` or `NumberElement`.
    type Element;

    /// The list, if it is a list of `u8` and is not `None`.
    fn bytes(&self) -> Option<&[u8]> {
        None
    }
}

/// `u8`
pub enum ByteElement {}
/// Any other integer type.
pub enum NumberElement {}

/// Holds for the element of a list of `u8`.
pub trait IsByte {}

impl IsByte for ByteElement {}

/// The family of the [`IntegerList`]s. Those in an `Option` belong to it only if `OPTIONAL`. A list
/// of `i8` does not, since it gets the advice for a C string.
pub enum IntegerLists<const OPTIONAL: bool> {}

impl<T, const OPTIONAL: bool> Family<T> for IntegerLists<OPTIONAL>
where
    T: Primitive<Self> + IntegerList + ?Sized,
{
    type Messages<Set> = Set;
    /// The element may not have a type yet, and a warning cannot wait for it.
    type Warned<Set> = NoWarning;

    #[inline]
    fn bytes(list: &T) -> Option<&[u8]> {
        list.bytes()
    }
}

/// A list of the family `Lists` whose items are `u8`.
pub trait ByteList<Lists> {}

impl<T: Primitive<Lists> + IntegerList<Element: IsByte> + ?Sized, Lists> ByteList<Lists> for T {}

impl IntegerList for [u8] {
    type Element = ByteElement;

    #[inline]
    fn bytes(&self) -> Option<&[u8]> {
        Some(self)
    }
}

macro_rules! slices {
    (numbers $($type:ty)*) => { $(impl IntegerList for [$type] { type Element = NumberElement; })* };
    (members $($type:ty)*) => {
        $(impl<const OPTIONAL: bool> Primitive<IntegerLists<OPTIONAL>> for [$type] {})*
    };
}
slices!(numbers i8 i16 i32 i64 i128 isize u16 u32 u64 u128 usize);
slices!(members u8 i16 i32 i64 i128 isize u16 u32 u64 u128 usize);

/// Implements both traits for types that deref or coerce to `$inner`.
macro_rules! holders {
    ($inner:ty, $([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> IntegerList for $type where $inner: IntegerList {
            type Element = <$inner as IntegerList>::Element;

            #[inline]
            fn bytes(&self) -> Option<&[u8]> {
                <$inner as IntegerList>::bytes(self)
            }
        }

        impl<$($generics)*, const OPTIONAL: bool> Primitive<IntegerLists<OPTIONAL>> for $type
        where
            $inner: Primitive<IntegerLists<OPTIONAL>>,
        {
        }
    )*};
}
holders!([T], [T, const N: usize] [T; N]);
#[cfg(feature = "alloc")]
holders!([T], [T] Vec<T>);
holders!(T, [T: ?Sized] core::cell::Ref<'_, T>, [T: ?Sized] core::cell::RefMut<'_, T>);
#[cfg(feature = "std")]
holders!(
    T,
    [T: ?Sized] std::sync::MutexGuard<'_, T>,
    [T: ?Sized] std::sync::RwLockReadGuard<'_, T>,
    [T: ?Sized] std::sync::RwLockWriteGuard<'_, T>
);

impl<T: IntegerList> IntegerList for Option<T> {
    type Element = T::Element;

    #[inline]
    fn bytes(&self) -> Option<&[u8]> {
        self.as_ref()?.bytes()
    }
}

impl<T: Primitive<IntegerLists<true>>> Primitive<IntegerLists<true>> for Option<T> {}

through_pointers!([] IntegerList {
    type Element = T::Element;

    #[inline]
    fn bytes(&self) -> Option<&[u8]> {
        T::bytes(self)
    }
});
