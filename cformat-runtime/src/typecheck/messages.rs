//! The types that select one of the errors in `needs.rs`.

use core::marker::PhantomData;

/// The part of a format that takes an argument: the letter of a conversion, `*` for a width, `.`
/// for a precision, or `%` for the format as a whole.
pub struct Letter<const BYTE: u8>;

/// A name for each [`Letter`]. At a call site, a name is quicker to compile than a constant.
#[allow(non_camel_case_types, missing_docs)]
pub mod letter {
    use super::Letter;

    macro_rules! letters {
        ($($name:ident)*) => { $(pub type $name = Letter<{ stringify!($name).as_bytes()[0] }>;)* };
    }
    letters!(a b c d e f g h i j k l m n o p q r s t u v w x y z);
    letters!(A B C D E F G H I J K L M N O P Q R S T U V W X Y Z);
    pub type width = Letter<b'*'>;
    pub type precision = Letter<b'.'>;
    pub type format = Letter<b'%'>;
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

/// The errors of `Set`, with the advice that is declared for `For` in place of the usual one.
pub struct Advised<Set, For>(PhantomData<(Set, For)>);

/// Gives the trait whose message is the error for a `T`, in the argument `Number` of the directive
/// with the letter `L`. It is implemented by the sets of types.
pub trait Needs<'r, T: ?Sized, L, Number> {
    /// That trait, as a `dyn`.
    type Object: Refused<T> + ?Sized;
}

/// The supertrait of the traits that are errors. They are asked of a `&T`, and not of a `T`, since
/// the compiler has more to say about a `T` that is unsized or is the user's own type.
pub trait Refused<T: ?Sized> {
    /// The argument. A program that compiles gets here only with a list of bytes.
    fn argument(&self) -> &T;
}

impl<T: ?Sized> Refused<T> for &T {
    #[inline]
    fn argument(&self) -> &T {
        self
    }
}

/// Stands in the place of a [`Letter`], for a crate with errors of its own: `Own` gives the trait.
pub struct OwnMessage<Own>(PhantomData<Own>);

impl<'r, T: ?Sized, Set, Own, const N: usize> Needs<'r, T, OwnMessage<Own>, Nth<N>> for Set
where
    Own: OwnNeeds<'r, T, N>,
{
    type Object = Own::Object;
}

/// Like [`Needs`], for an [`OwnMessage`].
pub trait OwnNeeds<'r, T: ?Sized, const N: usize> {
    /// The trait, as a `dyn`.
    type Object: Refused<T> + ?Sized;
}

/// Gives the warning of a set.
pub trait Warns {
    /// A type whose method `in_format` is deprecated, or else [`NoWarning`].
    type Warning: Default;
}

impl<Set: Warns, For> Warns for Advised<Set, For> {
    type Warning = Set::Warning;
}

/// The warning for an argument that fits.
#[derive(Default)]
pub struct NoWarning;

impl NoWarning {
    /// Does nothing.
    #[inline]
    pub fn in_format(self) {}
}

impl Warns for NoWarning {
    type Warning = Self;
}
