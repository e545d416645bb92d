//! The warning for `%s` of `text.as_ptr()`, where `text` is a `str` and so may have no NUL.
//!
//! The macro writes `text.__cformat_owner().as_ptr()` in code that never runs. If `text` derefs to
//! a `str`, that is the deprecated method of [`Text`]. If not, it is the method of [`Other`].

use core::marker::PhantomData;
use core::ops::Deref;
use core::ptr::NonNull;

use crate::strings::DerefsTo;

pub struct Text<T: ?Sized, Path>(Other<Path>, PhantomData<T>);
pub struct Other<Path>(PhantomData<Path>);

/// Gives the first step for the value whose `as_ptr()` is the argument.
pub trait OwnerOfPointer: Sized {
    /// The type of that value, or of what it refers to.
    type Owner: ?Sized;

    /// The first step.
    fn __cformat_owner<Path>(self) -> Text<Self::Owner, Path> {
        Text(Other(PhantomData), PhantomData)
    }
}

impl<T: ?Sized> OwnerOfPointer for &T {
    type Owner = T;
}

// Like its own `as_ptr`, this takes a `NonNull` by value, so that it may be a packed field.
impl<T: ?Sized> OwnerOfPointer for NonNull<T> {
    type Owner = Self;
}

impl<T: ?Sized, Path> Deref for Text<T, Path> {
    type Target = Other<Path>;

    fn deref(&self) -> &Other<Path> {
        &self.0
    }
}

impl<T: DerefsTo<str, Path> + ?Sized, Path> Text<T, Path> {
    #[deprecated = "a `str` may have no NUL, and C would then read past its end\nhelp: write `%.*s`, which takes a length, or pass a `&CStr`"]
    pub fn as_ptr(&self) {}
}

impl Other<()> {
    pub fn as_ptr(&self) {}
}
