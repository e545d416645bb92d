//! Lists of integers: a list of `u8` is text, and any other is not.
//!
//! The element of `vec![1, 2]` has no type yet when a probe meets it. If the probe asked for `Vec<u8>`, the compiler
//! would make it one. So these traits cover every integer type, and decide only once the element is known.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::families::Primitive;

/// A list of integers, also behind pointers and guards, or in an `Option`.
pub trait IntegerList {
    /// `ByteElement`, `CharElement` or `NumberElement`.
    type Element;

    /// The list, if it is a list of `u8` and is not `None`.
    fn bytes(&self) -> Option<&[u8]> {
        None
    }
}

/// `u8`
pub enum ByteElement {}
/// `i8`, which is `c_char` on most targets.
pub enum CharElement {}
/// Any other integer type.
pub enum NumberElement {}

/// The family of the [`IntegerList`]s. Those in an `Option` belong to it only if `OPTIONAL`.
pub enum IntegerLists<const OPTIONAL: bool> {}

impl IntegerList for [u8] {
    type Element = ByteElement;

    #[inline]
    fn bytes(&self) -> Option<&[u8]> {
        Some(self)
    }
}

macro_rules! slices {
    ($element:ty: $($type:ty)*) => { $(impl IntegerList for [$type] { type Element = $element; })* };
}
slices!(CharElement: i8);
slices!(NumberElement: i16 i32 i64 i128 isize u16 u32 u64 u128 usize);

impl<T, const OPTIONAL: bool> Primitive<IntegerLists<OPTIONAL>> for [T] where [T]: IntegerList {}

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
