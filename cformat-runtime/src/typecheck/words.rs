//! What the error for a wrong type is made of.
//!
//! A macro cannot see a type, so the words are those of a trait that no type has.

/// What takes an argument: the letter of a conversion, `*` for a width, `.` for a precision, or else `%`.
pub struct Taker<const LETTER: u8>;

/// Their names. A number at a call site is a constant for the compiler to check, which a name spares it.
#[allow(non_camel_case_types, missing_docs)]
pub mod part {
    use super::Taker;

    macro_rules! letters {
        ($($name:ident)*) => { $(pub type $name = Taker<{ stringify!($name).as_bytes()[0] }>;)* };
    }
    letters!(d i u o x X b B D U O f F e E g G a A c C s S p n y Y J q Q T V r);
    pub type width = Taker<b'*'>;
    pub type precision = Taker<b'.'>;
    pub type format = Taker<b'%'>;
}

/// The number of an argument.
pub struct Nth<const N: usize>;

/// The name of an argument, as that of a type.
pub struct Name<N>(core::marker::PhantomData<N>);

macro_rules! numbers {
    ($($name:ident $number:literal)*) => {$(
        /// The name of a number.
        pub type $name = Nth<$number>;
    )*};
}
numbers!(Nth1 1 Nth2 2 Nth3 3 Nth4 4 Nth5 5 Nth6 6 Nth7 7 Nth8 8 Nth9 9);

/// Holds for no type. The compiler reports why not, which is the message for `Set` and `Part`.
pub trait Fits<Set, Part, Number> {}

/// Takes a set, its cure, after `_` the message for a named argument, and the message for each part. An
/// attribute takes only a whole literal, hence a line for each conversion.
macro_rules! words {
    ($set:ident: $cure:tt _ $named:tt $($parts:tt)*) => {
        const _: () = {
            #[diagnostic::on_unimplemented(message = $named, label = $cure)]
            pub trait TakesNamed<T: ?Sized, N> {}
            impl<T: ?Sized, Part, N> Fits<$set, Part, Name<N>> for T where $set: TakesNamed<T, N> {}
        };
        words!($set: $cure $($parts)*);
    };
    ($set:ident: $cure:tt $($part:ident $message:tt)*) => {$(
        const _: () = {
            #[diagnostic::on_unimplemented(message = $message, label = $cure)]
            pub trait Takes<T: ?Sized, const N: usize> {}
            impl<T: ?Sized, const N: usize> Fits<$set, part::$part, Nth<N>> for T where $set: Takes<T, N> {}
        };
    )*};
}
pub(super) use words;
