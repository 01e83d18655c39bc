//! The tokens of preprocessed C or C++, each with the place that it came from.

use super::directives::{Marker, file_name};

#[derive(Clone, Copy, Default)]
pub(in crate::c) struct Token<'a> {
    pub(in crate::c) text: &'a [u8],
    /// Without its folder.
    pub(in crate::c) file: &'a [u8],
    pub(in crate::c) line: u64,
}

impl Token<'_> {
    pub(in crate::c) fn is_word(&self) -> bool {
        self.text.first().is_some_and(|&first| is_in_a_word(first) && !first.is_ascii_digit())
    }
}

fn is_in_a_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$' || !byte.is_ascii()
}

/// Hands over each token. Directives, such as `#pragma`, have none.
pub(in crate::c) fn for_each<'a>(mut rest: &'a [u8], mut take: impl FnMut(Token<'a>)) {
    let (mut file, mut line): (&[u8], u64) = (b"", 1);
    let mut starts_line = true;
    while let Some(&first) = rest.first() {
        let is_directive = starts_line && first == b'#';
        starts_line = first == b'\n' || (starts_line && first.is_ascii_whitespace());
        let len = if is_directive { line_len(rest) } else { raw_string_len(rest).unwrap_or_else(|| token_len(rest)) };
        let text;
        (text, rest) = rest.split_at(len);
        if is_directive {
            // The line's own end is still to come.
            (file, line) =
                Marker::in_line(text).map_or((file, line), |it| (file_name(it.file), it.line.wrapping_sub(1)));
        } else if !first.is_ascii_whitespace() {
            take(Token { text, file, line });
        }
        line = line.wrapping_add(text.iter().filter(|&&byte| byte == b'\n').count() as u64);
    }
}

fn line_len(rest: &[u8]) -> usize {
    rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len())
}

/// For `R"end(any text)end"`, which may have several lines.
fn raw_string_len(rest: &[u8]) -> Option<usize> {
    let opening = ["R\"", "LR\"", "uR\"", "UR\"", "u8R\""].into_iter().find(|it| rest.starts_with(it.as_bytes()))?;
    let delimiter = rest[opening.len()..].split(|&byte| byte == b'(').next()?;
    let closing = [b")", delimiter, b"\""].concat();
    Some(rest.windows(closing.len()).position(|window| window == closing)? + closing.len())
}

/// `rest` is not empty.
fn token_len(rest: &[u8]) -> usize {
    let mut len = 1;
    match rest[0] {
        quote @ (b'"' | b'\'') => {
            while len < rest.len() && rest[len] != quote && rest[len] != b'\n' {
                len += if rest[len] == b'\\' { 2 } else { 1 };
            }
            len += 1;
        }
        b':' if rest.starts_with(b"::") => len = 2,
        // A number may have separators, as in `1'000`.
        first if is_in_a_word(first) => {
            while len < rest.len() && (is_in_a_word(rest[len]) || (first.is_ascii_digit() && rest[len] == b'\'')) {
                len += 1;
            }
        }
        _ => {}
    }
    len.min(rest.len())
}
