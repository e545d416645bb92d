//! The ways in which a Rust value becomes an [`Arg`].

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, rc::Rc};
use core::error::Error;
use core::fmt::{self, Display, Write};
use core::marker::PhantomData;
use core::ops::Deref;
use core::ptr::{self, NonNull};

#[cfg(feature = "json")]
use serde_core::Serialize;

use super::families::Primitive;
#[cfg(feature = "json")]
use super::lists::IntegerList;
use crate::value::{Arg, Argument, Value};

/// One way to make an [`Arg`], open to the types that meet the bounds of its `impl`.
///
/// A probe picks a route only if it may apply. So the message here shows only if the type of the
/// argument was unknown at the call, and later turned out not to fit.
#[diagnostic::on_unimplemented(
    message = "the type of this argument is not yet known at the call, so the directive cannot take it",
    label = "annotate the closure parameter or the variable with its type, as in `|value: &Path|`"
)]
pub trait Route<V: ?Sized> {
    /// The value as an argument.
    fn arg(value: &V) -> Arg<'_>;
}

macro_rules! routes {
    ($($(#[doc = $doc:literal])* $name:ident $(if $feature:literal)? [$($bounds:tt)*] |$value:ident| $arg:expr;)*) => {$(
        $(#[doc = $doc])*
        pub enum $name {}

        $(#[cfg(feature = $feature)])?
        #[diagnostic::do_not_recommend]
        impl<V: $($bounds)*> Route<V> for $name {
            #[inline]
            fn arg($value: &V) -> Arg<'_> {
                $arg
            }
        }
    )*};
}

routes! {
    /// For an argument that is not printed.
    Unused [?Sized] |_value| Arg::NULL;
    Own [Argument + ?Sized] |value| value.to_arg();
    /// A user's `Argument` keeps its `Display` for `%s`.
    OwnShown [Argument + Display] |value| {
        if V::BUILT_IN { value.to_arg() } else { Arg(Value::DisplayedArgument(value)) }
    };
    /// A user's `Argument` keeps its `Serialize` for `%J`.
    OwnData if "json" [Argument + Serialize] |value| {
        if V::BUILT_IN { value.to_arg() } else { Arg::json(value) }
    };
    Shown [Display] |value| Arg::display(value);
    MaybeShown [OptionalText + ?Sized] |value| value.text().map_or(Arg::NULL, Arg::display);
    AsError [Error] |value| Arg::error(value);
    ShownData if "json" [Display + Serialize] |value| Arg(Value::DisplayedData(value));
    AsData if "json" [Serialize] |value| Arg::json(value);
    /// A list of integers: bytes if they are `u8`, and else data.
    AsIntegerList if "json" [IntegerList + Serialize] |list| list.bytes().map_or(Arg::json(list), Arg::from);
}

/// [`OwnShown`] or [`Shown`], whichever fits once the type of the argument is known. That lets `%s`
/// take a closure parameter with no annotation.
///
/// `Choice` starts as the type of an integer literal. If only one of the two `impl`s fits, the
/// compiler infers `Choice` from it. If both fit, the literal falls back to `i32`, which picks
/// `OwnShown`.
pub struct EitherShown<Choice>(PhantomData<Choice>);

macro_rules! choices {
    ($($choice:ty => $route:ty [$($bounds:tt)*])*) => {$(
        #[diagnostic::do_not_recommend]
        impl<V: $($bounds)*> Route<V> for EitherShown<$choice> {
            #[inline]
            fn arg(value: &V) -> Arg<'_> {
                <$route>::arg(value)
            }
        }
    )*};
}
choices!(i32 => OwnShown [Argument + Display] u8 => Shown [Display]);

/// [`Own`] if `IS_OPEN`, and else a route that no type can take.
pub enum OwnIf<const IS_OPEN: bool> {}

#[diagnostic::do_not_recommend]
impl<V: Argument + ?Sized> Route<V> for OwnIf<true> {
    #[inline]
    fn arg(value: &V) -> Arg<'_> {
        value.to_arg()
    }
}

/// The kinds of [`Argument`] that a directive takes.
pub trait Accepts<Kind> {}

/// [`Own`], for the kinds that `Set` accepts.
pub struct OfKind<Set>(PhantomData<Set>);

