//! The types and traits from which the error for a wrong type is made.
//!
//! A macro cannot see types, so it cannot print this error itself. The call asks for a trait that no type implements,
//! and the message is that trait's `on_unimplemented` attribute.

use core::marker::PhantomData;

/// The part of a format that takes an argument: the letter of a conversion, `*` for a width, `.` for a precision, or
/// `%` for the format as a whole.
pub struct Taker<const LETTER: u8>;

/// A name for each [`Taker`]. At a call site, a name is quicker to compile than a constant.
#[allow(non_camel_case_types, missing_docs)]
pub mod part {
    use super::Taker;

    macro_rules! letters {
        ($($name:ident)*) => { $(pub type $name = Taker<{ stringify!($name).as_bytes()[0] }>;)* };
    }
    letters!(a b c d e f g h i j k l m n o p q r s t u v w x y z);
    letters!(A B C D E F G H I J K L M N O P Q R S T U V W X Y Z);
    pub type width = Taker<b'*'>;
    pub type precision = Taker<b'.'>;
    pub type format = Taker<b'%'>;
}

/// The number of an argument.
pub struct Nth<const N: usize>;

/// The name of an argument. The macro declares a type `N` with that name.
pub struct Name<N>(PhantomData<N>);

macro_rules! numbers {
    ($($name:ident $number:literal)*) => {$(
        /// A name for an [`Nth`], which is quicker to compile.
        pub type $name = Nth<$number>;
    )*};
}
numbers!(Nth1 1 Nth2 2 Nth3 3 Nth4 4 Nth5 5 Nth6 6 Nth7 7 Nth8 8 Nth9 9);

/// What a step that refuses an argument asks of its type. Each `impl` depends on a trait with the message for `Set` and
/// `Part`, and so fails. The one exception is a list of integers that turns out to be bytes.
pub trait Fits<Set, Part, Number> {
    /// The bytes of such a list.
    fn bytes(&self) -> Option<&[u8]> {
        None
    }
}

/// The messages of `Set`, with the advice that is declared for `For` in place of the usual one.
pub struct Advised<Set, For>(PhantomData<(Set, For)>);

/// In the place of a [`Taker`], for a crate with messages of its own: the error is that `Own` lacks [`OwnTakes`].
pub struct OwnMessage<Own>(PhantomData<Own>);

/// See [`OwnMessage`].
pub trait OwnTakes<T: ?Sized, const N: usize> {}

/// Declares the messages of a set: for each kind of type its advice, and then the headlines. The headline after `_` is
/// for a named argument. An attribute takes only a
/// whole literal, so each conversion needs its own line.
macro_rules! messages {
    ($($set:ty: $advice:tt),+ => $headlines:tt) => { $(messages!(@each $set: $advice $headlines);)+ };
    (@each $set:ty: $advice:tt { _ $named:tt $($part:ident $message:tt)* }) => {
        const _: () = {
            #[diagnostic::on_unimplemented(message = $named, label = $advice)]
            pub trait TakesNamed<T: ?Sized, N> {}
            impl<T: ?Sized, Part, N> Fits<$set, Part, Name<N>> for T where $set: TakesNamed<T, N> {}
        };
        messages!(@each $set: $advice { $($part $message)* });
    };
    (@each $set:ty: $advice:tt { $($part:ident $message:tt)* }) => {
        impl<T: ?Sized, Own: OwnTakes<T, N>, const N: usize> Fits<$set, OwnMessage<Own>, Nth<N>> for T {}
        $(const _: () = {
            #[diagnostic::on_unimplemented(message = $message, label = $advice)]
            pub trait Takes<T: ?Sized, const N: usize> {}
            impl<T: ?Sized, const N: usize> Fits<$set, part::$part, Nth<N>> for T where $set: Takes<T, N> {}
        };)*
    };
}
pub(super) use messages;
