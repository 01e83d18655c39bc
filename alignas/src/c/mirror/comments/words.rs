//! The words of comments, without delimiters and decoration.

use std::string::String;
use std::vec::Vec;

/// Whether Doxygen's `<` gives it to the declaration before it.
pub(super) fn points_back(comment: &str) -> bool {
    ["/**<", "/*!<", "///<", "//!<"].iter().any(|start| comment.starts_with(start))
}

/// Trimmed lines, with one empty line between paragraphs.
pub(super) fn of<'a>(comments: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for comment in comments {
        let body = match comment.strip_prefix("/*") {
            Some(rest) => rest.strip_suffix("*/").unwrap_or(rest).trim_matches('*'),
            None => comment.trim_start_matches('/'),
        };
        let body = body.strip_prefix('!').unwrap_or(body);
        let body = if points_back(comment) { body.strip_prefix('<').unwrap_or(body) } else { body };
        for (number, line) in body.split('\n').enumerate() {
            let line = words_of_line(line, number > 0);
            if !line.is_empty() || lines.last().is_some_and(|last| !last.is_empty()) {
                lines.push(line);
            }
        }
    }
    if lines.last().is_some_and(String::is_empty) {
        lines.pop();
    }
    lines
}

fn words_of_line(line: &str, may_have_stars: bool) -> String {
    let is_invisible = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let words = line.split(|c: char| c.is_whitespace() || is_invisible(c)).filter(|word| !word.is_empty());
    let mut words = words.peekable();
    words.next_if(|first| may_have_stars && first.chars().all(|c| c == '*'));
    let line = words.collect::<Vec<&str>>().join(" ");
    // A rule, or one of Doxygen's groups.
    if line.chars().all(|c| "*-=_#~+/@{} ".contains(c)) { String::new() } else { line }
}
