//! Checks that the format is the function's last fixed parameter, whatever the function's ABI and other parameters are.
//!
//! The format and the argument after it are each passed as
//!
//! ```text
//! match parameter(VALUE) { it => if false { it.declared() } else { it.METHOD() } }
//! ```
//!
//! If the function declares a type for that argument, the compiler coerces the first branch to it, and so infers `Declared`.
//! For a variadic argument, `Declared` is still unknown at `METHOD`. Method resolution then picks the inherent method of
//! [`Parameter`], and otherwise the method of the [`Fixed`] that it derefs to.

use core::ffi::c_void;
use core::marker::PhantomData;
use core::ops::Deref;

use super::arguments::StringUnit;

pub struct Parameter<Value, Declared>(Fixed<Value, Declared>);

/// An argument for which the function declares the type `Declared`.
pub struct Fixed<Value, Declared>(Value, PhantomData<Declared>);

/// An argument for which the function declares no type. C gets it exactly as it would get a `Value`.
#[repr(transparent)]
pub struct Variadic<Value>(Value);

#[inline(always)]
pub fn parameter<Value, Declared>(value: Value) -> Parameter<Value, Declared> {
    Parameter(Fixed(value, PhantomData))
}

impl<Value, Declared> Deref for Parameter<Value, Declared> {
    type Target = Fixed<Value, Declared>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<Value, Declared> Parameter<Value, Declared> {
    /// Is never called, and only carries the type.
    pub fn declared(&self) -> Declared {
        unreachable!()
    }
}

/// No type implements this.
#[diagnostic::on_unimplemented(
    message = "this literal is taken as the format, but is not the function's last fixed parameter",
    label = "not the format",
    note = "the format is the parameter before `...`; if that is argument N, write `format = N,` before the call"
)]
pub trait WrongGuess {}

impl<Value: Copy> Parameter<Value, Variadic<Value>> {
    #[inline(always)]
    pub fn first_variadic(&self) -> Variadic<Value> {
        Variadic(self.0.0)
    }

    /// A compile error.
    pub fn last_fixed(&self) -> Variadic<Value>
    where
        Value: WrongGuess,
    {
        unreachable!()
    }
}

impl<Value, Declared> Fixed<Value, Declared> {
    /// A compile error.
    pub fn first_variadic(&self) -> Declared
    where
        Value: WrongGuess,
    {
        unreachable!()
    }
}

impl<Declared> Fixed<*const c_void, Declared> {
    #[inline(always)]
    pub fn last_fixed(&self) -> Declared
    where
        Declared: FormatParameter,
    {
        Declared::from_address(self.0)
    }
}

#[diagnostic::on_unimplemented(
    message = "this literal is taken as the format, but the function's parameter here is `{Self}`",
    label = "not a pointer to `c_char`",
    note = "if the format is argument N, write `format = N,` before the call"
)]
pub trait FormatParameter {
    fn from_address(address: *const c_void) -> Self;
}

macro_rules! format_parameters {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: StringUnit> FormatParameter for $type {
            #[inline(always)]
            fn from_address(address: *const c_void) -> Self {
                address as Self
            }
        }
    )*};
}
format_parameters!(*const T, *mut T);
