//! The dialects of `checked!`: the directives of each library, and the C types that they read.

mod c;
mod cpython;
mod lua;
mod scanf;
mod sqlite;
pub mod table;

use table::Dialect;

/// The first is the dialect of a function whose name is not known.
pub static ALL: [&Dialect; 5] =
    [&c::DIALECT, &scanf::DIALECT, &sqlite::DIALECT, &lua::DIALECT, &cpython::DIALECT];

/// The dialect of the function with this name, and the position of its format, counted from 1.
pub fn of_function(name: &str) -> Option<(&'static Dialect, usize)> {
    ALL.into_iter().find_map(|dialect| {
        let (_, position) = dialect.functions.iter().find(|function| function.0 == name)?;
        Some((dialect, *position))
    })
}
