//! Byte searches that work in a `const fn`.

/// `bytes` from `at` on.
#[inline]
pub(crate) const fn rest(bytes: &[u8], at: usize) -> &[u8] {
    if let Some((_, rest)) = bytes.split_at_checked(at) { rest } else { &[] }
}

#[inline]
pub(crate) const fn position(bytes: &[u8], byte: u8) -> Option<usize> {
    let mut at = 0;
    while at < bytes.len() {
        if bytes[at] == byte {
            return Some(at);
        }
        at += 1;
    }
    None
}

/// Reads the decimal number at `at`, saturating at `u32::MAX`. Returns it and the offset after its
/// digits.
#[cfg_attr(feature = "small", inline(never))]
#[cfg_attr(not(any(debug_assertions, feature = "small")), inline(always))]
pub(crate) const fn number(text: &[u8], mut at: usize) -> (u32, usize) {
    let mut number = 0;
    while at < text.len() && text[at].is_ascii_digit() {
        number = number * 10 + (text[at] - b'0') as u64;
        number = if number < u32::MAX as u64 { number } else { u32::MAX as u64 };
        at += 1;
    }
    (number as u32, at)
}

/// Reads the `n$` at `at`. Returns `n` and the offset after the `$`, or `(0, at)` if there is none.
#[inline(never)]
pub(crate) const fn argument_number(text: &[u8], at: usize) -> (u32, usize) {
    let (number, end) = number(text, at);
    if end > at && end < text.len() && text[end] == b'$' { (number, end + 1) } else { (0, at) }
}

/// The first `%` from `at` on, found a word at a time.
#[inline]
pub const fn find_percent(format: &[u8], mut at: usize) -> Option<usize> {
    const WORD: usize = size_of::<usize>();
    const ONES: usize = usize::MAX / 0xff;
    if crate::SMALL {
        return match position(rest(format, at), b'%') {
            Some(after) => Some(at + after),
            None => None,
        };
    }
    while at < format.len() {
        let word = match (rest(format, at).first_chunk(), format.last_chunk()) {
            (Some(word), _) => usize::from_le_bytes(*word),
            (_, Some(last)) => usize::from_le_bytes(*last) >> (8 * (at + WORD - format.len())),
            _ if format[at] == b'%' => return Some(at),
            _ => {
                at += 1;
                continue;
            }
        };
        // SWAR: the XOR turns each `%` into a zero byte. `found` then has the top bit set in the
        // first zero byte, and in no byte before it.
        let word = word ^ (ONES * b'%' as usize);
        let found = word.wrapping_sub(ONES) & !word & (ONES << 7);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += WORD;
    }
    None
}

/// The character at the start of `text`, if that is UTF-8.
pub(crate) const fn first_char(text: &[u8]) -> Option<char> {
    let [first, ..] = *text else { return None };
    let len = if first.is_ascii() { 1 } else { first.leading_ones() as usize };
    let mut code = first as u32 & 0x7f >> first.leading_ones();
    let mut at = 1;
    while at < len && at < text.len() && text[at] & 0xc0 == 0x80 {
        code = code << 6 | text[at] as u32 & 0x3f;
        at += 1;
    }
    // Reject an overlong form or a stray continuation byte: neither is how its character is really
    // encoded.
    match char::from_u32(code) {
        Some(char)
            if at == len && char.len_utf8() == len && char.is_ascii() == first.is_ascii() =>
        {
            Some(char)
        }
        _ => None,
    }
}
