//! The errors for wrong types. A macro cannot see a type, so it declares an empty trait whose
//! `on_unimplemented` message names the directive, and the runtime's probe asks for that trait when an
//! argument does not fit.

use cformat_runtime::syntax::Takes;

/// What the compiler says of a wrong argument. `{Self}` is its type.
pub struct Blame {
    pub message: String,
    /// The cure, which stands under the argument.
    pub label: &'static str,
}

/// What a directive needs, and the cure.
fn words(takes: Takes) -> (&'static str, &'static str) {
    match takes {
        Takes::Integer => ("an integer", "cast it, or use `%.0f` for a float or `%s` for text"),
        Takes::OnlyInteger => ("an integer", "cast it (`as i64`), or use `%q`"),
        Takes::Star => {
            ("an integer", "cast it (`as i32`); a `*` takes its argument before the value")
        }
        Takes::Number | Takes::OnlyNumber => {
            ("a number", "convert it to a float or an integer, or use `%s`")
        }
        Takes::Char | Takes::CharOrNumber => {
            ("a `char` or an integer", "use `%s` for text, or `%.1s` for its first character")
        }
        Takes::Truth => ("a `bool` or an integer", "compare it with something, or use `%s`"),
        Takes::Text if cfg!(feature = "json") => (
            "text or a `Display` value",
            "implement `Display`, use `%J` if it is `Serialize`, or pass `format_args!(\"{{:?}}\", value)`",
        ),
        Takes::Text => (
            "text or a `Display` value",
            "implement `Display`, or pass `format_args!(\"{{:?}}\", value)`",
        ),
        Takes::OnlyText => (
            "text",
            "this dialect does not coerce it: call `.to_string()`, or use another conversion",
        ),
        Takes::Pointer => (
            "a pointer or a reference",
            "write `&` before it for its address, or use `%#x` for a number",
        ),
        Takes::Counter => (
            "a `&Cell<usize>`",
            "pass a `Cell` for the length so far, or write `\\n` for a new line",
        ),
        Takes::Data | Takes::DataOrText if cfg!(feature = "json") => (
            "a `Serialize` value",
            "derive `serde::Serialize` for it, or use `%s` if it is `Display`",
        ),
        Takes::Data | Takes::DataOrText => (
            "a scalar, or else the `json` feature",
            "lists and structs need the `json` feature of `cformat-rs`, and `serde::Serialize`",
        ),
        Takes::Anything => (
            "a value that can be printed",
            "implement `Display`, `cformat::Argument` or, with the `json` feature, `Serialize`",
        ),
    }
}

/// `subject` is what takes the argument at `index`, such as "`%05d`".
pub fn wrong_type(subject: &str, takes: Takes, index: usize) -> Blame {
    let (needs, label) = words(takes);
    Blame {
        message: format!("{subject} needs {needs}, but argument {} is `{{Self}}`", index + 1),
        label,
    }
}

/// The only argument is no list, so `directive` has none.
pub fn no_list(directive: &str, needed: usize) -> Blame {
    Blame {
        message: format!(
            "`{directive}` lacks argument 2: the format takes {needed}, but the call has 1 argument"
        ),
        label: "`{Self}` is no list of arguments: add the others after it",
    }
}
