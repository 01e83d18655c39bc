//! A header's own text, as lines of code and comments.

use std::string::String;
use std::vec;
use std::vec::Vec;

pub(super) struct Source {
    /// The first is empty, so that a line's index is its number.
    pub(super) lines: Vec<Line>,
    pub(super) comments: Vec<Comment>,
}

#[derive(Default)]
pub(super) struct Line {
    /// Without comments, and with each string as `""`.
    pub(super) code: String,
    /// Whether it is a directive, or continues one.
    pub(super) is_directive: bool,
    /// Whether a backslash joins it to the next.
    pub(super) is_continued: bool,
    /// The index of the comment that ends on this line, if it has its lines to itself.
    pub(super) lone_comment: Option<usize>,
    /// That of the comment which follows all its code.
    pub(super) trailing_comment: Option<usize>,
}

pub(super) struct Comment {
    /// With its delimiters.
    pub(super) text: String,
    pub(super) first_line: usize,
    pub(super) last_line: usize,
    /// With tabs at every eighth.
    pub(super) column: usize,
}

impl Source {
    pub(super) fn new(bytes: &[u8]) -> Self {
        let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n").replace('\r', "\n");
        let mut this = Self { lines: vec![Line::default(), Line::default()], comments: Vec::new() };
        let mut rest = text.trim_start_matches('\u{feff}');
        while !rest.is_empty() {
            let skipped = skipped_len(rest);
            let plain =
                || rest.bytes().skip(1).position(|byte| b"/\\\"'\n".contains(&byte)).map_or(rest.len(), |at| at + 1);
            let before = &text[..text.len() - rest.len()];
            let piece;
            (piece, rest) = rest.split_at(if skipped > 0 {
                skipped
            } else if rest.starts_with('\n') {
                1
            } else {
                plain()
            });
            match piece.as_bytes()[0] {
                b'\n' => this.lines.push(Line::default()),
                b'/' if skipped > 0 => this.add_comment(piece, column(before)),
                b'\\' if skipped > 0 => this.continue_over(piece),
                _ if skipped > 0 => {
                    this.add_code("\"\"");
                    this.continue_over(piece);
                }
                _ => this.add_code(piece),
            }
        }
        this
    }

    fn last(&mut self) -> &mut Line {
        let last = self.lines.len() - 1;
        &mut self.lines[last]
    }

    fn add_code(&mut self, code: &str) {
        let line = self.last();
        if !code.trim_start().is_empty() {
            line.is_directive |= line.code.trim_start().is_empty() && code.trim_start().starts_with('#');
            (line.lone_comment, line.trailing_comment) = (None, None);
        }
        line.code += code;
    }

    /// Adds a line for each line end in the piece.
    fn continue_over(&mut self, piece: &str) {
        for _ in piece.matches('\n') {
            self.last().is_continued = true;
            let is_directive = self.last().is_directive;
            self.lines.push(Line { is_directive, ..Line::default() });
        }
    }

    fn add_comment(&mut self, text: &str, column: usize) {
        let (index, first_line) = (self.comments.len(), self.lines.len() - 1);
        let is_lone = self.last().code.trim_start().is_empty();
        self.last().code.push(' ');
        if !is_lone {
            self.last().trailing_comment = Some(index);
        }
        self.lines.extend(text.matches('\n').map(|_| Line::default()));
        if is_lone {
            self.last().lone_comment = Some(index);
        }
        self.comments.push(Comment { text: text.into(), first_line, last_line: self.lines.len() - 1, column });
    }
}

fn column(before: &str) -> usize {
    let line = before.rsplit('\n').next().unwrap_or_default();
    line.chars().fold(0, |column, c| if c == '\t' { column / 8 * 8 + 8 } else { column + 1 })
}

/// That of the comment, string or line continuation at the start, or else 0.
pub(super) fn skipped_len(text: &str) -> usize {
    let until_unescaped = |ends: &[u8]| {
        let (bytes, mut len) = (text.as_bytes(), 1);
        while len < bytes.len() && !ends.contains(&bytes[len]) {
            len += if bytes[len] == b'\\' { 2 } else { 1 };
        }
        len.min(bytes.len())
    };
    match text.as_bytes() {
        [b'\\', b'\n', ..] => 2,
        [b'/', b'*', ..] => text[2..].find("*/").map_or(text.len(), |end| end + 4),
        [b'/', b'/', ..] => until_unescaped(b"\n"),
        [b'\'', b'"', b'\'', ..] => 3,
        [b'"', ..] => {
            let len = until_unescaped(b"\"\n");
            len + usize::from(text[len..].starts_with('"'))
        }
        _ => 0,
    }
}