#[diagnostic::do_not_recommend]
impl<V: Argument + ?Sized, Set: Accepts<V::Kind>> Route<V> for OfKind<Set> {
    #[inline]
    fn arg(value: &V) -> Arg<'_> {
        value.to_arg()
    }
}

/// Like [`OfKind`], for the target of any crate's smart pointer or guard.
pub struct Behind<Set>(PhantomData<Set>);

#[diagnostic::do_not_recommend]
impl<T: Deref<Target: Argument> + ?Sized, Set: Accepts<<T::Target as Argument>::Kind>> Route<&T>
    for Behind<Set>
{
    #[inline]
    fn arg<'a>(guard: &'a &T) -> Arg<'a> {
        T::deref(guard).to_arg()
    }
}

/// The route `R`, but only for the [`Primitive`]s of the family `K`.
pub struct Only<K, R>(PhantomData<(K, R)>);

#[diagnostic::do_not_recommend]
impl<V: Primitive<K> + ?Sized, K, R: Route<V>> Route<V> for Only<K, R> {
    #[inline]
    fn arg(value: &V) -> Arg<'_> {
        R::arg(value)
    }
}

/// An `Option` of something that can be displayed.
pub trait OptionalText {
    fn text(&self) -> Option<&dyn Display>;
}

impl<T: Display> OptionalText for Option<T> {
    fn text(&self) -> Option<&dyn Display> {
        Some(self.as_ref()?)
    }
}

through_pointers!([] OptionalText {
    fn text(&self) -> Option<&dyn Display> {
        T::text(self)
    }
});

/// For `%p`: where a pointer points, as for `{:p}`.
pub enum Pointee {}

#[diagnostic::do_not_recommend]
impl<T: HasAddress + ?Sized> Route<&T> for Pointee {
    #[inline]
    fn arg<'a>(pointer: &'a &T) -> Arg<'a> {
        Arg(Value::Pointer(T::address(pointer)))
    }
}

/// A pointer or a reference of any kind.
pub trait HasAddress {
    fn address(&self) -> usize;
}

macro_rules! pointers {
    (|$pointer:ident| $raw:expr, $($type:ty),*) => {$(
        impl<T: ?Sized> HasAddress for $type {
            #[inline]
            fn address(&self) -> usize {
                let $pointer = self;
                $raw.addr()
            }
        }
    )*};
}
pointers!(|pointer| pointer, *const T, *mut T);
pointers!(|pointer| pointer.as_ptr(), NonNull<T>);
pointers!(|pointer| ptr::from_ref::<T>(pointer), &T, &mut T);
#[cfg(feature = "alloc")]
pointers!(|pointer| ptr::from_ref::<T>(pointer), Box<T>, Rc<T>);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pointers!(|pointer| ptr::from_ref::<T>(pointer), alloc::sync::Arc<T>);

impl<T: HasAddress> HasAddress for Option<T> {
    #[inline]
    fn address(&self) -> usize {
        self.as_ref().map_or(0, T::address)
    }
}

/// For `%p`: the address that `{:p}` shows. No other trait covers every function pointer.
pub enum Addressed {}

#[diagnostic::do_not_recommend]
impl<T: fmt::Pointer> Route<&T> for Addressed {
    #[inline]
    fn arg<'a>(pointer: &'a &T) -> Arg<'a> {
        Arg(Value::Pointer(shown_address(format_args!("{:p}", **pointer))))
    }
}

/// Like [`Addressed`], for a pointer in an `Option`, such as a C callback.
pub enum MaybeAddressed {}

#[diagnostic::do_not_recommend]
impl<T: fmt::Pointer> Route<&Option<T>> for MaybeAddressed {
    #[inline]
    fn arg<'a>(pointer: &'a &Option<T>) -> Arg<'a> {
        let address = pointer.as_ref().map(|pointer| shown_address(format_args!("{:p}", *pointer)));
        Arg(Value::Pointer(address.unwrap_or(0)))
    }
}

/// The hexadecimal number that `shown` starts with.
fn shown_address(shown: fmt::Arguments<'_>) -> usize {
    struct Address(usize);

    impl Write for Address {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for char in text.chars().filter(|&char| char != 'x') {
                self.0 = self.0 << 4 | char.to_digit(16).ok_or(fmt::Error)? as usize;
            }
            Ok(())
        }
    }

    let mut address = Address(0);
    let _ = address.write_fmt(shown);
    address.0
}
