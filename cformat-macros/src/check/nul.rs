//! Finds the arguments of `%s` that may have no NUL, for `printf!` and `checked!`.

use proc_macro2::TokenTree;
use syn::Lit;

use super::messages::NO_NUL;
use crate::read::c_format::{literal_behind_pointer, owner_of_pointer};
use crate::read::tokens::Expr;
use crate::report::{Place, Reports};

/// How far a directive reads a string that has no NUL.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    ToNul,
    AtMost(usize),
    /// As many bytes as an argument says.
    Star,
}

/// An argument such as `text.as_ptr()`, which gets a warning if `text` turns out to be a `str`.
pub struct Suspect {
    /// The expression before `.as_ptr()`.
    pub owner: Expr,
    /// The place of the whole argument.
    pub place: Place,
}

/// Reports an argument that points to a literal past which C would read. Returns the argument if
/// only its type can tell.
pub fn check(argument: &[TokenTree], extent: Extent, reports: &mut Reports) -> Option<Suspect> {
    let place = Place::of(argument);
    let Some(literal) = literal_behind_pointer(argument) else {
        let owner = owner_of_pointer(argument)?;
        return (extent == Extent::ToNul && !shows_nul(&owner)).then_some(Suspect { owner, place });
    };
    let len = literal.literal.bytes.len();
    match extent {
        _ if literal.has_nul => {}
        Extent::ToNul => reports.error(place, NO_NUL),
        Extent::AtMost(precision) if precision > len => {
            let headline = format!(
                "this literal has no NUL and is shorter than the precision {precision}, so C would read past it"
            );
            reports.error(place, headline + "\nhelp: write it as `c\"...\"`");
        }
        _ => {}
    }
    None
}

/// Whether any literal among `tokens` has a NUL, as in `format!("{name}\0")`.
fn shows_nul(tokens: &[TokenTree]) -> bool {
    tokens.iter().any(|token| match token {
        TokenTree::Group(group) => shows_nul(&Vec::from_iter(group.stream())),
        TokenTree::Literal(literal) => match Lit::new(literal.clone()) {
            Lit::Str(text) => text.value().contains('\0'),
            Lit::ByteStr(bytes) => bytes.value().contains(&0),
            Lit::Char(char) => char.value() == '\0',
            _ => false,
        },
        _ => false,
    })
}
