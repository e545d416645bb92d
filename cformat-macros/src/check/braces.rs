//! Finds what looks like a placeholder of `format!` in a literal, such as `{}`, `{0}`, `{name:>5}`
//! or `{:?}`.

use std::ops::Range;

/// A placeholder of `format!`.
pub struct Placeholder<'a> {
    /// Its byte range in the literal, with the braces.
    pub span: Range<usize>,
    /// The name or the number before the colon, which may be empty.
    pub name: &'a str,
    /// What follows the colon.
    pub spec: &'a str,
}

impl Placeholder<'_> {
    pub fn is_debug(&self) -> bool {
        self.spec.ends_with('?')
    }
}

pub fn placeholders(bytes: &[u8]) -> impl Iterator<Item = Placeholder<'_>> {
    (0..bytes.len()).filter_map(|start| {
        let rest = bytes[start..].strip_prefix(b"{")?;
        let inside = str::from_utf8(&rest[..rest.iter().position(|&byte| byte == b'}')?]).ok()?;
        let (name, spec) = inside.split_once(':').unwrap_or((inside, ""));
        let is_name = name.chars().all(|char| char.is_alphanumeric() || char == '_');
        is_name.then_some(Placeholder { span: start..start + inside.len() + 2, name, spec })
    })
}
