//! A format that is written in the call: its bytes, and where each came from in the source.

use std::ops::Range;

use cformat_syntax::{MAX_FIELD, Parser, Visible, dialect, is_invisible};
use proc_macro2::{Delimiter, Literal as Token, Span, TokenTree};
use syn::Lit;
use unicode_width::UnicodeWidthStr;

use super::tokens::is_punct;

pub struct Literal {
    pub bytes: Vec<u8>,
    /// Never empty.
    segments: Vec<Segment>,
    /// Whether some of the text is a placeholder for the result of `file!`, `line!` or another such
    /// macro.
    is_guess: bool,
}

/// One token of a literal. Literals side by side and `concat!` have several.
struct Segment {
    token: TokenTree,
    /// Where the token's bytes start in `Literal::bytes`.
    start: usize,
}

impl Literal {
    /// Reads string, byte-string and C-string literals, `concat!`s and `PRI` names, side by side or
    /// passed on by another macro. `None` for anything else.
    pub fn read(tokens: &[TokenTree]) -> Option<Self> {
        Self::guess(tokens).filter(|literal| !literal.is_guess)
    }

    /// Like `read`, but also takes `file!`, `stringify!` and similar macros. Only the compiler
    /// knows their text, so a placeholder with the same directives stands in for it.
    pub fn guess(tokens: &[TokenTree]) -> Option<Self> {
        let mut literal = Self { bytes: Vec::new(), segments: Vec::new(), is_guess: false };
        literal.extend(tokens, false)?;
        (!literal.segments.is_empty()).then_some(literal)
    }

    fn extend(&mut self, mut tokens: &[TokenTree], in_concat: bool) -> Option<()> {
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            let is_first = self.segments.is_empty();
            let mut push = |bytes: &[u8]| {
                self.segments.push(Segment { token: token.clone(), start: self.bytes.len() });
                self.bytes.extend(bytes);
            };
            match token {
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    self.extend(&Vec::from_iter(group.stream()), in_concat)?;
                }
                TokenTree::Literal(literal) => push(&value(&Lit::new(literal.clone()), in_concat)?),
                TokenTree::Ident(word) if in_concat && (word == "true" || word == "false") => {
                    push(word.to_string().as_bytes());
                }
                _ if in_concat && is_punct(Some(token), "-") => push(b"-"),
                _ if in_concat && is_punct(Some(token), ",") => {}
                // The path of `::core::concat!`.
                _ if is_punct(Some(token), ":") => {}
                TokenTree::Ident(word)
                    if (word == "core" || word == "std") && is_punct(rest.first(), ":") => {}
                TokenTree::Ident(word) if word == "concat" && is_punct(rest.first(), "!") => {
                    let [_, TokenTree::Group(group), rest @ ..] = rest else { return None };
                    push(b"");
                    self.extend(&Vec::from_iter(group.stream()), true)?;
                    tokens = rest;
                }
                TokenTree::Ident(word) if is_punct(rest.first(), "!") => {
                    let [_, TokenTree::Group(group), rest @ ..] = rest else { return None };
                    let text = match &*word.to_string() {
                        "file" | "module_path" => "_".into(),
                        "line" | "column" => "1".into(),
                        "stringify" => group.stream().to_string(),
                        _ => return None,
                    };
                    let mut token = Token::string(&text);
                    token.set_span(word.span());
                    self.segments.push(Segment { token: token.into(), start: self.bytes.len() });
                    self.bytes.extend(text.bytes());
                    self.is_guess = true;
                    tokens = rest;
                }
                TokenTree::Ident(word) if !is_first => push(&pri(&word.to_string())?),
                _ => return None,
            }
        }
        Some(())
    }

    /// Whether the literal is one token, and `test` holds for that token.
    pub fn is_one_token(&self, test: fn(&Lit) -> bool) -> bool {
        match &self.segments[..] {
            [Segment { token: TokenTree::Literal(token), .. }] => test(&Lit::new(token.clone())),
            _ => false,
        }
    }

    /// The bytes in `range` as text for a message, with invisible characters escaped.
    pub fn text(&self, range: Range<usize>) -> String {
        let escape = |char| Visible(char).to_string();
        String::from_utf8_lossy(&self.bytes[range]).chars().map(escape).collect()
    }

    /// The span of the token that holds the byte `at`.
    pub fn span_at(&self, at: usize) -> Span {
        self.segment_at(at).token.span()
    }

    /// Finds the token that holds the byte `at`, and returns the offset of its first byte.
    pub fn token_start(&self, at: usize) -> usize {
        self.segment_at(at).start
    }

    fn segment_at(&self, at: usize) -> &Segment {
        self.segments.iter().rfind(|segment| segment.start <= at).unwrap_or(&self.segments[0])
    }

    /// The span of `range` in the source, and text to add to the message. Stable Rust cannot
    /// underline a part of a token, so there the text quotes the token's line with carets under
    /// `range`. On nightly the text is empty.
    pub fn locate(&self, range: Range<usize>) -> (Span, String) {
        let segment = self.segment_at(range.start);
        let source = segment.token.to_string();
        let marked = offset(&source, range.start - segment.start, true)
            ..offset(&source, range.end - segment.start, false);
        if let TokenTree::Literal(token) = &segment.token
            // A literal that another macro made has no source of its own.
            && token.span().source_text().is_some_and(|text| text == source)
            && let Some(span) = token.subspan(marked.clone())
        {
            return (span, String::new());
        }
        (segment.token.span(), quote(&source, marked))
    }
}

