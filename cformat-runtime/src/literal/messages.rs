//! The errors for wrong types.
//!
//! A macro cannot see a type, so the words are those of a trait that no type has. An attribute takes
//! only a whole literal, hence a line for each conversion.

/// What takes an argument: a conversion, a `*`, or just the format.
#[allow(non_camel_case_types, missing_docs)]
pub mod part {
    macro_rules! parts {
        ($($name:ident)*) => { $(pub enum $name {})* };
    }
    parts!(d i u o x X b B D U O f F e E g G a A c C s S p n y Y J q Q T V r width precision format);
}

/// The number of an argument.
pub struct Nth<const N: usize>;

/// The name of an argument, as that of a type.
pub struct Name<N>(core::marker::PhantomData<N>);

macro_rules! numbers {
    ($($name:ident $number:literal)*) => {$(
        /// A number at a call site is a constant for the compiler to check, which a name spares it.
        pub type $name = Nth<$number>;
    )*};
}
numbers!(Nth1 1 Nth2 2 Nth3 3 Nth4 4 Nth5 5 Nth6 6 Nth7 7 Nth8 8 Nth9 9);

/// Holds for no type. The compiler reports why not, which is the message for `Row` and `Part`.
pub trait Fits<Row, Part, Number> {}

/// The sets of types that directives take.
#[allow(missing_docs)]
pub mod row {
    macro_rules! rows {
        ($($name:ident)*) => { $(pub enum $name {})* };
    }
    rows!(Integer Count OnlyInteger Number OnlyNumber Char CharOrNumber Truth Text OnlyText);
    rows!(Pointer Counter Data Anything List Whole Real CharOrText CString);
}

/// Takes a row, its cure, after `_` the message for a named argument, and the message for each part.
macro_rules! messages {
    ($row:ident: $cure:tt _ $named:tt $($parts:tt)*) => {
        const _: () = {
            #[diagnostic::on_unimplemented(message = $named, label = $cure)]
            pub trait Takes<T: ?Sized, N> {}
            impl<T: ?Sized, Part, N> Fits<row::$row, Part, Name<N>> for T where row::$row: Takes<T, N> {}
        };
        messages!($row: $cure $($parts)*);
    };
    ($row:ident: $cure:tt $($part:ident $message:tt)*) => {$(
        const _: () = {
            #[diagnostic::on_unimplemented(message = $message, label = $cure)]
            pub trait Takes<T: ?Sized, const N: usize> {}
            impl<T: ?Sized, const N: usize> Fits<row::$row, part::$part, Nth<N>> for T where part::$part: Takes<T, N> {}
        };
    )*};
}

