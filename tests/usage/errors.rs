//! Checks the snapshots of compile errors: an error about a type is short, and is about the
//! user's code.

use std::fs;

const MAX_LINES: usize = 12;

/// What would show the insides of the macros.
const INSIDES: [&str; 8] =
    ["Probe", "Refuse", "Route", "Letter<", "Nth<", "Field<", "/src/", "long-type"];

/// The errors that come from a bound, which the compiler goes on to explain.
const FROM_A_BOUND: [&str; 2] = [
    // The type of a closure parameter, once it is known, fails the bound that chose its route.
    "the type of this argument is not yet known at the call",
    // `c_str` is a function, and no macro.
    "required by a bound in `cformat::c_str`",
];

#[test]
fn an_error_about_a_type_is_short_and_names_none_of_our_insides() {
    let mut count = 0;
    for folder in ["ui-tests", "cformat-ffi/ui-tests"] {
        let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| path.extension().is_some_and(|end| end == "stderr")) {
            let text = fs::read_to_string(&path).unwrap();
            for error in text.split("\n\nerror").filter(|error| is_about_a_type(error)) {
                if FROM_A_BOUND.iter().any(|known| error.contains(known)) {
                    continue;
                }
                assert!(error.lines().count() <= MAX_LINES, "{path:?}: {error}");
                for inside in INSIDES {
                    assert!(!error.contains(inside), "{path:?} shows `{inside}`: {error}");
                }
                count += 1;
            }
        }
    }
    assert!(count > 100, "{count}");
}

fn is_about_a_type(error: &str) -> bool {
    let headline = error.lines().next().unwrap_or_default();
    let kinds = ["[E0277]", "[E0308]", "[E0599]", "WrongType", "too_wide"];
    kinds.iter().any(|kind| headline.contains(kind))
}

#[test]
fn the_readme_shows_the_whole_of_an_error() {
    let readme = include_str!("../../README.md");
    let shown = readme.split("```").find_map(|block| block.strip_prefix("text\n")).unwrap();
    let first = include_str!("../../ui-tests/types.stderr").split("\n\n").next().unwrap();
    assert_eq!(shown.trim_end(), first);
}
