//! Finds the function's last fixed parameter, whatever its ABI and its other parameters are.
//!
//! For `log(level, "%d", n)`, the macro writes a second call, in code that never runs:
//!
//! ```text
//! let p1 = parameter(); // and p2 and p3
//! log(
//!     if false { p1.declared } else { p1.settle() },
//!     if false { p2.declared } else { p2.follows_no_literal::<1>(&p1.value) },
//!     if false { p3.declared } else { p3.follows_format::<2>(&p2.value) },
//! );
//! END.follows_later_parameter::<3, 4>(&p3.value);
//! ```
//!
//! Where `log` declares a type, the compiler coerces the first branch to it, and so infers `Type`.
//! The second branch then calls a method of [`Fixed`], which checks nothing. After `...`, `Type` is
//! still unknown in the second branch, so that calls a method of [`Parameter`], which makes `Type`
//! a bare pointer and judges the argument before.
//!
//! Each such method accepts another argument after `...`. So only the last fixed parameter can be
//! refused, and every method but `follows_format` refuses it.

use core::marker::PhantomData;
use core::ops::Deref;
use core::ptr;

use crate::strings::StringUnit;

/// What the function takes in the place of one argument.
pub struct Parameter<Type> {
    /// Is moved into the call. A field is quicker to compile than a method.
    pub declared: Type,
    /// Shows `Type` to the next argument.
    pub value: Type,
}

/// A parameter before `...`.
pub struct Fixed<Type>(PhantomData<Type>);

/// An argument after `...` is a pointer to this type.
pub enum Variadic {}

/// A parameter of which nothing is known yet.
pub fn parameter<Type>() -> Parameter<Type> {
    unreachable!()
}

/// Stands for what comes after the last argument.
pub const END: Parameter<*const Variadic> = Parameter { declared: ptr::null(), value: ptr::null() };

impl<Type> Deref for Parameter<Type> {
    type Target = Fixed<Type>;

    fn deref(&self) -> &Fixed<Type> {
        &Fixed(PhantomData)
    }
}

impl Parameter<*const Variadic> {
    /// Passes an argument, and does not judge the one before.
    pub fn settle(&self) -> *const Variadic {
        self.value
    }
}

impl<Type> Fixed<Type> {
    pub fn settle(&self) -> Type {
        unreachable!()
    }
}

macro_rules! verdicts {
    ($($method:ident $trait:ident<$($number:ident),*> $message:literal $advice:literal)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = $advice)]
        pub trait $trait<$(const $number: usize),*> {}

        #[diagnostic::do_not_recommend]
        impl<$(const $number: usize),*> $trait<$($number),*> for *const Variadic {}

        impl Parameter<*const Variadic> {
            /// Reports a last fixed parameter that does not suit argument `N`.
            pub fn $method<$(const $number: usize),*>(
                &self,
                _: &dyn $trait<$($number),*>,
            ) -> *const Variadic {
                self.value
            }
        }

        impl<Type> Fixed<Type> {
            pub fn $method<$(const $number: usize),*>(&self, _: &impl Sized) -> Type {
                unreachable!()
            }
        }
    )*};
}

verdicts! {
    follows_format FormatParameter<N>
        "this literal is taken as the format, but the function's parameter here is `{Self}`"
        "not a pointer to `c_char`"
    follows_no_literal LiteralFormat<N>
        "the format must be a literal, since C would read each `%` in any other text as a directive"
        "argument {N} is the format: write the literal here, also in place of a constant; to print a message, write `\"%s\", message`"
    follows_later_literal NamedFormat<N>
        "the function's last fixed parameter is argument {N}, but another argument is taken as the format"
        "if this is the format, write `format = {N},` before the call"
    follows_later_parameter FormatArguments<N, NEXT>
        "the format must be a literal and the function's last fixed parameter, but that is argument {N}"
        "if this is the format, write its literal here; if it follows the format, write `arguments = {NEXT},` before the call"
    follows_early_parameter VariadicArguments<N, NEXT>
        "the function's last fixed parameter is argument {N}, so its `...` starts sooner than `arguments` says"
        "write `arguments = {NEXT}`"
    follows_plain_text UsedArguments<N>
        "argument 1 is never used"
        "the format takes no argument; remove what follows it, or add a directive such as `%s`"
}

#[diagnostic::do_not_recommend]
impl<T: StringUnit, const N: usize> FormatParameter<N> for *const T {}

#[diagnostic::do_not_recommend]
impl<T: StringUnit, const N: usize> FormatParameter<N> for *mut T {}

/// The first argument that the directives take. It is passed as
///
/// ```text
/// match first_variadic(VALUE) { it => if false { it.declared() } else { it.value() } }
/// ```
///
/// After `...`, that is `VALUE`. If the function declares another type there, a verdict above is
/// the error. `value` is then the method of [`Misplaced`], which keeps a second error away.
pub struct FirstVariadic<Value, Type>(Value, Misplaced<Type>);
pub struct Misplaced<Type>(PhantomData<Type>);

/// The first step for `value`.
#[inline]
pub fn first_variadic<Value, Type>(value: Value) -> FirstVariadic<Value, Type> {
    FirstVariadic(value, Misplaced(PhantomData))
}

impl<Value, Type> Deref for FirstVariadic<Value, Type> {
    type Target = Misplaced<Type>;

    fn deref(&self) -> &Misplaced<Type> {
        &self.1
    }
}

impl<Value> FirstVariadic<Value, Value> {
    #[inline]
    pub fn value(self) -> Value {
        self.0
    }
}

impl<Type> Misplaced<Type> {
    pub fn declared(&self) -> Type {
        unreachable!()
    }

    pub fn value(&self) -> Type {
        unreachable!()
    }
}

/// Coerces an argument to the type that `directives(..)` declares. A struct does so with a shorter
/// error than a function, and keeps the argument's temporaries alive, which a `let` would not.
pub struct Declared<Type> {
    /// The argument.
    pub value: Type,
}
