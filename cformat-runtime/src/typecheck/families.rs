//! Families of types. The compiler can tell whether even an untyped literal, such as `1.5`, belongs
//! to one.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::cell::Cell;
use core::marker::PhantomData;
use core::num::{NonZero, Saturating, Wrapping};
use core::ptr::NonNull;

use super::messages::Advised;
use crate::value::kind;

/// A set of types.
pub trait Family<T: ?Sized> {
    /// The type that selects the error for a `T`, where `Set` has the usual errors.
    type Messages<Set>;
    /// The type that selects the warning for a `T`.
    type Warned<Set>;

    /// The bytes of a list of `u8`. No other argument that a probe refuses gets past the compiler.
    #[inline]
    fn bytes(_: &T) -> Option<&[u8]> {
        None
    }
}
/// The [`Primitive`]s of one kind.
pub struct Primitives<K>(PhantomData<K>);
/// Every type.
pub enum Everything {}

impl<K, T: Primitive<K> + ?Sized> Family<T> for Primitives<K> {
    type Messages<Set> = Set;
    type Warned<Set> = Set;
}

impl<T: ?Sized> Family<T> for Everything {
    type Messages<Set> = Set;
    type Warned<Set> = Set;
}

/// A standard type of the family `K`. For an untyped literal, the compiler cannot decide
/// `Argument<Kind = K>`, but it can decide this.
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

/// The family of the pointers and arrays that C reads as a string, and that `%s` refuses.
pub enum CharPointers {}

primitives!(CharPointers: [i8], *const i8, *mut i8, NonNull<i8>, *const u8, *mut u8, NonNull<u8>);
impl<const N: usize> Primitive<CharPointers> for [i8; N] {}
#[cfg(feature = "alloc")]
primitives!(CharPointers: Vec<i8>);

/// The family of the [`Misfit`]s.
pub enum Misfits {}

/// A standard type that is often passed where a number is needed, and has advice of its own.
pub trait Misfit {
    /// The type that selects the messages, where `Set` has the usual ones.
    type Messages<Set>;
}

impl<T: Misfit + ?Sized> Family<T> for Misfits {
    type Messages<Set> = T::Messages<Set>;
    type Warned<Set> = Set;
}

through_pointers!([] Misfit {
    type Messages<Set> = T::Messages<Set>;
});

/// Selects the advice for an `Option` or a `Result`.
pub enum Wrapped {}
/// Selects the advice for a `Duration`.
pub enum Time {}
/// Selects the advice for an array, a slice or a `Vec`.
pub enum Sequence {}
/// Selects the advice for a type that is not a [`Misfit`], such as a newtype.
pub enum UserType {}

macro_rules! misfits {
    ($messages:ty: $([$($generics:tt)*] $type:ty),*) => {
        $(impl<$($generics)*> Misfit for $type { type Messages<Set> = $messages; })*
    };
}
misfits!(Advised<Set, Wrapped>: [T] Option<T>, [T, E] Result<T, E>);
misfits!(Advised<Set, Time>: [] core::time::Duration);
misfits!(Advised<Set, Sequence>: [T] [T], [T, const N: usize] [T; N]);
#[cfg(feature = "alloc")]
misfits!(Advised<Set, Sequence>: [T] Vec<T>);
misfits!(Set: [] bool, [] char, [] str, [T: ?Sized] *const T, [T: ?Sized] *mut T);
#[cfg(feature = "alloc")]
misfits!(Set: [] String);
