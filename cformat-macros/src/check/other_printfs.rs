//! Advice for a directive that belongs to the `printf` of another language.

use cformat_syntax::{Flags, Grammar, MAX_FIELD, Parser};

/// What to write in place of the malformed directive at the start of `text`, if another language
/// has it. With `is_c`, the advice is for a C function, which has no names and no `Display`.
pub fn advice(grammar: &Grammar, is_c: bool, text: &str) -> Option<String> {
    // `head` is the `%`, argument number, flags, width and precision. A space is more likely prose
    // than a flag.
    let tail = text.strip_prefix('%')?.trim_start_matches(|char| "0123456789$-+#.*".contains(char));
    let head = &text[..text.len() - tail.len()];
    let valid = |mended: String| {
        let parsed = Parser::new(grammar, mended.as_bytes(), MAX_FIELD).next()?.ok()?;
        let is_prose = parsed.written.has(Flags::SPACE) || parsed.entry.value.is_none();
        (parsed.span.start == 0 && !is_prose).then(|| mended[parsed.span].to_owned())
    };
    let with = |letter: char| valid(format!("{}{letter}", head.replace(['+', '#'], "")));
    let mut chars = tail.chars();
    let first = chars.next();
    let after = chars.as_str();
    let ends_here = !after.starts_with(|char: char| char.is_ascii_alphanumeric());
    let enclosed = |close: char| after.split_once(close).filter(|(inside, _)| is_name(inside));
    let is_qt = matches!(head.as_bytes(), [b'%', b'1'..=b'9']);

    Some(match first {
        Some(',') => {
            let (number, rest) = head.split_at(head.find('$').unwrap_or(0) + 1);
            let mended = valid(format!("{number}'{rest}{after}"))?;
            format!("Java and SQLite group digits with `,`; write `{mended}`")
        }
        Some('(') => {
            let bare = format!("{head}{}", after.strip_prefix(',').unwrap_or(after));
            // In `%(size)d`, `s` would pass for a conversion. More letters after it show that it
            // starts a name.
            if bare[valid(bare.clone())?.len()..]
                .starts_with(|char: char| char.is_alphanumeric() || "_)".contains(char))
            {
                return None;
            }
            "Java's flag `(` has no counterpart; write the parentheses around the absolute value"
                .into()
        }
        Some('<') if after.starts_with("PRI") => return None,
        Some('<') if enclosed('>').is_none() => {
            let mended = valid(format!("%1${}{after}", &head[1..]))?;
            format!("Java's `<` repeats an argument; give its number, as in `{mended}`")
        }
        Some(open @ ('<' | '{')) => {
            let (name, _) = enclosed(if open == '<' { '>' } else { '}' })?;
            let mended = if is_c { "%s".into() } else { format!("%({name})s") };
            format!("this is how Ruby names an argument; write `{mended}`")
        }
        Some('[') => {
            let (number, rest) = enclosed(']')?;
            let mended = valid(format!("%{number}${}{rest}", &head[1..]))?;
            format!("this is how Go numbers an argument; write `{mended}`")
        }
        Some('v') if is_c => format!(
            "for Go's `%v`, write the directive for the type, such as `%d` or `{}`",
            with('s')?
        ),
        Some('t') if ends_here && is_c => format!("for Go's `%t`, write `{}`", with('d')?),
        Some('v') => {
            let data = if with('J').is_some() { ", or `%J` for a `Serialize` value" } else { "" };
            format!("for Go's `%v`, write `{}` for a `Display` value{data}", with('s')?)
        }
        Some('t') if ends_here => format!("for Go's `%t`, write `{}`", with('y').or(with('s'))?),
        Some('t') => format!(
            "Java's dates have no counterpart; format the date first, and print it with `{}`",
            with('s')?
        ),
        Some('w') if ends_here => format!(
            "for Go's `%w`, write `{}`; for SQLite's, double each `\"` of the argument as well",
            with('s')?
        ),
        Some('h') if ends_here => {
            format!("for Java's `%h`, pass the hash itself and write `{}`", with('x')?)
        }
        Some('z') if ends_here => format!(
            "for SQLite's `%z`, write `{}`{}",
            with('s')?,
            if is_c {
                ", and free the string yourself; for a `usize`, write `%zu`"
            } else {
                ", as nothing has to be freed; for a `usize`, write `%u`"
            }
        ),
        Some('!') if is_c => format!(
            "SQLite's flag `!` has no counterpart; write `{}`",
            valid(format!("{head}{after}"))?
        ),
        Some('!') => format!(
            "SQLite's flag `!` is not needed, as text counts characters and floats are exact; write `{}`",
            valid(format!("{head}{after}"))?
        ),
        Some('@') => format!("for Objective-C's `%@`, write `{}`", with('s')?),
        Some('?') if ends_here && !is_qt => debug(is_c).into(),
        Some(':') if after.starts_with('?') || after.starts_with("#?") => debug(is_c).into(),
        _ if is_qt && !tail.starts_with(char::is_alphanumeric) => {
            format!("if this is Qt's numbered argument, write `{}`", valid(format!("{head}$s"))?)
        }
        _ => return None,
    })
}

/// What to write for Rust's `{:?}`.
pub fn debug(is_c: bool) -> &'static str {
    match is_c {
        true => {
            "no directive prints `Debug`; format the value into a `CString`, and pass that for a `%s`"
        }
        false => {
            "no directive prints `Debug`; write `%s` and pass `format_args!(\"{:?}\", value)`, or write `%J` for a `Serialize` value"
        }
    }
}

fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|char| char.is_alphanumeric() || char == '_')
}