messages! {
    Integer: "cast it, or use `%.0f` for a float or `%s` for text"
    _ "the directive needs an integer, but `{N}` is `{T}`"
    d "`%d` needs an integer, but argument {N} is `{T}`"
    i "`%i` needs an integer, but argument {N} is `{T}`"
    u "`%u` needs an integer, but argument {N} is `{T}`"
    o "`%o` needs an integer, but argument {N} is `{T}`"
    x "`%x` needs an integer, but argument {N} is `{T}`"
    X "`%X` needs an integer, but argument {N} is `{T}`"
    b "`%b` needs an integer, but argument {N} is `{T}`"
    B "`%B` needs an integer, but argument {N} is `{T}`"
    D "`%D` needs an integer, but argument {N} is `{T}`"
    U "`%U` needs an integer, but argument {N} is `{T}`"
    O "`%O` needs an integer, but argument {N} is `{T}`"
}
messages! {
    OnlyInteger: "cast it (`as i64`), or use `%q`"
    _ "the directive needs an integer, but `{N}` is `{T}`"
    x "`%x` needs an integer, but argument {N} is `{T}`"
}
messages! {
    Number: "convert it to a float or an integer, or use `%s`; if it displays a number, pass `cformat::decimal(&value)`"
    _ "the directive needs a number, but `{N}` is `{T}`"
    f "`%f` needs a number, but argument {N} is `{T}`"
    F "`%F` needs a number, but argument {N} is `{T}`"
    e "`%e` needs a number, but argument {N} is `{T}`"
    E "`%E` needs a number, but argument {N} is `{T}`"
    g "`%g` needs a number, but argument {N} is `{T}`"
    G "`%G` needs a number, but argument {N} is `{T}`"
    a "`%a` needs a number, but argument {N} is `{T}`"
    A "`%A` needs a number, but argument {N} is `{T}`"
}
messages! {
    OnlyNumber: "convert it to a float or an integer, or use `%s`"
    _ "the directive needs a number, but `{N}` is `{T}`"
    d "`%d` needs a number, but argument {N} is `{T}`"
    i "`%i` needs a number, but argument {N} is `{T}`"
    u "`%u` needs a number, but argument {N} is `{T}`"
    o "`%o` needs a number, but argument {N} is `{T}`"
    x "`%x` needs a number, but argument {N} is `{T}`"
    X "`%X` needs a number, but argument {N} is `{T}`"
    f "`%f` needs a number, but argument {N} is `{T}`"
    e "`%e` needs a number, but argument {N} is `{T}`"
    E "`%E` needs a number, but argument {N} is `{T}`"
    g "`%g` needs a number, but argument {N} is `{T}`"
    G "`%G` needs a number, but argument {N} is `{T}`"
}
messages! {
    Whole: "cast it (`as i64`), or use `%s`"
    _ "the directive needs an integer, but `{N}` is `{T}`"
    o "`%o` needs an integer, but argument {N} is `{T}`"
    x "`%x` needs an integer, but argument {N} is `{T}`"
    X "`%X` needs an integer, but argument {N} is `{T}`"
}
messages! {
    Real: "convert it to a float or an integer, or use `%s`"
    _ "the directive needs a number, but `{N}` is `{T}`"
    d "`%d` needs a number, but argument {N} is `{T}`"
    i "`%i` needs a number, but argument {N} is `{T}`"
    u "`%u` needs a number, but argument {N} is `{T}`"
    f "`%f` needs a number, but argument {N} is `{T}`"
    F "`%F` needs a number, but argument {N} is `{T}`"
    e "`%e` needs a number, but argument {N} is `{T}`"
    E "`%E` needs a number, but argument {N} is `{T}`"
    g "`%g` needs a number, but argument {N} is `{T}`"
    G "`%G` needs a number, but argument {N} is `{T}`"
}
messages! {
    CharOrText: "use `%s`, or `%.1s` for its first character"
    _ "the directive needs a character or an integer, but `{N}` is `{T}`"
    c "`%c` needs a character or an integer, but argument {N} is `{T}`"
}
messages! {
    Char: "use `%s` for text, or `%.1s` for its first character"
    _ "the directive needs a `char` or an integer, but `{N}` is `{T}`"
    c "`%c` needs a `char` or an integer, but argument {N} is `{T}`"
    C "`%C` needs a `char` or an integer, but argument {N} is `{T}`"
}
messages! {
    CharOrNumber: "use `%s` for text, or `%.1s` for its first character"
    _ "the directive needs a `char` or an integer, but `{N}` is `{T}`"
    c "`%c` needs a `char` or an integer, but argument {N} is `{T}`"
}
messages! {
    Truth: "compare it with something, or use `%s`"
    _ "the directive needs a `bool` or an integer, but `{N}` is `{T}`"
    y "`%y` needs a `bool` or an integer, but argument {N} is `{T}`"
    Y "`%Y` needs a `bool` or an integer, but argument {N} is `{T}`"
}
#[cfg(feature = "json")]
messages! {
    Text: "implement `Display`, use `%J` if it is `Serialize`, or pass `format_args!(\"{{:?}}\", value)`"
    _ "the directive needs text or a `Display` value, but `{N}` is `{T}`"
    s "`%s` needs text or a `Display` value, but argument {N} is `{T}`"
    S "`%S` needs text or a `Display` value, but argument {N} is `{T}`"
}
#[cfg(not(feature = "json"))]
messages! {
    Text: "implement `Display`, or pass `format_args!(\"{{:?}}\", value)`"
    _ "the directive needs text or a `Display` value, but `{N}` is `{T}`"
    s "`%s` needs text or a `Display` value, but argument {N} is `{T}`"
    S "`%S` needs text or a `Display` value, but argument {N} is `{T}`"
}
messages! {
    OnlyText: "this dialect does not coerce it: call `.to_string()`, or use another conversion"
    _ "the directive needs text, but `{N}` is `{T}`"
    s "`%s` needs text, but argument {N} is `{T}`"
}
messages! {
    CString: "for a C string, pass `cformat::c_str(&array)`, or `unsafe {{ CStr::from_ptr(pointer) }}`"
    _ "the directive needs text or a `Display` value, but `{N}` is `{T}`"
    s "`%s` needs text or a `Display` value, but argument {N} is `{T}`"
    S "`%S` needs text or a `Display` value, but argument {N} is `{T}`"
}
messages! {
    Pointer: "write `&` before a variable for its address, cast a function (`as *const ()`), or use `%#x` for a number"
    _ "the directive needs a pointer or a reference, but `{N}` is `{T}`"
    p "`%p` needs a pointer or a reference, but argument {N} is `{T}`"
}
messages! {
    Counter: "pass a `Cell` for the length so far, or write `\\n` for a new line"
    _ "the directive needs a `&Cell<usize>`, but `{N}` is `{T}`"
    n "`%n` needs a `&Cell<usize>`, but argument {N} is `{T}`"
}
#[cfg(feature = "json")]
messages! {
    Data: "derive `serde::Serialize` for it, or use `%s` if it is `Display`"
    _ "the directive needs a `Serialize` value, but `{N}` is `{T}`"
    J "`%J` needs a `Serialize` value, but argument {N} is `{T}`"
    q "`%q` needs a `Serialize` value, but argument {N} is `{T}`"
    Q "`%Q` needs a `Serialize` value, but argument {N} is `{T}`"
    T "`%T` needs a `Serialize` value, but argument {N} is `{T}`"
    V "`%V` needs a `Serialize` value, but argument {N} is `{T}`"
}
#[cfg(not(feature = "json"))]
messages! {
    Data: "lists and structs need the `json` feature of `cformat-rs`, and `serde::Serialize`"
    _ "the directive needs a scalar, or else the `json` feature, but `{N}` is `{T}`"
    J "`%J` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
    q "`%q` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
    Q "`%Q` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
    T "`%T` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
    V "`%V` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
    s "`%s` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
    r "`%r` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
    a "`%a` needs a scalar, or else the `json` feature, but argument {N} is `{T}`"
}
messages! {
    Count: "cast it (`as i32`); a `*` takes its argument before the value"
    width "the width `*` needs an integer, but argument {N} is `{T}`"
    precision "the precision `.*` needs an integer, but argument {N} is `{T}`"
}
messages! {
    Anything: "implement `Display`, `cformat::Argument` or, with the `json` feature, `Serialize`"
    _ "the directive needs a value that can be printed, but `{N}` is `{T}`"
    format "the format needs a value that can be printed, but argument {N} is `{T}`"
    s "`%s` needs a value that can be printed, but argument {N} is `{T}`"
    r "`%r` needs a value that can be printed, but argument {N} is `{T}`"
    a "`%a` needs a value that can be printed, but argument {N} is `{T}`"
}
#[cfg(feature = "json")]
messages! {
    List: "`{T}` is no list of arguments: add the others after it"
    format "argument 2 is missing: the format takes {N}, but the call has 1 argument"
}
#[cfg(not(feature = "json"))]
messages! {
    List: "add the others after it; a list of arguments needs the `json` feature of `cformat-rs`"
    format "argument 2 is missing: the format takes {N}, but the call has 1 argument"
}
