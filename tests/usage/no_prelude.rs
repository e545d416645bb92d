//! The macros compile with nothing in scope, not even the prelude.
#![no_implicit_prelude]
#![deny(warnings)]

#[test]
fn every_macro_compiles() {
    let mut text = ::std::string::String::new();
    let mut bytes = ::std::vec::Vec::new();
    let mut slice = [0; 4];
    let format = "%d";
    ::cformat::cprintf!("%d %m\n", 1);
    ::cformat::cwrite!(text, "%*d", 2, 1).unwrap();
    ::cformat::cwrite!(text, like = "%d", format, 2).unwrap();
    ::cformat::cfprintf!(bytes, dialect = newlisp, "%d", 3).unwrap();
    ::cformat::csnprintf!(&mut slice, format, 4);
    ::cformat::cprintf!(const "%s", ::cformat::cformat!("%(format)s"));
    let all =
        ::cformat::cformat!("%s%s%.1s%s", text, bytes, slice, ::cformat::cformat_args!("%J", [5]));
    ::std::assert_eq!(::cformat::format_dyn("%s", &::cformat::args![all]).unwrap(), " 1234[5]");
}
