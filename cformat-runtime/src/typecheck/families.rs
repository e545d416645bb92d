//! Sets of types that the compiler can test even an untyped literal for.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::cell::Cell;
use core::marker::PhantomData;
use core::num::{NonZero, Saturating, Wrapping};
use core::ptr::NonNull;

use crate::value::kind;

/// A set of types.
pub trait Family<T: ?Sized> {}
/// The [`Primitive`]s of one kind.
pub struct Primitives<K>(PhantomData<K>);
/// Every type.
pub enum Everything {}

impl<K, T: Primitive<K> + ?Sized> Family<T> for Primitives<K> {}
impl<T: ?Sized> Family<T> for Everything {}

/// The standard types, by family. Unlike `Argument<Kind = K>`, the compiler can decide this for an
/// untyped literal such as `1.5`.
pub trait Primitive<K> {}

through_pointers!([K] Primitive<K> {});

macro_rules! primitives {
    ($kind:ty: $($type:ty),*) => { $(impl Primitive<$kind> for $type {})* };
}

macro_rules! integers {
    ($($type:ty)*) => {
        primitives!(kind::Integer: $($type, NonZero<$type>, Wrapping<$type>, Saturating<$type>),*);
    };
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
primitives!(kind::Integer: bool, char);
primitives!(kind::Float: f32, f64);
primitives!(kind::Text: str, char);
#[cfg(feature = "alloc")]
primitives!(kind::Text: String);
primitives!(kind::Counter: Cell<usize>);

/// The family of the lists that only the feature `json` can print.
pub enum ListsWithoutJson {}

#[cfg(not(feature = "json"))]
const _: () = {
    impl<T> Primitive<ListsWithoutJson> for [T] {}
    impl<T, const N: usize> Primitive<ListsWithoutJson> for [T; N] {}
    #[cfg(feature = "alloc")]
    impl<T> Primitive<ListsWithoutJson> for Vec<T> {}
};

/// The family of what C reads as a string, and `%s` cannot.
pub enum CharPointers {}

primitives!(CharPointers: [i8], *const i8, *mut i8, NonNull<i8>, *const u8, *mut u8, NonNull<u8>);
impl<const N: usize> Primitive<CharPointers> for [i8; N] {}
#[cfg(feature = "alloc")]
primitives!(CharPointers: Vec<i8>);
