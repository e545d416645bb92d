//! Finds the function's last fixed parameter, whatever its ABI and its other parameters are.
//!
//! For `log(level, "%d", n)`, the macro writes a second call, in code that never runs:
//!
//! ```text
//! let p1 = parameter(); // and p2 and p3
//! log(if false { p1.declared() } else { p1.settle() }, /* the same for p2 and p3 */);
//! is_no_literal::<1>(&if_last_fixed(p1, p2));
//! is_format::<2>(&if_last_fixed(p2, p3));
//! is_later_parameter::<3, 4>(&if_last_fixed(p3, variadic()));
//! ```
//!
//! Where `log` declares a type, the compiler coerces the first branch to it, and so infers `Type`.
//! `settle` is then the method of [`Typed`], which makes the parameter [`Fixed`]. After `...`,
//! `Type` is still unknown at `settle`, so that is the method of [`Parameter`], which makes the
//! parameter [`Variadic`] and passes a bare pointer.
//!
//! `if_last_fixed` gives the declared type for `p2` alone, and [`Elsewhere`] for the others. Every
//! `is_` function takes `Elsewhere`, but only `is_format` takes a declared type.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::strings::StringUnit;

pub struct Parameter<Type, Place>(Typed<Type, Place>);
pub struct Typed<Type, Place>(PhantomData<(Type, Place)>);

/// The place of a parameter before `...`.
pub enum Fixed {}
/// The place of an argument after `...`.
pub enum Variadic {}

/// A parameter of which nothing is known yet.
pub fn parameter<'a, Type, Place>() -> &'a Parameter<Type, Place> {
    unreachable!()
}

/// Stands for what comes before the first argument.
pub fn fixed() -> &'static Parameter<(), Fixed> {
    unreachable!()
}

/// Stands for what comes after the last argument.
pub fn variadic() -> &'static Parameter<(), Variadic> {
    unreachable!()
}

impl<Type, Place> Deref for Parameter<Type, Place> {
    type Target = Typed<Type, Place>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<Type, Place> Parameter<Type, Place> {
    pub fn declared(&self) -> Type {
        unreachable!()
    }
}

impl Parameter<*const Variadic, Variadic> {
    pub fn settle(&self) -> *const Variadic {
        unreachable!()
    }
}

impl<Type> Typed<Type, Fixed> {
    pub fn settle(&self) -> Type {
        unreachable!()
    }
}

/// Says that a parameter is not the last fixed one.
pub struct Elsewhere;

/// The places of two parameters that follow each other.
pub trait Neighbours {
    type IfLastFixed<Type>;
}

impl Neighbours for (Fixed, Variadic) {
    type IfLastFixed<Type> = Type;
}

impl Neighbours for (Fixed, Fixed) {
    type IfLastFixed<Type> = Elsewhere;
}

impl<Next> Neighbours for (Variadic, Next) {
    type IfLastFixed<Type> = Elsewhere;
}

/// The type of the first parameter if that is the last fixed one, and else `Elsewhere`.
pub fn if_last_fixed<Type, Place, NextType, NextPlace>(
    _: &Parameter<Type, Place>,
    _: &Parameter<NextType, NextPlace>,
) -> <(Place, NextPlace) as Neighbours>::IfLastFixed<Type>
where
    (Place, NextPlace): Neighbours,
{
    unreachable!()
}

macro_rules! verdicts {
    ($($function:ident $trait:ident<$($number:ident),*> $message:literal $advice:literal)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = $advice)]
        pub trait $trait<$(const $number: usize),*> {}

        #[diagnostic::do_not_recommend]
        impl<$(const $number: usize),*> $trait<$($number),*> for Elsewhere {}

        /// Reports a last fixed parameter that does not suit argument `N`.
        pub fn $function<$(const $number: usize),*>(_: &dyn $trait<$($number),*>) {}
    )*};
}

verdicts! {
    is_format FormatParameter<N>
        "this literal is taken as the format, but the function's parameter here is `{Self}`"
        "not a pointer to `c_char`"
    is_no_literal LiteralFormat<N>
        "the format must be a literal, since C would read each `%` in any other text as a directive"
        "argument {N} is the format: write the literal here, also in place of a constant; to print a message, write `\"%s\", message`"
    is_later_literal NamedFormat<N>
        "the function's last fixed parameter is argument {N}, but another argument is taken as the format"
        "if this is the format, write `format = {N},` before the call"
    is_later_parameter FormatArguments<N, NEXT>
        "the format must be a literal and the function's last fixed parameter, but that is argument {N}"
        "if this is the format, write its literal here; if it follows the format, write `arguments = {NEXT},` before the call"
    is_before_arguments VariadicArguments<N, NEXT>
        "the function's last fixed parameter is argument {N}, so its `...` starts sooner than `arguments` says"
        "write `arguments = {NEXT}`"
    takes_no_argument UsedArguments<N>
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
