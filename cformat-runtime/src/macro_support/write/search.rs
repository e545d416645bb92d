//! Finds out what kind of destination `cwrite!` has, by method resolution.

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};
#[cfg(feature = "std")]
use std::io;

#[cfg(feature = "std")]
use super::bytes::ByteDestination;
use super::outcome::OtherDestination;
#[cfg(feature = "std")]
use super::outcome::Written;
use super::text::TextDestination;

/// Borrows a destination by a method call, so that it is named as for `write!`.
///
/// Every sized type has this, but an unsized one only if it is a writer. Otherwise a `&mut [u8]`,
/// which is a writer, would be taken for a borrow of a `[u8]`, which is not. `Why` keeps the
/// `impl`s apart.
pub trait AnyDestination<Why> {
    /// The search for the kind of this destination, and the destination.
    #[inline]
    fn cwrite_destination(&mut self) -> (Search<Self, Why, 0>, &mut Self) {
        (Search(PhantomData), self)
    }
}

pub enum IsText {}
#[cfg(feature = "std")]
pub enum IsBytes {}
pub enum IsSized {}

impl<W: fmt::Write + ?Sized> AnyDestination<IsText> for W {}
#[cfg(feature = "std")]
impl<W: io::Write + ?Sized> AnyDestination<IsBytes> for W {}
impl<W> AnyDestination<IsSized> for W {}

/// One attempt of the search. Each attempt derefs to the next, and the compiler calls the first
/// `reach` whose bounds hold.
pub struct Search<W: ?Sized, Why, const ATTEMPT: u8>(PhantomData<fn(&W, Why)>);

macro_rules! chain {
    ($($attempt:literal $next:literal),*) => {$(
        impl<W: ?Sized, Why> Deref for Search<W, Why, $attempt> {
            type Target = Search<W, Why, $next>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &Search(PhantomData)
            }
        }
    )*};
}
chain!(0 1, 1 2, 2 3, 3 4, 4 5, 5 6, 6 7);

type Once<W> = <W as Deref>::Target;
type Twice<W> = Once<Once<W>>;

#[cfg(feature = "std")]
type Bytes<'a, W> = ByteDestination<'a, W, Written<io::Error>>;

macro_rules! attempts {
    ($($(#[$cfg:meta])? $attempt:literal $why:ty [$($bounds:tt)*] => $kind:ident<$writer:ty>;)*) => {$(
        $(#[$cfg])?
        impl<W: ?Sized> Search<W, $why, $attempt> where W: $($bounds)* {
            /// The writer that the destination is or derefs to.
            #[inline]
            pub fn reach<'a>(&self, to: &'a mut W) -> $kind<'a, $writer> {
                $kind::<$writer>::new(to)
            }
        }
    )*};
}

// A type that is or derefs to a `fmt::Write` gets text, even if it is an `io::Write` too.
attempts! {
    0 IsText [fmt::Write] => TextDestination<W>;
    1 IsSized [DerefMut<Target: fmt::Write>] => TextDestination<Once<W>>;
    2 IsSized [DerefMut<Target: DerefMut<Target: fmt::Write>>] => TextDestination<Twice<W>>;
    3 IsSized [DerefMut<Target: DerefMut<Target: DerefMut<Target: fmt::Write>>>] => TextDestination<Once<Twice<W>>>;
    #[cfg(feature = "std")] 4 IsBytes [io::Write] => Bytes<W>;
    #[cfg(feature = "std")] 5 IsSized [DerefMut<Target: io::Write>] => Bytes<Once<W>>;
    #[cfg(feature = "std")] 6 IsSized [DerefMut<Target: DerefMut<Target: io::Write>>] => Bytes<Twice<W>>;
    7 IsSized [Sized] => OtherDestination<W>;
}