/// The bytes of one literal token. Numbers and characters are accepted only inside `concat!`.
fn value(literal: &Lit, in_concat: bool) -> Option<Vec<u8>> {
    Some(match literal {
        Lit::Int(int) if in_concat && int.suffix().starts_with('f') => {
            spelling(&int.token(), int.suffix())
        }
        Lit::Int(int) if in_concat => int.base10_digits().into(),
        Lit::Float(float) if in_concat => spelling(&float.token(), float.suffix()),
        _ if !literal.suffix().is_empty() => return None,
        Lit::Str(text) => text.value().into_bytes(),
        Lit::Char(char) if in_concat => char.value().to_string().into_bytes(),
        Lit::ByteStr(bytes) if !in_concat => bytes.value(),
        Lit::CStr(text) if !in_concat => text.value().into_bytes(),
        _ => return None,
    })
}

/// Turns a name of `<inttypes.h>`, such as `PRIu64`, into the `<PRIu64>` that the parser reads.
fn pri(name: &str) -> Option<Vec<u8>> {
    let directive = format!("%<{name}>").into_bytes();
    Parser::new(&dialect::c::GRAMMAR, &directive, MAX_FIELD).next()?.ok()?;
    Some(directive[1..].to_vec())
}

/// The text that `concat!` makes of a float: the token without its suffix and underscores.
fn spelling(float: &Token, suffix: &str) -> Vec<u8> {
    let written = float.to_string();
    written.strip_suffix(suffix).unwrap_or(&written).replace('_', "").into_bytes()
}

/// The offset in a literal's `source` at which the first `len` bytes of its value end, counting
/// escapes. With `eager`, a `\` line continuation at that offset is skipped too.
fn offset(source: &str, len: usize, eager: bool) -> usize {
    let quotes = source.find('"').zip(source.rfind('"')).filter(|(open, close)| open < close);
    let Some((open, close)) = quotes else {
        return if len == 0 { 0 } else { source.len() };
    };
    let raw = source[..open].contains('r');
    let mut at = open + 1;
    let mut seen = 0;
    while at < close {
        let rest = &source[at..close];
        let (written, meant) = match rest.as_bytes() {
            [b'\\', b'\n' | b'\r', ..] if !raw => {
                (rest.len() - rest[1..].trim_start_matches([' ', '\t', '\n', '\r']).len(), 0)
            }
            [b'\\', b'x', ..] if !raw => (4, 1),
            [b'\\', b'u', ..] if !raw => {
                let end = rest.find('}').unwrap_or(3);
                let code = u32::from_str_radix(&rest[3..end].replace('_', ""), 16).ok();
                (end + 1, code.and_then(char::from_u32).map_or(1, char::len_utf8))
            }
            [b'\\', ..] if !raw => (2, 1),
            _ => rest.chars().next().map_or((1, 1), |char| (char.len_utf8(), char.len_utf8())),
        };
        if seen >= len && !(eager && meant == 0) {
            break;
        }
        at += written;
        seen += meant;
    }
    at
}

/// Quotes the line of `source` on which `marked` starts, with a line of carets under `marked`.
fn quote(source: &str, marked: Range<usize>) -> String {
    /// How many characters are shown on each side.
    const CONTEXT: usize = 40;
    let line_end = source[marked.start..].find('\n').map_or(source.len(), |len| marked.start + len);
    let end = marked.end.clamp(marked.start, line_end);
    let before = source[..marked.start].rsplit('\n').next().unwrap_or_default().trim_start();
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("...{}", &before[cut..]),
        None => before.to_owned(),
    };
    let after = match source[end..line_end].char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}...", &source[end..end + cut]),
        None => source[end..line_end].to_owned(),
    };
    let name = |char| if is_invisible(char) { Visible(char).to_string() } else { char.into() };
    let marked: String = source[marked.start..end].chars().map(name).collect();
    let [before, marked, after] = [&before, &marked, &after].map(|part| part.replace('\t', "    "));
    format!(
        "\n    {before}{marked}{after}\n    {}{}",
        " ".repeat(before.width()),
        "^".repeat(marked.width().max(1))
    )
}
